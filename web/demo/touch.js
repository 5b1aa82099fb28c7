// Scrolls a list with a finger. The browser would move its scroll bar, which goes by rows.

/** The share of a flick's speed that is left after each millisecond. */
const FRICTION = 0.997;

/** @param {HTMLElement} view @param {(pixels: number) => void} scrollBy */
export function followTouches(view, scrollBy) {
  let [y, time, speed] = [0, 0, 0];
  function glide(/** @type {number} */ now) {
    const elapsed = Math.max(now - time, 0);
    if (Math.abs((speed *= FRICTION ** elapsed)) < 0.1) return;
    time += elapsed;
    scrollBy(speed * elapsed);
    requestAnimationFrame(glide);
  }
  for (const type of /** @type {const} */ (["pointerdown", "pointermove", "pointerup"]))
    view.addEventListener(type, ({ pointerType, isPrimary, clientY, timeStamp }) => {
      if (pointerType !== "touch" || !isPrimary) return;
      if (type === "pointerup") return timeStamp - time < 80 && requestAnimationFrame(glide);
      const moved = type === "pointermove" ? y - clientY : 0;
      [y, time, speed] = [clientY, timeStamp, moved / Math.max(timeStamp - time, 8)];
      if (moved) scrollBy(moved);
    });
  for (const type of ["pointerdown", "keydown"]) addEventListener(type, () => (speed = 0));
}
