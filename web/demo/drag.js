// Selects lines with the mouse. The browser's own selection cannot outlast a scroll, since rows out
// of view are not in the page. So it is left only drags that stay within one line.
/** @import { RowList } from "./row-list.js" */

const TICK_MS = 40;
/** Past the list's edge, each tick scrolls one more row for this many pixels. */
const PIXELS_PER_ROW = 8;

/** The row nearest to a height in the window. @param {RowList} list @param {number} y */
function rowAt({ view }, y) {
  const frame = view.getBoundingClientRect(),
    within = Math.max(frame.top + 2, Math.min(y, frame.bottom - 2));
  const rows = /** @type {HTMLElement[]} */ ([...view.querySelectorAll(".row")]);
  return rows.findLast((row) => row.getBoundingClientRect().top <= within) ?? rows[0];
}

/**
 * Follows the mouse from a press on a row until it is released.
 * @param {RowList} list @param {HTMLElement} pressed @param {number} y
 * @param {(index: number, selects: boolean) => Promise<unknown>} choose
 */
export function followDrag(list, pressed, y, choose) {
  const { view } = list,
    released = new AbortController(),
    { signal } = released;
  /** @type {string | undefined} The row that the selection reaches, once lines are being selected. */
  let reached;

  async function scrollPastEdge() {
    const frame = view.getBoundingClientRect(),
      past = y - Math.max(frame.top, Math.min(y, frame.bottom));
    if (past) await list.scrollBy(Math.sign(past) * Math.ceil(Math.abs(past) / PIXELS_PER_ROW));
  }

  async function follow() {
    const { index, line } = rowAt(list, y)?.dataset ?? {};
    if (index === undefined || index === reached) return;
    if (reached === undefined) {
      if (line === pressed.dataset.line) return;
      view.classList.add("dragging");
      choose(Number(pressed.dataset.index), false);
    }
    reached = index;
    getSelection()?.removeAllRanges();
    await choose(Number(index), true);
  }

  async function followUntilReleased() {
    while (!signal.aborted) {
      await new Promise((resolve) => setTimeout(resolve, TICK_MS));
      if (!signal.aborted) await scrollPastEdge();
      if (!signal.aborted) await follow();
    }
  }

  function release() {
    released.abort();
    follow();
    setTimeout(() => view.classList.remove("dragging")); // after the click that ends a drag
  }

  addEventListener("mousemove", (event) => (y = event.clientY), { signal });
  for (const ending of ["mouseup", "dragstart", "contextmenu"])
    addEventListener(ending, release, { signal });
  followUntilReleased();
}
