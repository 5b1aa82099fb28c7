// A list of any number of rows, of which only those near the view are fetched and drawn. Rows wrap,
// so the scroll bar goes by their number and not their height.
/** @import { Row } from "./document.js" */

const LINE_HEIGHT = 20;
/** Browsers cap an element's height, so past this the scroll bar is scaled. */
const TALLEST = 8e6;

/** @param {string} tag @param {string} className @param {unknown} [textContent] */
const make = (tag, className, textContent = "") =>
  Object.assign(document.createElement(tag), { className, textContent });

/**
 * A file's text only ever becomes text nodes.
 * @param {Row} row @param {{row?: number, match?: number}} chosen
 */
function rowElement({ row, line, continues, goesOn, pieces }, chosen) {
  const element = make("div", row === chosen.row ? "row chosen" : "row"),
    content = make("span", `text${continues ? " continues" : ""}${goesOn ? " goes-on" : ""}`);
  for (const { text, match, term } of pieces) {
    const mark = match === undefined ? undefined : make("mark", `term-${term}`, text);
    mark?.setAttribute("data-match", String(match));
    mark?.classList.toggle("chosen", match === chosen.match);
    content.append(mark ?? text);
  }
  element.append(make("span", "number", line), content);
  return element;
}

export class RowList {
  #view;
  #extent = make("div", "extent");
  #rows = make("div", "rows");
  #total = 0;
  /** A row, and how many pixels lie above it; or undefined, until it has been put in the middle. */
  #anchor = 0;
  /** @type {number | undefined} */
  #above = 0;
  /** The rows at the top and at the bottom. */
  #inView = [0, 0];
  #ownScrollTop = 0;
  #latestDraw = 0;
  #wheelPixels = 0;
  /** @type {(from: number, to: number) => Promise<Row[]>} */
  #fetch = async () => [];
  /** @type {{row?: number, match?: number}} */
  #chosen = {};

  /** @param {HTMLElement} view */
  constructor(view) {
    (this.#view = view).append(this.#extent);
    this.#extent.append(this.#rows);
    view.addEventListener("scroll", () => this.#onScroll());
    view.addEventListener("wheel", (event) => this.#onWheel(event));
    view.addEventListener("keydown", (event) => this.#onKey(event));
    new ResizeObserver(() => this.#draw()).observe(view);
  }

  /** @param {number} total @param {(from: number, to: number) => Promise<Row[]>} fetch */
  show(total, fetch) {
    this.#total = total;
    this.#fetch = fetch;
    this.#chosen = {};
    return this.#moveTo(0, false);
  }

  /** @param {number | undefined} index Goes to the middle. @param {{row?: number, match?: number}} chosen */
  choose(index, chosen) {
    this.#chosen = chosen;
    return index === undefined ? this.#draw() : this.#moveTo(index, true);
  }

  /** @param {number} index @param {boolean} isCentred */
  #moveTo(index, isCentred) {
    this.#anchor = Math.max(0, Math.min(index, this.#total - 1));
    this.#above = isCentred ? undefined : 0;
    return this.#draw(true);
  }

  #scrollRange = () => Math.min(Math.max(0, this.#total - 1) * LINE_HEIGHT, TALLEST);

  async #draw(movesBar = false) {
    const view = this.#view,
      rows = this.#rows,
      height = view.clientHeight;
    const page = Math.ceil(height / LINE_HEIGHT),
      from = Math.max(0, this.#anchor - page),
      thisDraw = ++this.#latestDraw;
    const fetched = await this.#fetch(from, this.#anchor + page + 1);
    if (thisDraw !== this.#latestDraw) return;

    const elements = fetched.map((row) => rowElement(row, this.#chosen));
    rows.style.height = `${height}px`;
    rows.replaceChildren(...elements);
    const fits = fetched.length === this.#total && rows.scrollHeight <= height;
    this.#extent.style.height = `${height + (fits ? 0 : this.#scrollRange())}px`;
    const anchor = elements[this.#anchor - from];
    if (!anchor) return;
    /** @type {HTMLElement} */
    const middle = anchor.querySelector("mark.chosen") ?? anchor;
    this.#above ??= (height - middle.offsetHeight) / 2 - (middle.offsetTop - anchor.offsetTop);
    // The browser stops this short at the ends, and so keeps the view full.
    rows.scrollTop = anchor.offsetTop - this.#above;
    const indexAt = (/** @type {number} */ y) =>
      from + elements.findLastIndex((row) => row.offsetTop <= rows.scrollTop + y);
    this.#inView = [indexAt(1), indexAt(height)];
    if (!movesBar) return;
    view.scrollTop = (this.#anchor / (this.#total - 1 || 1)) * this.#scrollRange();
    this.#ownScrollTop = view.scrollTop;
  }

  /** @param {number} rows */
  #step(rows) {
    const top = this.#inView[0];
    this.#inView = this.#inView.map((index) => Math.max(0, index + rows)); // keys may outrun drawing
    this.#moveTo(top + rows, false);
  }

  #onScroll() {
    if (this.#view.scrollTop === this.#ownScrollTop) return;
    this.#ownScrollTop = this.#view.scrollTop;
    this.#anchor = Math.round(
      Math.min(1, this.#ownScrollTop / (this.#scrollRange() || 1)) * (this.#total - 1),
    );
    this.#above = 0;
    this.#draw();
  }

  /** A scaled scroll bar would pass rows by. @param {WheelEvent} event */
  #onWheel(event) {
    if (event.ctrlKey) return;
    event.preventDefault();
    this.#wheelPixels += event.deltaY * (event.deltaMode ? LINE_HEIGHT : 1);
    const rows = Math.trunc(this.#wheelPixels / (2 * LINE_HEIGHT));
    this.#wheelPixels %= 2 * LINE_HEIGHT;
    if (rows) this.#step(rows);
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const page = Math.max(1, this.#inView[1] - this.#inView[0]);
    const rows = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: this.#total,
      Home: -this.#total,
    }[event.key];
    if (rows === undefined) return;
    event.preventDefault();
    this.#step(rows);
  }
}
