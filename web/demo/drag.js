// Selects lines with the mouse. The browser's own selection cannot outlast a scroll, since rows out
// of view are not in the page. So it is left only drags that stay within one line.
/** @import { RowList } from "./row-list.js" */

const TICK_MS = 40;
/** Each tick scrolls this many times as far as the mouse is past the list's edge. */
const SCROLL_GAIN = 3;
/** A press that moves no further is a click, even if other rows come under it. */
const SLIP_PIXELS = 2;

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
 * @param {(position: number, selects: boolean) => Promise<unknown>} choose
 */
export function followDrag(list, pressed, y, choose) {
  const { view } = list,
    released = new AbortController(),
    { signal } = released,
    pressedAt = y;
  /** @type {string | undefined} The row that the selection reaches, once lines are being selected. */
  let reached;

  async function scrollPastEdge() {
    const frame = view.getBoundingClientRect(),
      past = y - Math.max(frame.top, Math.min(y, frame.bottom));
    if (past) await list.scrollBy(past * SCROLL_GAIN);
  }

  async function follow() {
    const { position, line } = rowAt(list, y)?.dataset ?? {};
    if (position === undefined || position === reached) return;
    if (reached === undefined) {
      const hasMoved = Math.abs(y - pressedAt) > SLIP_PIXELS;
      if (line === pressed.dataset.line || !hasMoved) return;
      view.classList.add("dragging");
      choose(Number(pressed.dataset.position), false);
    }
    reached = position;
    getSelection()?.removeAllRanges();
    await choose(Number(position), true);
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
    list.isHeldStill = false;
    follow();
    setTimeout(() => view.classList.remove("dragging")); // after the click that ends a drag
  }

  list.isHeldStill = true;
  addEventListener("mousemove", (event) => (y = event.clientY), { signal });
  for (const ending of ["mouseup", "dragstart", "contextmenu"])
    addEventListener(ending, release, { signal });
  followUntilReleased();
}
