// The result of a replacement, made of parts of a text and of new pieces. One that grows too large is
// a RangeError.
import { asBytes, checkSize, wrongType } from "./arguments.js";

const encoder = new TextEncoder();

export class StringResult {
  #text;
  #done = "";
  #length = 0;
  /** @type {string[]} Joined every so often, as a very long array or rope would abort the process. */
  #pieces = [];

  /** @param {string} text */
  constructor(text) {
    this.#text = text;
  }

  /** @param {number} start @param {number} end */
  keep(start, end) {
    this.add(this.#text.slice(start, end));
  }

  /** @param {unknown} piece */
  add(piece) {
    if (typeof piece !== "string") throw wrongType("a replacement", "a string", piece);
    checkSize("the result", 2 * (this.#length += piece.length)); // engines differ in their own error
    if (this.#pieces.push(piece) === 4096) this.finish();
  }

  finish() {
    return (this.#done += this.#pieces.splice(0).join(""));
  }
}

export class BytesResult {
  #text;
  #bytes;
  #length = 0;

  /** @param {Uint8Array} text */
  constructor(text) {
    this.#text = text;
    this.#bytes = new Uint8Array(text.length);
  }

  /** @param {number} start @param {number} end */
  keep(start, end) {
    this.add(this.#text.subarray(start, end));
  }

  /** @param {unknown} piece */
  add(piece) {
    const bytes =
      typeof piece === "string" ? encoder.encode(piece) : asBytes(piece, "a replacement");
    const length = this.#length + bytes.length;
    if (length > this.#bytes.length) {
      checkSize("the result", length);
      const grown = new Uint8Array(Math.floor(1.5 * length));
      grown.set(this.#bytes);
      this.#bytes = grown;
    }
    this.#bytes.set(bytes, this.#length);
    this.#length = length;
  }

  finish() {
    return this.#length === this.#bytes.length ? this.#bytes : this.#bytes.slice(0, this.#length);
  }
}
