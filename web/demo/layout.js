// Where a text's lines and rows start. A row is a line, or a part of a long one.
/** @import { LoadedBytes } from "../faststr.js" */

/** A row ends after a space, if one of its last bytes is one. */
const ROW_BYTES = 320,
  LAST_BYTES = 24;
export const LF = 10,
  CR = 13;

/** Whether any CR, but for one that ends the text, has no LF after it. @param {LoadedBytes} text */
export function hasLoneCr(text) {
  const crs = text.count("\r");
  return crs > 0 && crs > text.count("\r\n") + +text.includes("\r", text.length - 1);
}

/** @param {LoadedBytes} text @param {Uint8Array} bytes @param {boolean} crEndsLine */
export function lineStartsOf(text, bytes, crEndsLine) {
  const afterLf = text.lineStarts();
  if (!crEndsLine) return afterLf;
  const crs = text.findAll("\r"),
    starts = new Uint32Array(afterLf.length + crs.length);
  let count = 0,
    line = 0;
  for (const cr of crs) {
    while (line < afterLf.length && afterLf[line] <= cr) starts[count++] = afterLf[line++];
    if (cr + 1 < bytes.length && bytes[cr + 1] !== LF) starts[count++] = cr + 1;
  }
  starts.set(afterLf.subarray(line), count);
  return starts.subarray(0, count + afterLf.length - line);
}

/** @param {Uint8Array} bytes @param {Uint32Array} lineStarts */
export function rowStartsOf(bytes, lineStarts) {
  const starts = new Uint32Array(lineStarts.length + bytes.length / (ROW_BYTES - LAST_BYTES));
  let count = 0;
  for (let line = 0; line < lineStarts.length; line++) {
    const end = line + 1 < lineStarts.length ? lineStarts[line + 1] : bytes.length;
    let at = (starts[count++] = lineStarts[line]);
    while (end - at > ROW_BYTES + 2) {
      at += ROW_BYTES;
      at -= LAST_BYTES - (bytes.subarray(at - LAST_BYTES, at).lastIndexOf(32) + 1 || LAST_BYTES);
      for (let steps = 0; steps < 3 && bytes[at] >> 6 === 2; steps++) at--;
      starts[count++] = at;
    }
  }
  return count === lineStarts.length ? lineStarts : starts.subarray(0, count);
}
