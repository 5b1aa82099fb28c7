// A list of any number of rows, of which only those near the view are fetched and drawn. Rows wrap,
// so the scroll bar goes by their number and not their height. All other scrolling goes by pixels.
/** @import { Row } from "./document.js" */
/** @import { Emphasis } from "./row-element.js" */
import { make } from "./dom.js";
import { rowElement } from "./row-element.js";
import { followTouches } from "./touch.js";

const LINE_HEIGHT = 20;
/** Browsers cap an element's height, so past this the scroll bar is scaled. */
const TALLEST = 8e6;

/**
 * How many pixels of the view are to lie above a row.
 * @typedef {(row: HTMLElement, height: number) => number} Alignment
 */

/** A row that is taller than the view puts its chosen match there. @type {Alignment} */
function inMiddle(row, height) {
  /** @type {HTMLElement} */
  const middle = (row.offsetHeight > height && row.querySelector("mark.chosen")) || row;
  return (height - middle.offsetHeight) / 2 - (middle.offsetTop - row.offsetTop);
}
/** @type {Alignment} */
const atTop = () => 0;
/** @type {Alignment} */
const atBottom = (row, height) => height - row.offsetHeight;
/** @param {Alignment} edge @returns {Alignment} */
const ifItFits = (edge) => (row, height) =>
  (row.offsetHeight > height ? inMiddle : edge)(row, height);

export class RowList {
  #extent = make("div", "extent");
  #rows = make("div", "rows");
  #fetch;
  /** The row that the view is placed by. */
  #anchor = 0;
  /** @type {Alignment} */
  #alignment = atTop;
  #ownScrollTop = 0;
  #rowsScrollTop = 0;
  #drawnHeight = 0;
  #latestDraw = 0;
  #finishedDraw = 0;
  /** How far the next drawing is to scroll. */
  #pixels = 0;
  /** @type {Emphasis} */
  #emphasis = {};
  /** @type {Map<number, HTMLElement>} By row. Scrolling keeps them, so that selected text stays so. */
  #drawn = new Map();

  total = 0;
  /** The first and last rows in view, whole or not. */
  top = 0;
  bottom = 0;
  /** @type {Row | undefined} */
  topRow;
  /** While text is being selected: near an edge, Chromium would scroll it away from the mouse. */
  isHeldStill = false;

  /** @param {HTMLElement} view @param {(from: number, to: number) => Promise<Row[]>} fetch */
  constructor(view, fetch) {
    this.view = view;
    this.#fetch = fetch;
    view.append(this.#extent);
    this.#extent.append(this.#rows);
    view.addEventListener("scroll", () => this.#onScrollBar());
    this.#rows.addEventListener("scroll", () => {
      if (this.isHeldStill) this.#rows.scrollTop = this.#rowsScrollTop;
    });
    view.addEventListener("wheel", (event) => {
      if (event.ctrlKey) return;
      event.preventDefault();
      this.scrollBy(event.deltaY * [1, LINE_HEIGHT, view.clientHeight][event.deltaMode]);
    });
    followTouches(view, (pixels) => this.scrollBy(pixels));
    new ResizeObserver(() => this.draw(true, true)).observe(view);
  }

  /** @param {number} index */
  shows(index) {
    return this.top <= index && index <= this.bottom;
  }

  /** It shows at the next drawing. @param {Emphasis} emphasis */
  emphasise(emphasis) {
    this.#emphasis = emphasis;
    this.#drawn.clear();
  }

  /** @param {number} total */
  reset(total, top = 0) {
    [this.total, this.top, this.bottom] = [total, top, top];
    return this.#moveTo(top, atTop);
  }

  /** @param {number} index */
  centre(index) {
    return this.#moveTo(index, inMiddle);
  }

  /** Scrolls no further than it must. @param {number} index */
  reveal(index) {
    // While a scroll waits to be drawn, what is in view is about to change.
    if (this.#finishedDraw !== this.#latestDraw) return this.centre(index);
    if (index <= this.top) return this.#moveTo(index, ifItFits(atTop));
    return index >= this.bottom ? this.#moveTo(index, ifItFits(atBottom)) : this.draw();
  }

  /** No drawing moves further than the view is tall, so all the text is seen. @param {number} pixels */
  scrollBy(pixels) {
    const most = Math.max(this.view.clientHeight - LINE_HEIGHT, LINE_HEIGHT);
    this.#pixels = Math.max(-most, Math.min(this.#pixels + pixels, most));
    return this.draw();
  }

  /** Skips no row, however tall. Returns the first row of the new page, or the last of the list. @param {boolean} isDown */
  async turnPage(isDown) {
    const { top, bottom } = this;
    if (isDown && bottom === this.total - 1) return bottom;
    const next = bottom === top || bottom === this.#emphasis.index ? bottom + 1 : bottom;
    if (isDown) await this.#moveTo(next, atTop);
    else await this.#moveTo(Math.min(top, bottom - 1), atBottom);
    return isDown ? next : this.top;
  }

  /** @param {number} index @param {Alignment} alignment */
  #moveTo(index, alignment) {
    this.#anchor = Math.max(0, Math.min(index, this.total - 1));
    [this.#alignment, this.#pixels] = [alignment, 0];
    return this.draw();
  }

  #scrollRange = () => Math.min(this.total * LINE_HEIGHT, TALLEST);

  /** A row with selected text is parked out of sight, and not removed. @param {Row[]} fetched */
  #place(fetched) {
    const [selection, old, drawn] = [getSelection(), this.#drawn, new Map()];
    for (const row of fetched)
      drawn.set(row.row, old.get(row.row) ?? rowElement(row, this.#emphasis));
    const elements = [...drawn.values()];
    for (const [row, element] of old) {
      const isSelected = selection?.type === "Range" && selection.containsNode(element, true);
      if (element.classList.toggle("parked", isSelected && !drawn.has(row)))
        drawn.set(row, element);
    }
    const sorted = [...(this.#drawn = drawn)].sort(([a], [b]) => a - b).map(([, row]) => row);
    for (const child of [...this.#rows.children]) if (!sorted.includes(child)) child.remove();
    for (const [i, row] of sorted.entries())
      if (!row.isConnected) this.#rows.insertBefore(row, this.#rows.children[i]);
    return elements;
  }

  /** @returns {Promise<void>} */
  async draw(movesBar = true, isResized = false) {
    const [view, rows, height] = [this.view, this.#rows, this.view.clientHeight];
    const { index = -1 } = this.#emphasis;
    const mustShow = (isResized || height !== this.#drawnHeight) && this.shows(index);
    const page = Math.ceil(height / LINE_HEIGHT),
      from = Math.max(0, this.#anchor - page * (this.#pixels < 0 ? 2 : 1)),
      to = this.#anchor + 1 + page * (this.#pixels > 0 ? 2 : 1),
      thisDraw = ++this.#latestDraw;
    view.ariaBusy = "true";
    const fetched = this.total ? await this.#fetch(from, to) : [];
    if (thisDraw !== this.#latestDraw) return;
    view.ariaBusy = "false";

    [this.#finishedDraw, this.#drawnHeight] = [thisDraw, height];
    rows.style.height = `${height}px`;
    const elements = this.#place(fetched),
      anchor = elements[this.#anchor - from];
    const fits = fetched.length === this.total && rows.scrollHeight <= height;
    this.#extent.style.height = `${height + (fits ? 0 : this.#scrollRange())}px`;
    if (anchor && height) {
      // The browser stops this short at the ends, and so keeps the view full.
      rows.scrollTop = anchor.offsetTop - this.#alignment(anchor, height) + this.#pixels;
      this.#rowsScrollTop = rows.scrollTop;
      const [top, bottom] = [1, height - 1].map((y) =>
        elements.findLastIndex((row) => row.offsetTop <= rows.scrollTop + y),
      );
      [this.top, this.bottom, this.topRow] = [from + top, from + bottom, fetched[top]];
      // So that a later drawing moves nothing.
      const above = elements[top].offsetTop - rows.scrollTop;
      [this.#anchor, this.#alignment, this.#pixels] = [this.top, () => above, 0];
    }
    const isAtEnd = this.top > 0 && this.bottom === this.total - 1;
    if (movesBar)
      view.scrollTop = (isAtEnd ? 1 : this.top / (this.total || 1)) * this.#scrollRange();
    if (movesBar || fits) this.#ownScrollTop = view.scrollTop;
    if (!mustShow || !height || (index >= this.top && index < this.bottom)) return;
    this.top = this.bottom = index; // The new size hid the chosen row: the reader has not left it.
    await this.centre(index);
  }

  #onScrollBar() {
    if (this.isHeldStill) this.view.scrollTop = this.#ownScrollTop;
    // Resizing moves the bar too, and the drawing that follows puts it back.
    const { scrollTop, clientHeight } = this.view;
    if (scrollTop === this.#ownScrollTop || !clientHeight || clientHeight !== this.#drawnHeight)
      return;
    this.#ownScrollTop = scrollTop;
    const position = (scrollTop / (this.#scrollRange() || 1)) * this.total;
    this.#anchor = Math.max(0, Math.min(Math.floor(position), this.total - 1));
    const hiddenShare = position - this.#anchor;
    this.#alignment = (row) => -hiddenShare * row.offsetHeight;
    this.draw(false);
  }
}
