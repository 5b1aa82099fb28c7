// Checks of what callers pass.

export const MAX_BYTES = 2 ** 30;

/** @param {unknown} value */
const kindOf = (value) => Object.prototype.toString.call(value).slice(8, -1);

/** @param {string} name @param {string} expected @param {unknown} value */
export function wrongType(name, expected, value) {
  return new TypeError(`faststr: ${name} must be ${expected}, not ${kindOf(value)}`);
}

/** @param {string} name @param {number} bytes */
export function checkSize(name, bytes) {
  if (bytes > MAX_BYTES)
    throw new RangeError(`faststr: ${name} takes ${bytes} bytes; the limit is 1 GiB`);
}

/**
 * Goes by name where instanceof fails, as it does on values from another realm.
 * @param {any} value @param {string} name @param {string} [expected]
 * @returns {Uint8Array}
 */
export function asBytes(value, name, expected = "a string, Uint8Array or ArrayBuffer") {
  if (!(value instanceof Uint8Array)) {
    const kind = kindOf(value);
    if (kind === "ArrayBuffer" || kind === "SharedArrayBuffer") value = new Uint8Array(value);
    else if (kind !== "Uint8Array") throw wrongType(name, expected, value);
  }
  checkSize(name, value.length);
  return value;
}

/**
 * The options may stand in for a `from` that is left out.
 * @param {unknown} from @param {any} options
 */
export function ignoresCase(from, options) {
  if (options === undefined) {
    if (typeof from !== "object" || from === null) return false;
    options = from;
  } else if (from !== undefined && typeof from !== "number") {
    throw wrongType("from", "a number", from);
  }
  if (kindOf(options) !== "Object") throw wrongType("options", "an object", options);
  const { ignoreCase = false } = options;
  if (typeof ignoreCase !== "boolean") throw wrongType("ignoreCase", "a boolean", ignoreCase);
  return ignoreCase;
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
