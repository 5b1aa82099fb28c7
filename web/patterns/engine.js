// The wasm instance that all sets share.
import { slices } from "../dist/patterns-inlined.js";
import { checkSize } from "../lib/arguments.js";
import { bestBuild } from "../lib/builds.js";

/** Values of faststr_status. */
const TOO_MANY_PATTERNS = 15,
  MALFORMED_PATTERN = 16,
  TOO_MANY_STEPS = 18;
/** The bytes of a struct text before its own. */
const HEADER = 16;
/** A text of up to this many units or bytes has a place that is never freed. */
const SHORT = 2048;
/** Below this many units, a loop is quicker than encodeInto. */
const TINY = 24;
/** From this many units on, room for three bytes each would waste too much. */
const HUGE = 2 ** 24;

const encoder = new TextEncoder();

const outOfMemory = () => new RangeError("faststr: out of memory; dispose of other sets");
export const tooManyPatterns = () =>
  new RangeError("faststr: more than 65536 patterns, or than 4 MiB of them in UTF-8");

/**
 * A place for a text in wasm memory. It remembers the string that it holds, so that a lexer's
 * calls do not each copy their source.
 * @typedef {{ address: number, string?: string, isAscii: boolean }} Place
 * @typedef {{ first: boolean, nocase: number, maxSteps: number }} Settings
 * @typedef {{ sets: number[], long: Place }} Owned What a set holds of the wasm memory.
 */

export class Engine {
  /** @type {Record<string, (...args: (number | boolean)[]) => number>} See exports.c. */
  wasm;
  #memory;
  #heap = new Uint8Array();
  #numbers = new Uint32Array();
  /** @type {Uint8Array} A view of the short place's bytes. */
  #shortBytes = new Uint8Array();
  /** @type {Place} */
  #short;
  /** Where results are, as an index in `numbers`. */
  batch;
  /** @type {FinalizationRegistry<Owned> | undefined} */
  owners;
  /** @type {FinalizationRegistry<number> | undefined} */
  streams;

  constructor() {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bestBuild(slices)));
    this.wasm = /** @type {any} */ (exports);
    this.#memory = /** @type {WebAssembly.Memory} */ (exports.memory);
    this.wasm._initialize?.();
    this.batch = this.wasm.batch() / 4;
    this.#short = { address: this.#resize(0, HEADER + 3 * SHORT), isAscii: false };
    this.owners =
      globalThis.FinalizationRegistry && new FinalizationRegistry((owned) => this.free(owned));
    this.streams = this.owners && new FinalizationRegistry(this.wasm.closeStream);
  }

  /** Growing the memory detaches every view of it. */
  #renewViews() {
    const start = this.#short.address + HEADER;
    this.#heap = new Uint8Array(this.#memory.buffer);
    this.#numbers = new Uint32Array(this.#memory.buffer);
    this.#shortBytes = this.#heap.subarray(start, start + 3 * SHORT);
  }

  get #bytes() {
    if (this.#heap.length === 0) this.#renewViews();
    return this.#heap;
  }

  get numbers() {
    if (this.#heap.length === 0) this.#renewViews();
    return this.#numbers;
  }

  /** @param {number} block @param {number} size */
  #resize(block, size) {
    const address = size < 2 ** 31 && this.wasm.resize(block, size);
    if (!address) throw outOfMemory();
    return address;
  }

  /** Throws if a search has failed. @param {number} result */
  checked(result) {
    if (result >= 0) return result;
    throw result === -TOO_MANY_STEPS
      ? new RangeError("faststr: pattern step limit exceeded")
      : outOfMemory();
  }

  /** Returns how many bytes it takes. @param {string} string */
  #writeShort(string) {
    const bytes = this.#bytes,
      start = this.#short.address + HEADER;
    if (string.length < TINY) {
      let all = 0;
      for (let i = 0; i < string.length; i++) all |= bytes[start + i] = string.charCodeAt(i);
      if (all < 0x80) return string.length;
    }
    return encoder.encodeInto(string, this.#shortBytes).written;
  }

  /** The same for a long one. One pass is quickest, but a huge one first gets only the room that
   * ASCII takes. @param {Place} place @param {string} string */
  #writeLong(place, string) {
    let size = 0;
    for (let rest = string, perUnit = rest.length < HUGE ? 3 : 1; rest; perUnit = 3) {
      const end = HEADER + size + perUnit * rest.length;
      place.address = this.#resize(place.address, end);
      const room = this.#bytes.subarray(place.address + HEADER + size, place.address + end);
      const { read, written } = encoder.encodeInto(rest, room);
      checkSize("the text", (size += written));
      rest = rest.slice(read);
    }
    return size;
  }

  /** @param {string | Uint8Array} input @param {Place} long The place for a long one. */
  load(input, long) {
    const place = input.length <= SHORT ? this.#short : long;
    if (place.string === input) {
      place.string = input; // it may be an equal copy, which takes a full comparison each time
      return place;
    }
    place.string = undefined;
    let size = input.length;
    if (typeof input === "string") {
      size = place === long ? this.#writeLong(place, input) : this.#writeShort(input);
      place.string = input;
    } else {
      if (place === long) place.address = this.#resize(place.address, HEADER + size);
      this.#bytes.set(input, place.address + HEADER);
    }
    place.isAscii = size === input.length;
    const { numbers } = this,
      header = place.address / 4;
    numbers[header] = size;
    numbers[header + 1] = place.isAscii ? 0 : 1;
    numbers[header + 2] = numbers[header + 3] = 0;
    return place;
  }

  /** @param {string[]} patterns @param {boolean} utf8 @param {Settings} settings */
  buildSet(patterns, utf8, { first, nocase, maxSteps }) {
    const room = patterns.reduce((sum, { length }) => sum + 8 + 3 * length, 0);
    const block = this.#resize(0, room);
    let at = block + 8 * patterns.length;
    patterns.forEach((pattern, i) => {
      const { written } = encoder.encodeInto(pattern, this.#bytes.subarray(at, block + room));
      this.numbers.set([at, written], block / 4 + 2 * i);
      at += written;
    });
    const set = this.wasm.buildSet(block, patterns.length, utf8, first, nocase, maxSteps);
    this.wasm.release(block);
    if (set) return set;
    const [status, number, problem] = this.numbers.subarray(this.batch, this.batch + 3);
    if (status !== MALFORMED_PATTERN)
      throw status === TOO_MANY_PATTERNS ? tooManyPatterns() : outOfMemory();
    const text = this.#bytes.subarray(problem, this.#bytes.indexOf(0, problem));
    throw new SyntaxError(`faststr: pattern ${number}: ${String.fromCharCode(...text)}`);
  }

  /** @param {Owned} owned */
  free({ sets, long }) {
    sets.splice(0).forEach((set) => this.wasm.freeSet(set));
    this.wasm.release(long.address);
    long.address = 0;
    long.string = undefined;
  }

  /** @param {number} set @param {Place} place @returns {number[]} */
  which(set, place) {
    const count = this.checked(this.wasm.which(set, place.address));
    const bytes = this.#bytes,
      found = [];
    for (let at = this.#numbers[this.batch]; found.length < count; at += 2)
      found.push(bytes[at] + 256 * bytes[at + 1]);
    return found;
  }

  /** Those of the match in the batch. `offset` is where the wasm module's text starts in `text`.
   * @param {string | Uint8Array} text */
  captures(text, offset = 0) {
    const { numbers, batch } = this,
      captures = [];
    for (let at = batch + 4; captures.length < numbers[batch + 3]; at += 2) {
      const start = offset + numbers[at],
        end = numbers[at + 1];
      if (end === 2 ** 32 - 1) captures.push(start);
      else if (typeof text === "string") captures.push(text.slice(start, offset + end));
      else captures.push(new Uint8Array(text.subarray(start, offset + end))); // a Buffer's slice is a view
    }
    return captures;
  }
}
