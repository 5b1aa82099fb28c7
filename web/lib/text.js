// A loaded text: a Source that owns its memory.
import { asBytes, checkSize, disposeKey } from "./arguments.js";
import { BYTES, encodingFor, unitShift } from "./engine.js";
import { settingsAlone, settingsOf, refuseOptions } from "./options.js";
import { Source } from "./source.js";

/** @import { LoadedBytes } from "../faststr.js" */
/** @implements {LoadedBytes} */
export class Text {
  /** @type {Source | undefined} */
  #source;

  /** @param {import("./engine.js").Engine} engine @param {unknown} input */
  constructor(engine, input) {
    const units = typeof input === "string" ? input : asBytes(input, "the input");
    const encoding = typeof units === "string" ? encodingFor(units) : BYTES;
    const size = units.length * 2 ** unitShift(encoding);
    checkSize("the input", size);
    const address = engine.allocate(size);
    engine.write(address, units, encoding, 0, units.length);
    engine.registry?.register(this, address, this);
    this.#source = new Source(engine, encoding, units.length, address);
  }

  get #live() {
    if (this.#source === undefined) throw new Error("faststr: this text has been disposed");
    return this.#source;
  }

  /** The source of a loaded text, or undefined. @param {unknown} input */
  static sourceOf(input) {
    return typeof input === "object" && input !== null && #source in input
      ? input.#live
      : undefined;
  }

  get #bytes() {
    if (!this.#live.holdsBytes)
      throw new TypeError("faststr: this call is for loaded bytes, not a string");
    return this.#live;
  }

  get length() {
    return this.#live.length;
  }

  // Options are read first, since a getter among them may dispose of the text.

  /** @type {LoadedBytes["indexOf"]} */
  indexOf(needle, from, options) {
    const settings = settingsOf(from, options);
    return this.#live.indexOf(needle, from, settings);
  }

  /** @type {LoadedBytes["lastIndexOf"]} */
  lastIndexOf(needle, from, options) {
    const settings = settingsOf(from, options);
    return this.#live.lastIndexOf(needle, from, settings);
  }

  /** @type {LoadedBytes["includes"]} */
  includes(needle, from, options) {
    const settings = settingsOf(from, options);
    return this.#live.indexOf(needle, from, settings) >= 0;
  }

  /** @param {unknown} needle @param {unknown} [options] @param {unknown} [later] */
  count(needle, options, later) {
    const settings = settingsAlone(options, later);
    return this.#live.count(needle, settings);
  }

  /** @param {unknown} needle @param {unknown} [options] @param {unknown} [later] */
  findAll(needle, options, later) {
    const settings = settingsAlone(options, later);
    return this.#live.findAll(needle, settings);
  }

  /** @param {unknown} needle @param {unknown} [options] @param {unknown} [later] */
  findRanges(needle, options, later) {
    const settings = settingsAlone(options, later);
    return this.#live.findRanges(needle, settings);
  }

  /** @type {LoadedBytes["strlen"]} */
  strlen(from, ...surplus) {
    refuseOptions([from, ...surplus]);
    return this.#bytes.strlen(from);
  }

  /** @type {LoadedBytes["indexOfAny"]} */
  indexOfAny(bytes, from, options) {
    const settings = settingsOf(from, options);
    return this.#bytes.indexOfAny(bytes, from, settings);
  }

  /** @param {unknown[]} surplus */
  lineStarts(...surplus) {
    refuseOptions(surplus);
    return this.#bytes.lineStarts();
  }

  /** @param {unknown[]} surplus */
  isUtf8(...surplus) {
    refuseOptions(surplus);
    return this.#bytes.isUtf8();
  }

  /** @param {unknown[]} surplus */
  toLowerCase(...surplus) {
    refuseOptions(surplus);
    return this.#bytes.convertCase(false);
  }

  /** @param {unknown[]} surplus */
  toUpperCase(...surplus) {
    refuseOptions(surplus);
    return this.#bytes.convertCase(true);
  }

  dispose() {
    if (this.#source === undefined) return;
    const { engine, address } = this.#source;
    this.#source = undefined;
    engine.registry?.unregister(this);
    engine.wasm.release(address);
  }

  [disposeKey]() {
    this.dispose();
  }
}
