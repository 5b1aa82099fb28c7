// Turns a file's bytes into UTF-8 with no terminal escapes.
import { ByteBuffer } from "./byte-buffer.js";
import { detect, startsWith } from "./encoding.js";

const [BELL, LF, SHIFT_OUT, SHIFT_IN, ESCAPE] = [7, 10, 14, 15, 27];
/** What follows ESC in a link, a title and the like, which run up to a bell or to ESC \. */
const STRING_OPENERS = [..."]PX^_k"].map((opener) => opener.charCodeAt(0));

/** Where the ECMA-48 escape at `at` ends; or `at`, if it is cut short. @param {Uint8Array} bytes @param {number} at */
function escapeEnd(bytes, at) {
  let end = at + 1;
  if (STRING_OPENERS.includes(bytes[end])) {
    while (end < bytes.length && ![BELL, LF, ESCAPE].includes(bytes[end])) end++;
    if (bytes[end] === ESCAPE && bytes[end + 1] === 0x5c) return end + 2;
    return bytes[end] === BELL ? end + 1 : at;
  }
  const lowestFinal = bytes[end] === 0x5b && ++end ? 0x40 : 0x30; // ESC [ has parameters too
  while (bytes[end] >= 0x20 && bytes[end] < lowestFinal) end++;
  return bytes[end] >= lowestFinal && bytes[end] < 0x7f ? end + 1 : at;
}

/** @param {Uint8Array} bytes */
function withoutEscapes(bytes) {
  if (!bytes.includes(ESCAPE)) return bytes;
  const clean = new Uint8Array(bytes.length);
  let length = 0;
  for (let at = 0; at < bytes.length;) {
    const byte = bytes[at],
      end =
        byte === ESCAPE ? escapeEnd(bytes, at) : at + +(byte === SHIFT_OUT || byte === SHIFT_IN);
    if (end > at) at = end;
    else clean[length++] = bytes[at++];
  }
  return clean.subarray(0, length);
}

/** Drops the first bytes of a character whose rest was cut off. @param {Uint8Array} bytes */
function withoutCutCharacter(bytes) {
  let start = bytes.length - 1;
  while (start > bytes.length - 3 && bytes[start] >> 6 === 2) start--;
  const width = Math.clz32(~bytes[start] << 24); // a lead byte has a high 1 for each byte
  return width > bytes.length - start ? bytes.subarray(0, start) : bytes;
}

/** In pieces, as a string has a lower limit than a file. @param {Uint8Array} raw @param {string} encoding */
function asUtf8(raw, encoding) {
  if (encoding === "utf-8") return raw.subarray(startsWith(raw, [0xef, 0xbb, 0xbf]) ? 3 : 0);
  const decoder = new TextDecoder(encoding),
    utf8 = new ByteBuffer(raw.length);
  for (let at = 0; at < raw.length;) {
    const piece = raw.subarray(at, (at += 1 << 20));
    utf8.append(new TextEncoder().encode(decoder.decode(piece, { stream: at < raw.length })));
  }
  return utf8.bytes;
}

/** @param {import("./gzip.js").Unpacked} file @param {string} chosen An encoding, or "" to detect one. */
export function decode({ bytes, fault }, chosen) {
  const { encoding, isGuess } = chosen ? { encoding: chosen } : detect(bytes.subarray(0, 4096));
  const utf8 = asUtf8(bytes, encoding);
  const whole = fault?.kind === "cut" ? withoutCutCharacter(utf8) : utf8;
  return { bytes: withoutEscapes(whole), encoding, isGuess };
}

/**
 * Whether UTF-16 has lost a byte, or has 8-bit text in it. A line end out of step, or a space paired
 * with e, n, o, r or s, reads as a character that no text has.
 * @param {Uint8Array} raw @param {string} encoding @param {import("../faststr.js").LoadedBytes} text
 */
export const isGarbledUtf16 = (raw, encoding, text) =>
  encoding.startsWith("utf-16") &&
  (raw.length % 2 > 0 ||
    /[ -~]{3}\r?\n$/.test(String.fromCharCode(...raw.subarray(-5))) ||
    [..."\u0a00\u0a04\u0a0d\u2065\u206e\u206f\u2072\u2073"].some((sign) => text.includes(sign)));
