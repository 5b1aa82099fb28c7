// Unpacks a gzip file. The browser's own inflate is the faster, but it takes only one whole member,
// and loses output when it fails. Any other file is unpacked again with pako, a port of zlib.
import { ByteBuffer, TooLarge } from "./byte-buffer.js";
import { isGzip } from "./encoding.js";
import { gather, inPieces } from "./streams.js";

/**
 * Why unpacking stopped early, and at which byte of the gzip file.
 * @typedef {{kind: "cut" | "checksum" | "damaged" | "trailing", at: number}} GzipFault
 * @typedef {{bytes: Uint8Array, fault?: GzipFault}} Unpacked
 */

/** In zlib's terms: a window of 32 KiB, and a gzip header and trailer. */
const GZIP_WINDOW_BITS = 15 + 16;
const TRAILER_BYTES = 8;
const OUTPUT_BYTES = 1 << 20;

/**
 * Every member in turn, up to the first fault.
 * @param {Uint8Array} packed @param {(fraction: number) => void} onProgress
 * @returns {Promise<Unpacked>}
 */
export async function inflateMembers(packed, onProgress) {
  /** @type {typeof import("pako")} */
  const zlib = await import(new URL("../dist/inflate.js", import.meta.url).href);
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
    at = stream.next_in;
    if (kind) return { bytes: unpacked.bytes, fault: { kind, at } };
    while (packed[at] === 0) at++; // tapes and block devices pad with zeros
  }
  return { bytes: unpacked.bytes };
}

/** The text of a file that is one whole member. @param {Blob} file @param {(fraction: number) => void} onProgress */
async function inflateInBrowser(file, onProgress) {
  try {
    const stream = inPieces(file, onProgress).pipeThrough(new DecompressionStream("gzip"));
    const bytes = await gather(stream, file.size);
    // A member ends with its text's length. If the file does not, something was passed over.
    const statedLength = new DataView(await file.slice(-4).arrayBuffer()).getUint32(0, true);
    return statedLength === bytes.length ? bytes : undefined;
  } catch (error) {
    if (error instanceof TooLarge) throw error;
    return undefined;
  }
}

/** @param {Blob} file @param {(fraction: number) => void} onProgress @returns {Promise<Unpacked>} */
export async function gunzip(file, onProgress) {
  const bytes = await inflateInBrowser(file, onProgress);
  if (bytes) return { bytes };
  const packed = new Uint8Array(await file.arrayBuffer());
  let unpacked = await inflateMembers(packed, onProgress);
  // A crash or an unfinished download leaves zeros after the cut, and they unpack to invented text.
  const end = packed.findLastIndex((byte) => byte !== 0) + 1;
  if (unpacked.fault && unpacked.fault.at > end && packed.length - end > TRAILER_BYTES)
    unpacked = await inflateMembers(packed.subarray(0, end), onProgress);
  if (unpacked.fault && unpacked.fault.kind !== "trailing" && unpacked.bytes.length === 0)
    throw new Error(
      `its gzip data is ${unpacked.fault.kind === "cut" ? "cut short" : "damaged"} before any text`,
    );
  return unpacked;
}
