// Turns a file into UTF-8 bytes with no colour escapes.
import { MAX_BYTES } from "../dist/faststr.js";
import { TooLarge } from "./byte-buffer.js";
import { detect, isGzip, startsWith } from "./encoding.js";
import { gunzip } from "./gzip.js";
import { gather, inPieces } from "./streams.js";

const ESCAPE = 27;

/** Where the escape at `at` ends; or `at`, if it is no colour or cursor code. @param {Uint8Array} bytes @param {number} at */
function escapeEnd(bytes, at) {
  if (bytes[at + 1] === 0x28 && bytes[at + 2] === 0x42) return at + 3; // as `tput sgr0` writes
  if (bytes[at + 1] !== 0x5b) return at;
  let end = at + 2;
  while (bytes[end] >= 0x20 && bytes[end] < 0x40) end++;
  return bytes[end] >= 0x40 && bytes[end] < 0x7f ? end + 1 : at;
}

/** In place. @param {Uint8Array} bytes */
function withoutEscapes(bytes) {
  let length = bytes.indexOf(ESCAPE);
  if (length < 0) return bytes;
  for (let at = length; at < bytes.length;) {
    const end = bytes[at] === ESCAPE ? escapeEnd(bytes, at) : at;
    if (end > at) at = end;
    else bytes[length++] = bytes[at++];
  }
  return bytes.subarray(0, length);
}

/** Drops the first bytes of a character whose rest was cut off. @param {Uint8Array} bytes */
function withoutCutCharacter(bytes) {
  let start = bytes.length - 1;
  while (start > bytes.length - 3 && bytes[start] >> 6 === 2) start--;
  const width = Math.clz32(~bytes[start] << 24); // a lead byte has a high 1 for each byte
  return width > bytes.length - start ? bytes.subarray(0, start) : bytes;
}

/** @param {Uint8Array} raw @param {string} encoding */
function asUtf8(raw, encoding) {
  if (encoding === "utf-8") return raw.subarray(startsWith(raw, [0xef, 0xbb, 0xbf]) ? 3 : 0);
  const text = inPieces(raw).pipeThrough(new TextDecoderStream(encoding));
  return gather(text.pipeThrough(new TextEncoderStream()), raw.length);
}

/**
 * @param {Blob} file
 * @param {string} chosen An encoding, or "" to detect one.
 * @param {(fraction: number) => void} onProgress
 */
export async function readAsUtf8(file, chosen, onProgress) {
  if (file.size > MAX_BYTES) throw new TooLarge();
  const isPacked = isGzip(new Uint8Array(await file.slice(0, 2).arrayBuffer()));
  const { bytes: raw, fault } = isPacked
    ? await gunzip(file, onProgress)
    : { bytes: await gather(inPieces(file, onProgress), file.size) };
  const { encoding, isGuess } = chosen
    ? { encoding: chosen, isGuess: false }
    : detect(raw.subarray(0, 4096));
  const utf8 = await asUtf8(raw, encoding);
  return {
    bytes: withoutEscapes(fault?.kind === "cut" ? withoutCutCharacter(utf8) : utf8),
    size: file.size,
    unpackedSize: isPacked ? raw.length : undefined,
    gzipFault: fault,
    encoding,
    isGuess,
  };
}
