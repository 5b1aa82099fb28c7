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

/** @param {number} bytes */
export const sized = (bytes) =>
  bytes < 1e5 ? counted(bytes, "byte", "bytes") : `${(bytes / 1e6).toFixed(1)} MB`;

/** @param {string} tag @param {string} className @param {unknown} [textContent] */
export const make = (tag, className, textContent = "") =>
  Object.assign(document.createElement(tag), { className, textContent });
