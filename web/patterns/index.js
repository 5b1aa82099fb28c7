// The entry faststr/patterns. Its wasm module starts at the first call.
/** @import * as Declared from "../patterns.js" */
import { asBytes, disposeKey, position, wrongType } from "../lib/arguments.js";
import { refuseOptions } from "../lib/options.js";
import { Searcher } from "../lib/searcher.js";
import { NOCASE, UNICODE_CASE } from "../lib/settings.js";
import { checkInteger, checkNames, checkSwitch } from "../lib/strict-options.js";
import { Engine, tooManyPatterns } from "./engine.js";

const MAX_PATTERNS = 2 ** 16,
  MAX_PATTERN_BYTES = 2 ** 22;
/** As far as a frontier can look back. */
const LOOK_BEHIND = 4;

/** @type {Engine | undefined} */
let started;

/** @param {any} list @returns {string[]} */
function checkPatterns(list) {
  if (typeof list !== "object" || !list?.[Symbol.iterator])
    throw wrongType("the patterns", "a list of strings", list);
  const checked = [];
  let units = 0;
  for (const pattern of list) {
    if (typeof pattern !== "string")
      throw wrongType(`pattern ${checked.length}`, "a string", pattern);
    if (/\p{Surrogate}/u.test(pattern))
      throw new SyntaxError(`faststr: pattern ${checked.length} has a lone surrogate`);
    if (checked.push(pattern) > MAX_PATTERNS || (units += pattern.length) > MAX_PATTERN_BYTES)
      throw tooManyPatterns();
  }
  return checked;
}

/** @param {unknown} given @returns {import("./engine.js").Settings} */
function checkOptions(given) {
  const options = checkNames(given, ["ignoreCase", "first", "maxSteps"], "patterns");
  const { ignoreCase = false, maxSteps = 0 } = options;
  if (typeof ignoreCase !== "boolean" && ignoreCase !== "unicode")
    throw new TypeError('faststr: ignoreCase must be true, false or "unicode"');
  return {
    first: checkSwitch(options.first, "first"),
    nocase: ignoreCase === "unicode" ? UNICODE_CASE : ignoreCase ? NOCASE : 0,
    maxSteps: checkInteger(maxSteps, "maxSteps", 0, 2 ** 30 - 1),
  };
}

/** @param {unknown} input */
const checkInput = (input) => (typeof input === "string" ? input : asBytes(input, "the text"));

/** @implements {Declared.Patterns} */
class Patterns extends Searcher {
  #engine;
  /** @type {string[] | undefined} */
  #patterns;
  #settings;
  #areAscii;
  /** @type {import("./engine.js").Owned} Its sets are one over bytes, and one over characters. */
  #owned = { sets: [], long: { address: 0, isAscii: false } };

  /** @param {Engine} engine @param {string[]} patterns @param {import("./engine.js").Settings} settings */
  constructor(engine, patterns, settings) {
    const { wasm, batch } = engine;
    const mayCapture = patterns.some((pattern) => pattern.includes("("));
    super({
      start: (input, surplus) => {
        refuseOptions(surplus, "patterns");
        const text = checkInput(input),
          place = this.#load(text);
        wasm.startScan(this.#setFor(text, place), place.address);
      },
      count: (most) => engine.checked(wasm.countMatches(most)),
      next(captures, input) {
        const oneByOne = captures && mayCapture;
        const count = engine.checked(oneByOne ? wasm.nextMatch() : wasm.fillMatches());
        if (oneByOne && count) captures.push(engine.captures(checkInput(input)));
        return engine.numbers.subarray(batch, batch + 3 * count);
      },
      copy: (input) => (typeof input === "string" ? input : new Uint8Array(asBytes(input, ""))),

      engine,
      open: (chunk, hold) => ({ address: wasm.openStream(this.#setForStream(chunk), hold) }),
      write: (address, chunk, isLast) => {
        const set = this.#setForStream(chunk);
        return wasm.writeStream(
          address,
          set,
          this.#load(chunk).address,
          typeof chunk === "string",
          isLast,
        );
      },
    });
    this.#engine = engine;
    this.#patterns = patterns;
    this.#settings = settings;
    this.#areAscii = !/[^\0-\x7f]/.test(patterns.join(""));
    this.#setFor("", { isAscii: true }); // so that a malformed pattern throws here
    engine.owners?.register(this, this.#owned, this);
  }

  #checkLive() {
    if (!this.#patterns) throw new Error("faststr: this set has been disposed of");
  }

  /** @param {string | Uint8Array} text */
  #load(text) {
    this.#checkLive();
    return this.#engine.load(text, this.#owned.long);
  }

  /** On ASCII, patterns of ASCII mean the same over bytes, where they are quicker.
   * @param {string | Uint8Array} text @param {{ isAscii: boolean }} place */
  #setFor(text, { isAscii }) {
    const utf8 =
      this.#settings.nocase === UNICODE_CASE ||
      (typeof text === "string" && !(isAscii && this.#areAscii));
    const patterns = /** @type {string[]} */ (this.#patterns);
    return (this.#owned.sets[+utf8] ??= this.#engine.buildSet(patterns, utf8, this.#settings));
  }

  /** A later chunk may not be ASCII. @param {string | Uint8Array} chunk */
  #setForStream(chunk) {
    this.#checkLive();
    return this.#setFor(chunk, { isAscii: false });
  }

  /** @param {unknown} input @param {unknown} [from] @returns {any} */
  find(input, from) {
    if (typeof from === "object") refuseOptions([from], "patterns");
    const engine = this.#engine,
      text = checkInput(input),
      start = position(from, text.length, 0);
    const offset = typeof text === "string" ? 0 : Math.max(start - LOOK_BEHIND, 0);
    const place = this.#load(typeof text === "string" ? text : text.subarray(offset));
    if (!engine.checked(engine.wasm.find(this.#setFor(text, place), place.address, start - offset)))
      return undefined;
    const { numbers, batch } = engine;
    return {
      start: offset + numbers[batch],
      end: offset + numbers[batch + 1],
      word: numbers[batch + 2],
      captures: engine.captures(text, offset),
    };
  }

  /** @param {unknown} input @param {unknown[]} surplus */
  which(input, ...surplus) {
    refuseOptions(surplus, "patterns");
    const text = checkInput(input),
      place = this.#load(text);
    return this.#engine.which(this.#setFor(text, place), place);
  }

  dispose() {
    this.#patterns = undefined;
    this.#engine.owners?.unregister(this);
    this.#engine.free(this.#owned);
  }

  [disposeKey]() {
    this.dispose();
  }
}

/** @type {typeof Declared.patterns} */
export function patterns(list, options) {
  const checked = checkPatterns(list),
    settings = checkOptions(options);
  return new Patterns((started ??= new Engine()), checked, settings);
}
