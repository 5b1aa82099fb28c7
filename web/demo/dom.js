/**
 * The page's element with this id, as the given class.
 * @template {HTMLElement} [T=HTMLElement]
 * @param {string} id
 * @param {new () => T} [kind]
 * @returns {T}
 */
export function element(id, kind) {
  const found = document.getElementById(id);
  if (!(found instanceof (kind ?? HTMLElement))) throw new Error(`the page has no #${id}`);
  return /** @type {T} */ (found);
}

/** @param {number} count @param {string} one @param {string} many */
export const counted = (count, one, many) =>
  `${count.toLocaleString("en")} ${count === 1 ? one : many}`;

/** @param {string} message Or "", for none. */
export function warn(message) {
  Object.assign(element("notice"), { textContent: message, hidden: !message });
}
