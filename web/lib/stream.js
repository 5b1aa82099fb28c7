// A text that comes in chunks. The wasm module says how much of it each chunk decides, and where the
// matches are. The text itself is kept here, so that no string is decoded again.
import { asBytes, wrongType } from "./arguments.js";
import { checkInteger, checkNames } from "./strict-options.js";

/** Values of faststr_status. */
const TOO_MANY_STEPS = 18,
  HOLD_EXCEEDED = 19;

/**
 * @typedef {any} Chunk A string or a Uint8Array: whichever the stream began with.
 *
 * @typedef {object} StreamDriver What each kind of searcher provides. See stream_exports.h.
 * @property {{ wasm: Record<string, Function>, numbers: Uint32Array, streams?: FinalizationRegistry<number> }} engine
 * @property {(chunk: Chunk, hold: number) => Opened} open
 * @property {(address: number, chunk: Chunk, isLast: boolean) => number} write
 *
 * @typedef {object} Opened
 * @property {number} address
 * @property {number[]} [numbers] Each word's number in the list, if some are left out.
 *
 * @typedef {object} Decided The text that goes out, and its matches.
 * @property {Chunk} text
 * @property {number} origin Where that starts in the stream.
 * @property {number[]} starts
 * @property {number[]} ends
 * @property {number[]} words
 * @property {unknown[][]} captures
 */

/** It copies nothing. @param {Chunk} text @param {number} start @param {number} [end] */
const partOf = (text, start, end) =>
  typeof text === "string" ? text.slice(start, end) : text.subarray(start, end);

/** Bytes are copied. @param {Chunk[]} parts @returns {Chunk} */
function join(parts) {
  if (typeof parts[0] === "string") return parts.reduce((all, part) => all + part);
  const all = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

/** A slice of a string would keep all of that alive. @param {Chunk} part */
const copyOf = (part) => (typeof part === "string" ? ` ${part}`.slice(1) : join([part]));

/** @param {number} status */
const failureOf = (status) =>
  new RangeError(
    status === HOLD_EXCEEDED
      ? "faststr: the stream would have to hold back more than the option hold allows"
      : status === TOO_MANY_STEPS
        ? "faststr: pattern step limit exceeded"
        : "faststr: out of memory",
  );

export class Stream {
  #driver;
  #hold;
  #finish;
  /** @type {Opened | undefined} From the first chunk to the last. */
  #opened;
  #origin = 0;
  /** @type {Chunk[]} What is held back. The parts are joined only when the first runs out. */
  #held = [""];
  /** The first half of a surrogate pair, which the wasm module gets with the second. */
  #half = "";
  /** @type {unknown} What every call throws from now on. */
  #failure;
  #isBusy = false;

  /** @param {StreamDriver} driver @param {unknown} options @param {(decided: Decided) => any} finish */
  constructor(driver, options, finish) {
    const { hold } = checkNames(options, ["hold"], "a stream");
    this.#hold = hold === undefined ? -1 : checkInteger(hold, "hold", 0, 2 ** 30);
    this.#driver = driver;
    this.#finish = finish;
  }

  /** @param {unknown} chunk */
  write(chunk) {
    return this.#write(chunk, false);
  }

  /** @param {unknown} chunk */
  end(chunk = this.#held[0].slice(0, 0)) {
    return this.#write(chunk, true);
  }

  /** @param {unknown} input @param {boolean} isLast */
  #write(input, isLast) {
    if (this.#isBusy) throw this.#failure ?? new Error("faststr: the stream is in use");
    const chunk = typeof input === "string" ? input : asBytes(input, "a chunk");
    isLast ||= !this.#opened && !chunk.length; // an empty chunk does not start a stream
    if (this.#opened && typeof chunk !== typeof this.#held[0])
      throw wrongType("a chunk", "of the same type as the first", chunk);
    this.#isBusy = true;
    try {
      const result = this.#finish(this.#decide(chunk, isLast));
      this.#isBusy = false;
      return result;
    } catch (error) {
      throw (this.#failure = error);
    } finally {
      if (isLast || this.#isBusy) this.#close();
    }
  }

  #close() {
    const { engine } = this.#driver;
    engine.streams?.unregister(this);
    if (this.#opened) engine.wasm.closeStream(this.#opened.address);
    this.#opened = undefined;
    this.#origin = 0;
  }

  /** @param {Chunk} chunk */
  #open(chunk) {
    const { engine, open } = this.#driver,
      opened = open(chunk, this.#hold);
    if (!opened.address) throw failureOf(0);
    engine.streams?.register(this, opened.address, this);
    this.#held = [join([partOf(chunk, 0, 0)])];
    return opened;
  }

  /** @param {Chunk} chunk @param {boolean} isLast @returns {Decided} */
  #decide(chunk, isLast) {
    const opened = (this.#opened ??= this.#open(chunk));
    if (typeof chunk === "string") {
      chunk = this.#half + chunk;
      const isCut = !isLast && chunk.charCodeAt(chunk.length - 1) >> 10 === 0xd800 >> 10;
      this.#half = isCut ? chunk.slice(-1) : "";
      if (isCut) chunk = chunk.slice(0, -1);
    }
    const given = this.#driver.write(opened.address, chunk, isLast) / 4,
      { numbers } = this.#driver.engine;
    if (numbers[given]) throw failureOf(numbers[given]);
    const origin = this.#origin,
      text = this.#take(chunk, numbers[given + 1]);
    /** @type {Decided} */
    const decided = { text, origin, starts: [], ends: [], words: [], captures: [] };
    for (let at = numbers[given + 3] / 4, end = at + numbers[given + 2]; at < end;) {
      decided.starts.push(numbers[at++]);
      decided.ends.push(numbers[at++]);
      const word = numbers[at++];
      decided.words.push(opened.numbers?.[word] ?? word);
      const captures = [];
      for (let left = numbers[at++]; left--; at += 2)
        captures.push(
          ~numbers[at + 1] ? text.slice(numbers[at], numbers[at + 1]) : origin + numbers[at],
        );
      decided.captures.push(captures);
    }
    return decided;
  }

  /** Adds `chunk` to what is held, and takes `length` units off the start. @param {Chunk} chunk @param {number} length */
  #take(chunk, length) {
    if (length > this.#held[0].length) this.#held = [join(this.#held)];
    const held = this.#held,
      [first] = held,
      fromChunk = Math.max(length - first.length, 0);
    this.#origin += length;
    held[0] = partOf(first, length);
    if (fromChunk < chunk.length) held.push(copyOf(partOf(chunk, fromChunk)));
    return join([partOf(first, 0, length), partOf(chunk, 0, fromChunk)]);
  }
}
