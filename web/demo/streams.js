// Reads large things in pieces, and puts the pieces together.
import { ByteBuffer } from "./byte-buffer.js";

const PIECE_BYTES = 1 << 20;

/**
 * @param {Blob | Uint8Array} source
 * @param {(fraction: number) => void} [onProgress]
 * @returns {ReadableStream}
 */
export function inPieces(source, onProgress) {
  const size = source instanceof Blob ? source.size : source.length;
  let at = 0;
  return new ReadableStream({
    async pull(stream) {
      if (at >= size) return stream.close();
      onProgress?.(at / size);
      const piece = source.slice(at, (at += PIECE_BYTES));
      stream.enqueue(piece instanceof Blob ? new Uint8Array(await piece.arrayBuffer()) : piece);
    },
  });
}

/** @param {ReadableStream<Uint8Array>} stream @param {number} likelySize */
export async function gather(stream, likelySize) {
  const reader = stream.getReader(),
    buffer = new ByteBuffer(likelySize);
  try {
    for (let chunk; (chunk = (await reader.read()).value);) buffer.append(chunk);
  } catch (error) {
    reader.cancel().catch(() => {}); // a stream that has failed rejects with the same error
    throw error;
  }
  return buffer.bytes;
}
