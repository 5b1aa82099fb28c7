// The methods that a dictionary and a set of patterns share.
import { kindOf, wrongType } from "./arguments.js";
import { Column } from "./column.js";
import { BytesResult, StringResult } from "./result.js";
import { Stream } from "./stream.js";

/**
 * One pass over a text, as each kind of searcher makes it.
 * @typedef {object} Scan
 * @property {(input: unknown, surplus: unknown[]) => void} start
 * @property {(most: number) => number} count Passes over up to `most` matches; -1 for all.
 * @property {(captures: unknown[][] | undefined, input: unknown) => Uint32Array} next The start, end
 *   and number of each of the next matches, or nothing after the last. A searcher with captures
 *   appends those of each match to `captures`.
 * @property {(input: unknown) => string | Uint8Array} copy The text, which nothing else can change.
 */

/** @param {unknown} with_ */
function checkReplacement(with_) {
  const isValue = typeof with_ === "string" || kindOf(with_) === "Uint8Array";
  if (!isValue && !Array.isArray(with_) && typeof with_ !== "function")
    throw wrongType("the replacement", "a string, an array or a function", with_);
}

/**
 * @param {string | Uint8Array} text @param {any} with_
 * @param {Record<"starts" | "ends" | "words", Uint32Array | number[]>} ranges
 * @param {unknown[][]} [captures]
 */
function replaced(text, with_, { starts, ends, words }, captures) {
  const result = typeof text === "string" ? new StringResult(text) : new BytesResult(text);
  const isFunction = typeof with_ === "function",
    isList = Array.isArray(with_);
  let copied = 0;
  starts.forEach((start, i) => {
    const value = isFunction
      ? with_(text.slice(start, ends[i]), words[i], ...(captures?.[i] ?? []))
      : isList
        ? with_[words[i]]
        : with_;
    if (value === undefined || value === null || value === false) return;
    result.keep(copied, start);
    result.add(value);
    copied = ends[i];
  });
  result.keep(copied, text.length);
  return result.finish();
}

export class Searcher {
  #scan;

  /** @param {Scan & import("./stream.js").StreamDriver} scan */
  constructor(scan) {
    this.#scan = scan;
  }

  /** @param {unknown} input @param {unknown[]} surplus */
  count(input, ...surplus) {
    this.#scan.start(input, surplus);
    return this.#scan.count(-1);
  }

  /** @param {unknown} input @param {unknown[]} surplus */
  includes(input, ...surplus) {
    this.#scan.start(input, surplus);
    return this.#scan.count(1) > 0;
  }

  /** @param {unknown} input @param {unknown[]} surplus @param {unknown[][]} [captures] */
  #ranges(input, surplus, captures) {
    this.#scan.start(input, surplus);
    const columns = [new Column(), new Column(), new Column()];
    for (let triples; (triples = this.#scan.next(captures, input)).length;)
      for (let i = 0; i < 3; i++) columns[i].append(triples, i, 3);
    const [starts, ends, words] = columns.map((column) => column.finish());
    return { starts, ends, words };
  }

  /** @param {unknown} input @param {unknown[]} surplus */
  findRanges(input, ...surplus) {
    return this.#ranges(input, surplus);
  }

  /**
   * All is found and copied before the first callback, so that one may do anything.
   * @param {unknown} input @param {unknown} with_ @param {unknown[]} surplus @returns {any}
   */
  replace(input, with_, ...surplus) {
    checkReplacement(with_);
    /** @type {unknown[][] | undefined} */
    const captures = typeof with_ === "function" ? [] : undefined;
    const ranges = this.#ranges(input, surplus, captures);
    return replaced(this.#scan.copy(input), with_, ranges, captures);
  }

  /** @param {unknown} with_ @param {unknown} [options] @returns {any} */
  replacer(with_, options) {
    checkReplacement(with_);
    return new Stream(this.#scan, options, (decided) =>
      decided.starts.length
        ? replaced(decided.text, with_, decided, decided.captures)
        : decided.text,
    );
  }

  /** @param {unknown} with_ @param {unknown} [options] @returns {any} */
  replaceStream(with_, options) {
    const replacer = this.replacer(with_, options);
    /** @param {TransformStreamDefaultController} controller @param {string | Uint8Array} piece */
    const pass = (controller, piece) => (piece.length ? controller.enqueue(piece) : undefined);
    return new TransformStream({
      transform: (chunk, controller) => pass(controller, replacer.write(chunk)),
      flush: (controller) => pass(controller, replacer.end()),
    });
  }

  /** @param {unknown} [options] @returns {any} */
  scanner(options) {
    return new Stream(this.#scan, options, ({ text, origin, starts, ends, words, captures }) =>
      starts.map((start, i) => ({
        start: origin + start,
        end: origin + ends[i],
        word: words[i],
        text: text.slice(start, ends[i]),
        captures: captures[i],
      })),
    );
  }
}
