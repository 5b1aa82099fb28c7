// Many needles at once. The wasm dictionary depends on how a text is held, so one is built for each
// encoding that it meets.
import { disposeKey, wrongType } from "./arguments.js";
import { BYTES, UTF16, utf8Of } from "./engine.js";
import { refuseOptions } from "./options.js";
import { Searcher } from "./searcher.js";
import { NOACCENT } from "./settings.js";

const MAX_WORDS = 2 ** 20,
  MAX_WORD_BYTES = 2 ** 26;
const onlyAccents = /^[\u0300-\u036f]*$/;

/** @param {string} word */
function utf8Length(word) {
  let { length } = word;
  for (let i = 0; i < word.length; i++) {
    const unit = word.charCodeAt(i);
    if (unit >= 0x80) length += unit < 0x800 || (unit & 0xf800) === 0xd800 ? 1 : 2;
  }
  return length;
}

/** @param {any} list @param {number} flags @returns {string[]} */
function checkWords(list, flags) {
  if (typeof list !== "object" || !list?.[Symbol.iterator])
    throw wrongType("the words", "a list of strings", list);
  const words = [];
  let bytes = 0;
  for (const word of list) {
    if (typeof word !== "string") throw wrongType(`word ${words.length}`, "a string", word);
    if (word === "" || (flags & NOACCENT && onlyAccents.test(word)))
      throw new RangeError(`faststr: word ${words.length} is empty`);
    if (words.push(word) > MAX_WORDS || (bytes += utf8Length(word)) > MAX_WORD_BYTES)
      throw new RangeError("faststr: more than 1048576 words, or than 64 MiB of them in UTF-8");
  }
  return words;
}

/**
 * @typedef {object} Built
 * @property {number} address
 * @property {number[]} [numbers] Each word's number in the list, if some are left out.
 */

/** @import { Dictionary as Declared } from "../faststr.js" */
/** @import { Source } from "./source.js" */
/** @implements {Declared} */
export class Dictionary extends Searcher {
  #engine;
  #settings;
  /** @type {string[] | undefined} */
  #words;
  /** @type {Built[]} By encoding. */
  #built = [];

  /**
   * @param {import("./engine.js").Engine} engine @param {(input: unknown) => Source} sourceOf
   * @param {unknown} words @param {import("./settings.js").Settings} settings
   */
  constructor(engine, sourceOf, words, settings) {
    /** @type {number[] | undefined} */
    let numbers;
    super({
      start: (input, surplus) => {
        refuseOptions(surplus, "faststr.dictionary");
        const source = sourceOf(input),
          built = this.#builtFor(source.encoding);
        engine.wasm.startScan(built.address, source.whole(), source.length);
        numbers = built.numbers;
      },
      count: engine.wasm.countMatches,
      next() {
        const triples = engine.batch(3 * engine.wasm.fillMatches());
        for (let i = 2; numbers && i < triples.length; i += 3) triples[i] = numbers[triples[i]];
        return triples;
      },
      copy: (input) => sourceOf(input).copy(),

      engine,
      open: (chunk, hold) => {
        const built = this.#builtFor(sourceOf(chunk).encoding);
        return { address: engine.openStream(built.address, hold), numbers: built.numbers };
      },
      write: (address, chunk, isLast) => {
        const source = sourceOf(chunk);
        this.#builtFor(source.encoding);
        return engine.wasm.writeStream(address, source.whole(), source.length, +isLast);
      },
    });
    this.#engine = engine;
    this.#settings = settings;
    this.#words = checkWords(words, settings.flags);
    // Only a build finds the faults in these options, and the words of which they leave nothing.
    if (settings.hasEquivalences) this.#built[UTF16] = this.#build(this.#words, UTF16);
  }

  /** @param {number} encoding */
  #builtFor(encoding) {
    if (!this.#words) throw new Error("faststr: this dictionary has been disposed");
    return (this.#built[encoding] ??= this.#build(this.#words, encoding));
  }

  /** @param {string[]} words @param {number} encoding @returns {Built} */
  #build(words, encoding) {
    const engine = this.#engine;
    // UTF-8 holds no lone surrogate, so a word with one matches no bytes.
    const encoded = encoding === BYTES ? words.map(utf8Of) : words;
    const usable = encoded.filter((word) => word !== undefined);
    const address = engine.buildDictionary(usable, encoding, this.#settings);
    engine.dictionaries?.register(this, address, this);
    if (usable.length === words.length) return { address };
    return { address, numbers: encoded.flatMap((word, i) => (word === undefined ? [] : [i])) };
  }

  dispose() {
    this.#words = undefined;
    this.#engine.dictionaries?.unregister(this);
    this.#built.splice(0).forEach(({ address }) => this.#engine.wasm.freeDictionary(address));
  }

  [disposeKey]() {
    this.dispose();
  }
}
