// A list of any number of lines, of which only those in view are fetched and drawn.
import { element } from "./dom.js";
/** @import { Row } from "./document.js" */

const ROW_HEIGHT = 20;
/** Browsers cap an element's height, so past this the scroll bar is scaled. */
const TALLEST = 8e6;

const view = element("lines"),
  extent = element("extent"),
  rows = element("rows");
let total = 0,
  first = 0,
  ownScrollTop = 0,
  latestDraw = 0;
/** @type {(first: number, count: number) => Promise<Row[]>} */
let fetchRows = async () => [];

const visibleRows = () => Math.max(1, Math.floor(view.clientHeight / ROW_HEIGHT));
const lastFirst = () => Math.max(0, total - visibleRows());
const scrollRange = () => Math.max(1, view.scrollHeight - view.clientHeight);

/** A file's text only ever becomes text nodes. @param {Row} row */
function rowElement({ number, pieces }) {
  const row = document.createElement("div");
  row.append(
    Object.assign(document.createElement("span"), { className: "number", textContent: number }),
    ...pieces.map((piece, i) =>
      i % 2 ? Object.assign(document.createElement("mark"), { textContent: piece }) : piece,
    ),
  );
  return row;
}

async function draw() {
  const thisDraw = ++latestDraw;
  const fetched = await fetchRows(first, visibleRows());
  if (thisDraw === latestDraw) rows.replaceChildren(...fetched.map(rowElement));
}

/** @param {number} row */
function moveTo(row) {
  first = Math.max(0, Math.min(row, lastFirst()));
  view.scrollTop = first && (first / lastFirst()) * scrollRange();
  ownScrollTop = view.scrollTop;
  return draw();
}

/** @param {number} count @param {typeof fetchRows} source */
export function showLines(count, source) {
  total = count;
  fetchRows = source;
  extent.style.height = `${Math.min(total * ROW_HEIGHT, TALLEST)}px`;
  return moveTo(0);
}

view.addEventListener("scroll", () => {
  if (view.scrollTop === ownScrollTop) return;
  ownScrollTop = view.scrollTop;
  first = Math.round((view.scrollTop / scrollRange()) * lastFirst());
  draw();
});

view.addEventListener("keydown", (event) => {
  const page = visibleRows();
  const step = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: page,
    PageUp: -page,
    End: total,
    Home: -total,
  }[event.key];
  if (step === undefined) return;
  event.preventDefault();
  moveTo(first + step);
});

new ResizeObserver(() => moveTo(first)).observe(view);
