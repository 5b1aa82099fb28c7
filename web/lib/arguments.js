// Checks of what callers pass.

export const MAX_BYTES = 2 ** 30;

/** @type {typeof Symbol.dispose} Compilers fall back on the same key where the symbol is missing. */
export const disposeKey = Symbol.dispose ?? Symbol.for("Symbol.dispose");

/** @param {unknown} value */
export const kindOf = (value) => Object.prototype.toString.call(value).slice(8, -1);

/** @param {string} name @param {string} expected @param {unknown} value */
export function wrongType(name, expected, value) {
  return new TypeError(`faststr: ${name} must be ${expected}, not ${kindOf(value)}`);
}

/** @param {string} name @param {number} bytes */
export function checkSize(name, bytes) {
  if (bytes > MAX_BYTES)
    throw new RangeError(`faststr: ${name} takes ${bytes} bytes; the limit is 1 GiB`);
}

/** @param {ArrayBufferLike} buffer @param {string} name */
function viewOf(buffer, name) {
  try {
    return new Uint8Array(buffer);
  } catch {
    throw new TypeError(`faststr: the buffer of ${name} is detached`);
  }
}

/**
 * Goes by name where instanceof fails, as it does on values from another realm.
 * @param {any} value @param {string} name @param {string} [expected]
 * @returns {Uint8Array}
 */
export function asBytes(value, name, expected = "a string, Uint8Array or ArrayBuffer") {
  if (!(value instanceof Uint8Array)) {
    const kind = kindOf(value);
    if (kind === "ArrayBuffer" || kind === "SharedArrayBuffer") value = viewOf(value, name);
    else if (kind !== "Uint8Array") throw wrongType(name, expected, value);
  }
  if (value.length === 0) viewOf(value.buffer, name); // a detached one looks empty
  checkSize(name, value.length);
  return value;
}

/**
 * `from` within 0..length, as String.prototype.indexOf and lastIndexOf read it.
 * @param {unknown} from @param {number} length @param {number} absent
 */
export function position(from, length, absent) {
  if (typeof from === "number")
    return from >= length ? length : from > 0 ? from | 0 : from <= 0 ? 0 : absent;
  if (from === undefined || (typeof from === "object" && from !== null)) return absent;
  throw wrongType("from", "a number", from);
}

export function emptyNeedle() {
  return new RangeError("faststr: the needle must not be empty");
}
