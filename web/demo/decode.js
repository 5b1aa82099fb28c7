// Turns a file into UTF-8 bytes whose lines end in \n or \r\n, with no colour escapes.
import { MAX_BYTES } from "../dist/faststr.js";
import { detect, isGzip, startsWith } from "./encoding.js";

const LF = 10,
  CR = 13,
  ESCAPE = 27;
const tooLarge = () => new Error("it is over the limit of 1 GiB");

/**
 * A stream of a large blob or array, in pieces.
 * @param {number} size @param {(from: number, to: number) => Promise<Uint8Array> | Uint8Array} piece
 * @returns {ReadableStream}
 */
function inPieces(size, piece) {
  let at = 0;
  return new ReadableStream({
    async pull(stream) {
      if (at >= size) stream.close();
      else stream.enqueue(await piece(at, (at = Math.min(at + (1 << 20), size))));
    },
  });
}

/** @param {ReadableStream<Uint8Array>} stream @param {number} likelySize */
async function gather(stream, likelySize) {
  const reader = stream.getReader();
  let bytes = new Uint8Array(likelySize),
    length = 0;
  for (let chunk; (chunk = (await reader.read()).value); length += chunk.length) {
    if (length + chunk.length > MAX_BYTES) throw await reader.cancel().then(tooLarge, tooLarge);
    if (length + chunk.length > bytes.length) {
      const before = bytes;
      bytes = new Uint8Array(Math.min(2 * (length + chunk.length), MAX_BYTES));
      bytes.set(before);
    }
    bytes.set(chunk, length);
  }
  return bytes.subarray(0, length);
}

/** @param {Blob} file @param {(fraction: number) => void} onProgress */
async function unpacked(file, onProgress) {
  if (file.size > MAX_BYTES) throw tooLarge();
  /** @param {number} from @param {number} to */
  async function read(from, to) {
    onProgress(from / (file.size || 1));
    return new Uint8Array(await file.slice(from, to).arrayBuffer());
  }
  if (!isGzip(await read(0, 2))) return gather(inPieces(file.size, read), file.size);
  const stream = inPieces(file.size, read).pipeThrough(new DecompressionStream("gzip"));
  return gather(stream, file.size).catch((error) => {
    throw error instanceof TypeError
      ? new Error("its gzip data is damaged, or is several files joined")
      : error;
  });
}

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

/** Makes each lone \r a \n, and returns whether the file had both. @param {Uint8Array} bytes */
function evenLineEnds(bytes) {
  const hasLf = bytes.includes(LF);
  let hasLoneCr = false;
  for (let at = bytes.indexOf(CR); at >= 0; at = bytes.indexOf(CR, at + 1)) {
    if (bytes[at + 1] === LF) continue;
    bytes[at] = LF;
    hasLoneCr ||= at + 1 < bytes.length;
  }
  return hasLf && hasLoneCr;
}

/**
 * @param {Blob} file
 * @param {string} chosen An encoding, or "" to detect one.
 * @param {(fraction: number) => void} onProgress
 */
export async function readAsUtf8(file, chosen, onProgress) {
  const raw = await unpacked(file, onProgress);
  const { encoding, isGuess } = chosen
    ? { encoding: chosen, isGuess: false }
    : detect(raw.subarray(0, 4096));
  const utf8 =
    encoding === "utf-8"
      ? raw.subarray(startsWith(raw, [0xef, 0xbb, 0xbf]) ? 3 : 0)
      : await gather(
          inPieces(raw.length, (from, to) => raw.slice(from, to))
            .pipeThrough(new TextDecoderStream(encoding))
            .pipeThrough(new TextEncoderStream()),
          raw.length,
        );
  const bytes = withoutEscapes(utf8);
  return { bytes, encoding, isGuess, hasMixedEnds: evenLineEnds(bytes) };
}
