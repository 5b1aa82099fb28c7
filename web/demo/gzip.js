// Unpacks a gzip file with pako, a port of zlib. The browser's own inflate takes only one whole member,
// and loses output when it fails.
import * as zlib from "pako";
import { ByteBuffer } from "./byte-buffer.js";
import { isGzip } from "./encoding.js";

/**
 * Why unpacking stopped early, and at which byte of the gzip file.
 * @typedef {{kind: "cut" | "spliced" | "checksum" | "damaged" | "trailing", at: number}} GzipFault
 * @typedef {{bytes: Uint8Array, fault?: GzipFault}} Unpacked
 */

/** In zlib's terms: a window of 32 KiB, and a gzip header and trailer. */
const GZIP_WINDOW_BITS = 15 + 16;
/** A member's first ten bytes, in hex: the magic number, the method, the flags, a time, a level and a system. */
const HEADER = /^1f8b08[01].{9}0[024](0[\da-d]|ff)$/;
const TRAILER_BYTES = 8;
const OUTPUT_BYTES = 1 << 20;

/** @param {Uint8Array} bytes */
const hexOf = (bytes) => bytes.reduce((hex, byte) => hex + byte.toString(16).padStart(2, "0"), "");

/**
 * Every member in turn, up to the first fault.
 * @param {Uint8Array} packed @param {(fraction: number) => void} onProgress
 * @returns {Unpacked}
 */
export function inflateMembers(packed, onProgress) {
  const unpacked = new ByteBuffer(4 * packed.length),
    stream = new zlib.ZStream();
  zlib.zlibInflateInit2(stream, GZIP_WINDOW_BITS);
  stream.input = packed;
  stream.output = new Uint8Array(OUTPUT_BYTES);
  let reported = 0;

  /** @param {number} start @returns {GzipFault["kind"] | undefined} */
  function inflateMember(start) {
    zlib.zlibInflateReset(stream);
    stream.next_in = start;
    stream.avail_in = packed.length - start;
    let status;
    do {
      stream.next_out = 0;
      stream.avail_out = OUTPUT_BYTES;
      status = zlib.zlibInflate(stream, zlib.Z_NO_FLUSH);
      unpacked.append(stream.output, 0, stream.next_out);
      if (stream.next_in - reported > packed.length / 100)
        onProgress((reported = stream.next_in) / packed.length);
    } while (status === zlib.Z_OK);
    if (status === zlib.Z_STREAM_END) return undefined;
    if (status === zlib.Z_BUF_ERROR) return "cut";
    return /^incorrect (data|length) check/.test(stream.msg) ? "checksum" : "damaged";
  }

  for (let at = 0; at < packed.length;) {
    if (!isGzip(packed.subarray(at)))
      return { bytes: unpacked.bytes, fault: { kind: "trailing", at } };
    const kind = inflateMember(at);
    // A writer that starts again after a crash adds a member to a cut one, and that too unpacks to something.
    while (kind && (at = packed.indexOf(0x1f, at + 1)) > 0 && at < stream.next_in)
      if (packed[at + 1] === 0x8b && HEADER.test(hexOf(packed.subarray(at, at + 10))))
        return { bytes: unpacked.bytes, fault: { kind: "spliced", at } };
    at = stream.next_in;
    if (kind) return { bytes: unpacked.bytes, fault: { kind, at } };
    while (packed[at] === 0) at++; // tapes and block devices pad with zeros
  }
  return { bytes: unpacked.bytes };
}

/** Any other file is left as it is. @param {Uint8Array} packed @param {(fraction: number) => void} onProgress
 * @returns {Unpacked & {size: number, unpackedSize?: number}} */
export function unpack(packed, onProgress) {
  if (!isGzip(packed)) return { bytes: packed, size: packed.length };
  let { bytes, fault } = inflateMembers(packed, onProgress);
  // A crash or an unfinished download leaves zeros after the cut, and they unpack to invented text.
  const end = packed.findLastIndex((byte) => byte !== 0) + 1;
  if (fault && fault.at > end && packed.length - end > TRAILER_BYTES)
    ({ bytes, fault } = inflateMembers(packed.subarray(0, end), onProgress));
  if (fault && fault.kind !== "trailing" && bytes.length === 0)
    throw new Error(
      `its gzip data is ${fault.kind === "cut" ? "cut short" : "damaged"} before any text`,
    );
  return { bytes, fault, size: packed.length, unpackedSize: bytes.length };
}
