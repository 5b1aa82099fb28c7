import { MAX_BYTES } from "../lib/arguments.js";

export class TooLarge extends Error {
  message = "it is over the limit of 1 GiB";
}

/** Below this, a loop is faster than making a subarray. */
const SHORT_COPY = 64;

/** Bytes that grow at the end, up to the most that faststr can search. */
export class ByteBuffer {
  #room;
  length = 0;

  /** @param {number} likelySize */
  constructor(likelySize) {
    this.#room = new Uint8Array(Math.min(likelySize, MAX_BYTES));
  }

  get bytes() {
    return this.#room.subarray(0, this.length);
  }

  /** @param {Uint8Array} source */
  append(source, from = 0, to = source.length) {
    const length = this.length + to - from;
    if (length > this.#room.length) this.#grow(length);
    const room = this.#room;
    if (to - from >= SHORT_COPY) room.set(source.subarray(from, to), this.length);
    else for (let at = this.length; from < to;) room[at++] = source[from++];
    this.length = length;
  }

  /** @param {number} length */
  #grow(length) {
    if (length > MAX_BYTES) throw new TooLarge();
    const { bytes } = this;
    this.#room = new Uint8Array(Math.min(2 * length, MAX_BYTES));
    this.#room.set(bytes);
  }
}
