// The entry faststr/fuzzy. Its wasm module starts at the first call.
/** @import * as Declared from "../fuzzy.js" */
import { checkSize, disposeKey, MAX_BYTES, wrongType } from "../lib/arguments.js";
import { checkNames, checkSwitch } from "../lib/strict-options.js";
import { Engine } from "./engine.js";
import { QUERY_OPTIONS, querySettings, RANK_OPTIONS, rankSettings } from "./options.js";

/** @type {Engine | undefined} */
let started;
const engine = () => (started ??= new Engine());

/** @param {unknown} item */
function checkItem(item) {
  if (typeof item !== "string") throw wrongType("the item", "a string", item);
  return item;
}

/** @param {any} items @returns {string[]} */
function checkItems(items) {
  if (typeof items !== "object" || !items?.[Symbol.iterator])
    throw wrongType("the items", "a list of strings", items);
  const checked = [];
  let units = 0;
  for (const item of items) {
    if (typeof item !== "string") throw wrongType(`item ${checked.length}`, "a string", item);
    checked.push(item);
    units += item.length + 8;
    if (3 * units > MAX_BYTES) break; // it may never end
  }
  checkSize("adding these items", 3 * units);
  return checked;
}

/** @type {(query: unknown) => import("./options.js").QuerySettings | undefined} */
let settingsOf;

/** It holds no wasm memory: the engine prepares it again whenever it follows another query. */
class Query {
  #settings;

  static {
    settingsOf = (query) => (query instanceof Query ? query.#settings : undefined);
  }

  /** @param {import("./options.js").QuerySettings} settings */
  constructor(settings) {
    engine().prepare((this.#settings = settings)); // so that one which is too long throws here
  }

  /** @param {string} item */
  score(item) {
    return engine().score(this.#settings, checkItem(item));
  }

  /** @param {string} item */
  ranges(item) {
    return engine().ranges(this.#settings, checkItem(item));
  }
}

/** @implements {Declared.List} */
class List {
  #address = engine().newList(this);
  #length = 0;
  #paths;

  /** @param {string[]} items @param {boolean} paths */
  constructor(items, paths) {
    this.#paths = paths;
    this.#append(items);
  }

  get length() {
    return this.#length;
  }

  #open() {
    if (!this.#address) throw new Error("faststr: the list has been disposed of");
    return this.#address;
  }

  /** @param {string[]} items */
  #append(items) {
    engine().add(this.#open(), items);
    this.#length += items.length;
  }

  /** @type {Declared.List["add"]} */
  add(items) {
    this.#append(checkItems(items));
  }

  /** @type {Declared.List["rank"]} */
  rank(query, /** @type {unknown} */ given) {
    const prepared = settingsOf(query);
    const options = prepared
      ? checkNames(given, RANK_OPTIONS, "rank with a prepared query")
      : checkNames(given, [...QUERY_OPTIONS, ...RANK_OPTIONS], "rank");
    const settings = prepared ?? querySettings(query, options, this.#paths);
    const ranking = rankSettings(options, this.#length);
    return engine().rank(this.#open(), settings, ranking);
  }

  dispose() {
    if (this.#address) engine().freeList(this, this.#address);
    this.#address = 0;
  }

  [disposeKey]() {
    this.dispose();
  }
}

/** @type {typeof Declared.fuzzy} */
export function fuzzy(text, given) {
  const options = checkNames(given, ["paths", ...QUERY_OPTIONS], "fuzzy");
  return new Query(querySettings(text, options, checkSwitch(options.paths, "paths")));
}

/** @type {typeof Declared.list} */
export function list(items, given) {
  const paths = checkSwitch(checkNames(given, ["paths"], "list").paths, "paths");
  return new List(checkItems(items), paths);
}
