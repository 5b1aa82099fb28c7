// The results and the whole file: the reader's choice in them, and the lines that are selected.
//
// The choice is a place in the file. Scrolling never changes it, and nor does a new query once it is
// firm. Until then it is only what typing has found, so it moves on to the next hit if it has none.
// Each list keeps its own scroll position. The reader is at the choice while the whole file shows
// it, and otherwise at what that list does show.
/** @import { Document, ListName, Place } from "./document.js" */
/** @import { Searcher } from "./search-worker.js" */
/** @typedef {ReturnType<Document["search"]>} Found */
import { element } from "./dom.js";
import { setNotice } from "./notices.js";
import { RowList } from "./row-list.js";
import { showPosition, showWhatIsTaken } from "./viewer-status.js";

/** @type {ListName[]} */
export const LIST_NAMES = ["results", "whole"];

/**
 * Lines of one list, from where selecting began to the other end.
 * @typedef {{list: ListName, anchor: number, first: number, last: number, count: number}} Selection
 */

/** A place's row in a list. If the results lack it, that is the next. @param {ListName} list @param {Place} place */
const indexIn = (list, place) => (list === "whole" ? place.row : place.listedBefore);

/** The methods that return a promise must not overlap: call them through `inTurn`. */
export class Viewer {
  /** @type {Promise<unknown> | undefined} */
  #lastTurn;
  #lines = 0;
  #hits = 0;
  /** @type {Place & {isFirm?: boolean, wanted?: Place} | undefined} `wanted` outlasts a wrong encoding, which may lack its line. */
  #choice;
  /** @type {Selection | undefined} */
  #selection;

  /** @type {Searcher} From the first file on. */
  searcher = /** @type {any} */ (undefined);
  fileName = "";
  lists = { results: this.#newList("results"), whole: this.#newList("whole") };

  /** @param {ListName} name */
  #newList(name) {
    return new RowList(element(name), (from, to) => this.searcher.call("rows", name, from, to));
  }

  /** The list in which lines are selected, if any are. */
  get selectedList() {
    return this.#selection?.list;
  }

  get isBusy() {
    return this.#lastTurn !== undefined;
  }

  /** Runs an action after those before it. @param {() => unknown} action */
  inTurn(action) {
    element("search").ariaBusy = "true";
    /** @type {Promise<unknown>} */
    const turn = Promise.resolve(this.#lastTurn)
      .then(action)
      .catch((error) => setNotice("lines", `That failed: ${error.message}.`))
      .then(() => {
        if (this.#lastTurn === turn) this.#lastTurn = undefined;
        element("search").ariaBusy = String(this.isBusy);
      });
    return (this.#lastTurn = turn);
  }

  /** @param {Searcher} searcher @param {string} fileName */
  open(searcher, fileName) {
    this.searcher?.close();
    Object.assign(this, { searcher, fileName });
    this.#choice = this.#selection = undefined;
    this.#lines = this.#hits = 0;
    element("results-pane").hidden = true;
    element("line", HTMLInputElement).value = "";
    element("select-to").ariaPressed = "false";
    this.#showState();
    for (const list of Object.values(this.lists)) list.reset(0);
  }

  /** The top of the whole file's view, if the reader has scrolled there from the choice. */
  get #scrolledTo() {
    const { whole } = this.lists;
    return (this.#choice ? whole.shows(this.#choice.row) : !whole.top) ? undefined : whole.topRow;
  }

  /**
   * Returns how many lines there are. A search must follow.
   * @param {boolean} crEndsLine @param {boolean} isNewText Its positions differ, so places go by line.
   */
  async splitLines(crEndsLine, isNewText) {
    const [whole, choice, top] = [this.lists.whole, this.#choice, this.#scrolledTo];
    const { lines, rows } = await this.searcher.call("splitLines", crEndsLine);
    const again = (/** @type {{position: number, line: number, column?: number}} */ old) =>
      isNewText
        ? this.searcher.call("placeOfLine", Math.min(old.line, lines), old.column)
        : this.searcher.call("placeAt", old.position);
    [this.#lines, this.#selection] = [lines, undefined];
    const wanted = isNewText ? (choice?.wanted ?? choice) : undefined;
    this.#choice =
      choice && lines ? { ...choice, ...(await again(wanted ?? choice)), wanted } : undefined;
    whole.total = rows;
    this.#showState();
    await (top ? whole.reset(rows, (await again(top)).row) : whole.centre(this.#choice?.row ?? 0));
    return lines;
  }

  /** The results open where the reader is. @param {import("./filter.js").Query} query */
  async search(query) {
    const { results, whole } = this.lists,
      [old, top] = [this.#choice, this.#scrolledTo];
    const found = await this.searcher.call("search", query);
    [this.#hits, results.total] = [found.hits, found.rows];
    if (this.#selection?.list === "results") this.#selection = undefined;
    let here = await this.searcher.call("placeAt", (top ?? old)?.position ?? 0);
    const next = here.hit ?? here.hitsBefore % found.hits;
    if (!old?.isFirm && !top && found.hits)
      this.#choice = here = await this.searcher.call("placeOfHit", next);
    else if (old) this.#choice = { ...old, ...(await this.searcher.call("placeAt", old.position)) };

    // Hiding the pane whenever nothing matches would make the lists jump during typing.
    element("results-pane").hidden = query.terms.length === 0;
    this.#showState();
    await results.centre(here.listedBefore);
    await (top || here.row === old?.row ? whole.draw() : whole.centre(here.row));
    return found;
  }

  /** Goes round at the ends. @param {boolean} isBackward */
  async chooseNextHit(isBackward) {
    if (!this.#hits) return;
    const { top, bottom } = this.lists.whole;
    const edge =
      this.#scrolledTo &&
      (await this.searcher.call("placeOfRow", "whole", isBackward ? top : bottom + 1));
    const { hit, hitsBefore = 0 } = edge ? { ...edge, hit: undefined } : (this.#choice ?? {});
    const wanted = (hit ?? hitsBefore) + (isBackward ? this.#hits - 1 : +(hit !== undefined));
    await this.#choose(await this.searcher.call("placeOfHit", wanted % this.#hits), {});
  }

  /**
   * For the mouse. A click may wait for a search that renumbers the rows, so it goes by position.
   * @param {ListName} list @param {number} position @param {boolean} selects
   */
  async choosePosition(list, position, selects) {
    await this.#choose(await this.searcher.call("placeAt", position), { list, selects });
  }

  /** @param {number} line @param {boolean} selects */
  async chooseLine(line, selects) {
    if (!this.#lines) return;
    const within = Math.max(1, Math.min(Math.floor(line), this.#lines));
    await this.#choose(await this.searcher.call("placeOfLine", within), { selects });
  }

  /** @param {ListName} list @param {number} index @param {boolean} selects */
  async chooseRow(list, index, selects) {
    const { total } = this.lists[list];
    if (!total) return;
    const place = await this.searcher.call(
      "placeOfRow",
      list,
      Math.max(0, Math.min(index, total - 1)),
    );
    await this.#choose(place, { list, selects, reveals: true });
  }

  /** From the choice; or if the list has scrolled away from that, from its edge. @param {ListName} name @param {boolean} isDown @param {boolean} selects */
  chooseNextRow(name, isDown, selects) {
    const [list, choice] = [this.lists[name], this.#choice];
    if (this.#scrolledTo && !selects && document.activeElement !== list.view)
      return this.chooseNextHit(!isDown);
    if (!choice || !(selects || list.shows(Math.min(indexIn(name, choice), list.total - 1))))
      return this.chooseRow(name, isDown || !choice ? list.top : list.bottom, selects);
    const wanted = indexIn(name, choice) + (isDown ? +(name === "whole" || choice.isListed) : -1);
    return wanted < 0 || wanted >= list.total
      ? this.confirm()
      : this.chooseRow(name, wanted, selects);
  }

  /** The reader has acted on the choice, so it is firm. */
  confirm() {
    this.#choice &&= { ...this.#choice, isFirm: true };
  }

  /** All of a list, or with none nothing. @param {ListName} [list] */
  async select(list) {
    this.#selection =
      list && this.lists[list].total ? await this.#selectionOf(list, 1, this.#lines) : undefined;
    this.#showState();
    await Promise.all(LIST_NAMES.map((name) => this.lists[name].draw()));
  }

  /** The selected lines, if the list has any, or else the chosen line. @param {ListName} list */
  async selectedText(list) {
    if (this.#selection?.list === list)
      return this.searcher.call("textOfLines", list, this.#selection.first, this.#selection.last);
    const line = this.#choice?.line;
    return line ? this.searcher.call("textOfLines", "whole", line, line) : undefined;
  }

  /** What a list's Copy and Save buttons take. With no selection, those of the results take all. @param {ListName} list */
  textToTake(list) {
    return list === "results" && this.#selection?.list !== list
      ? this.searcher.call("textOfLines", list, 1, this.#lines)
      : this.selectedText(list);
  }

  /** @param {ListName} list @param {number} anchor @param {number} head @returns {Promise<Selection>} */
  async #selectionOf(list, anchor, head) {
    const [first, last] = [Math.min(anchor, head), Math.max(anchor, head)];
    const count = await this.searcher.call("countLines", list, first, last);
    return { list, anchor, first, last, count };
  }

  /**
   * @param {Place} place
   * @param {{list?: ListName, selects?: boolean, reveals?: boolean}} how The list that it was chosen
   *   in stays still, unless `reveals` lets it scroll. Any other puts the place in its middle.
   */
  async #choose(place, { list, selects, reveals }) {
    const selected = list ?? "whole",
      old = this.#selection;
    const anchor = old?.list === selected ? old.anchor : (this.#choice ?? place).line;
    this.#selection = selects ? await this.#selectionOf(selected, anchor, place.line) : undefined;
    this.#choice = { ...place, isFirm: true };
    this.#showState();
    const moves = LIST_NAMES.map((name) => {
      if (name !== list) return this.lists[name].centre(indexIn(name, place));
      return reveals ? this.lists[name].reveal(indexIn(name, place)) : this.lists[name].draw();
    });
    await Promise.all(moves);
  }

  /** Brings the controls up to date, and what the lists will emphasise. */
  #showState() {
    const choice = this.#choice;
    setNotice("lines"); // it was about the lines that were chosen before
    showPosition(choice, this.#hits);
    for (const name of LIST_NAMES) {
      const selected = this.#selection?.list === name ? this.#selection : undefined;
      this.lists[name].emphasise({ ...choice, index: choice && indexIn(name, choice), selected });
      showWhatIsTaken(name, selected?.count, name === "results" ? this.#hits > 0 : !!choice);
    }
  }
}
