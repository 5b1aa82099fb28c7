// Turns a file into UTF-8 bytes whose lines end in \n or \r\n.
import { MAX_BYTES } from "../dist/faststr.js";

/** @param {Uint8Array} head @param {number[]} mark */
const startsWith = (head, mark) => mark.every((byte, i) => head[i] === byte);

/** Goes by the byte-order mark, or else by the NULs that UTF-16 has in its spaces and line ends.
 * @param {Uint8Array} head */
function detect(head) {
  const nuls = [0, 0, 0, 0];
  head.forEach((byte, i) => (nuls[i % 4] += +(byte === 0)));
  const quads = head.length / 4;
  const wide =
    quads >= 1 &&
    ((nuls[2] === quads && nuls[3] === quads && nuls[0] < quads / 2) ||
      (nuls[0] === quads && nuls[1] === quads && nuls[3] < quads / 2));
  if (wide || startsWith(head, [0xff, 0xfe, 0, 0]) || startsWith(head, [0, 0, 0xfe, 0xff])) {
    throw new Error("it is UTF-32, which browsers cannot decode; save it as UTF-8");
  }
  if (startsWith(head, [0x1f, 0x8b]) || startsWith(head, [0x50, 0x4b, 3, 4])) {
    throw new Error("it is compressed; unpack it first");
  }
  if (startsWith(head, [0xff, 0xfe])) return "utf-16le";
  if (startsWith(head, [0xfe, 0xff])) return "utf-16be";
  const even = nuls[0] + nuls[2],
    odd = nuls[1] + nuls[3];
  if (Math.max(even, odd) > Math.max(1, head.length / 32, 8 * Math.min(even, odd)))
    return odd > even ? "utf-16le" : "utf-16be";
  return "utf-8";
}

/**
 * @param {Blob} file
 * @param {string} chosen An encoding, or "" to detect one.
 * @param {(fraction: number) => void} onProgress
 */
export async function readAsUtf8(file, chosen, onProgress) {
  const tooLarge = new Error("it is over the limit of 1 GiB");
  if (file.size > MAX_BYTES) throw tooLarge;
  const head = new Uint8Array(await file.slice(0, 4096).arrayBuffer());
  const encoding = chosen || detect(head);
  const decoder = encoding === "utf-8" ? undefined : new TextDecoder(encoding);
  const encoder = new TextEncoder();

  let bytes = new Uint8Array(file.size),
    length = 0;
  const CHUNK = 4 << 20;
  for (
    let at = !decoder && startsWith(head, [0xef, 0xbb, 0xbf]) ? 3 : 0;
    at < file.size;
    at += CHUNK
  ) {
    let chunk = new Uint8Array(await file.slice(at, at + CHUNK).arrayBuffer());
    if (decoder) chunk = encoder.encode(decoder.decode(chunk, { stream: at + CHUNK < file.size }));
    if (length + chunk.length > MAX_BYTES) throw tooLarge;
    if (length + chunk.length > bytes.length) {
      const before = bytes;
      bytes = new Uint8Array(Math.min(2 * (length + chunk.length), MAX_BYTES));
      bytes.set(before);
    }
    bytes.set(chunk, length);
    length += chunk.length;
    onProgress(Math.min(1, (at + CHUNK) / file.size));
  }
  bytes = bytes.subarray(0, length);
  if (!bytes.includes(10)) {
    // lines that end in \r alone
    for (let at = bytes.indexOf(13); at >= 0; at = bytes.indexOf(13, at)) bytes[at] = 10;
  }
  return { bytes, encoding };
}
