// Strings as the wasm module reads them: in UTF-8, with three bytes for a lone surrogate.

/** @param {string} text @param {number} i */
const pointAt = (text, i) => /** @type {number} */ (text.codePointAt(i));

/** @param {number} point */
const sizeOf = (point) => (point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4);

/**
 * Writes at most three bytes for each unit, and returns where they end.
 * @param {string} text @param {Uint8Array} bytes @param {number} at
 */
export function encode(text, bytes, at) {
  for (let i = 0; i < text.length; i++) {
    let point = text.charCodeAt(i);
    if (point < 0x80) {
      bytes[at++] = point;
      continue;
    }
    point = pointAt(text, i);
    const size = sizeOf(point);
    i += size >> 2;
    bytes[at++] = (0xf00 >> size) | (point >> (6 * (size - 1)));
    for (let left = size - 2; left >= 0; left--) bytes[at++] = 0x80 | ((point >> (6 * left)) & 63);
  }
  return at;
}

/**
 * Turns rising offsets in those bytes into offsets in the string.
 * @param {string} text @param {Uint32Array} offsets
 */
export function toUnits(text, offsets) {
  let byte = 0,
    unit = 0;
  return offsets.map((offset) => {
    while (byte < offset) {
      const size = sizeOf(pointAt(text, unit));
      byte += size;
      unit += 1 + (size >> 2);
    }
    return unit;
  });
}
