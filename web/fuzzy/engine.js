// The wasm instance that all queries and lists share.
/** @import { QuerySettings, RankSettings } from "./options.js" */
import { slices } from "../dist/fuzzy-inlined.js";
import { checkSize } from "../lib/arguments.js";
import { bestBuild } from "../lib/builds.js";
import { encode, toUnits } from "./utf8.js";

const MAX_QUERY_BYTES = 4096,
  QUERY_TOO_LONG = 12;
/** The bytes of a faststr_word and of a faststr_scored. */
const WORD = 8,
  SCORED = 16;
/** Texts that fit this need no allocation. */
const SCRATCH = 3 * MAX_QUERY_BYTES;
/** Items are copied this many at a time, as encodeInto is slow to start and then very quick. */
const BATCH = 256;

const encoder = new TextEncoder();
const beyondAscii = /[\u0080-\uffff]/;

const outOfMemory = () => new RangeError("faststr: out of memory; dispose of other lists");
const queryTooLong = () =>
  new RangeError("faststr: the query has more than 512 keys, or than 4096 bytes");

export class Engine {
  /** @type {Record<string, (...args: (number | boolean)[]) => number>} See exports.c. */
  #wasm;
  #memory;
  #heap = new Uint8Array();
  #scratch;
  /** @type {QuerySettings | undefined} The query that is prepared. */
  #query;
  /** @type {FinalizationRegistry<number> | undefined} */
  #lists;

  constructor() {
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bestBuild(slices)));
    this.#wasm = /** @type {any} */ (exports);
    this.#memory = /** @type {WebAssembly.Memory} */ (exports.memory);
    this.#wasm._initialize?.();
    this.#scratch = this.#allocate(SCRATCH);
    this.#lists = globalThis.FinalizationRegistry && new FinalizationRegistry(this.#wasm.freeList);
  }

  /** Growing the memory detaches every view of it. */
  get #bytes() {
    if (this.#heap.length === 0) this.#heap = new Uint8Array(this.#memory.buffer);
    return this.#heap;
  }

  /** @param {number} size */
  #allocate(size) {
    const address = size < 2 ** 31 && this.#wasm.allocate(size);
    if (!address) throw outOfMemory();
    return address;
  }

  /** Returns how many bytes it wrote. @param {string} text @param {number} address */
  #write(text, address) {
    return encode(text, this.#bytes, address) - address;
  }

  /** Makes this the query of the wasm calls. @param {QuerySettings} query */
  prepare(query) {
    if (query === this.#query) return;
    if (query.text.length > MAX_QUERY_BYTES) throw queryTooLong();
    const size = this.#write(query.text, this.#scratch);
    const status = this.#wasm.prepare(this.#scratch, size, query.flags, query.typos);
    this.#query = status ? undefined : query;
    if (status) throw status === QUERY_TOO_LONG ? queryTooLong() : outOfMemory();
  }

  /** @param {"score" | "findRanges"} call @param {QuerySettings} query @param {string} item */
  #onItem(call, query, item) {
    this.prepare(query);
    checkSize("the item", 3 * item.length);
    const address = 3 * item.length > SCRATCH ? this.#allocate(3 * item.length) : this.#scratch;
    const result = this.#wasm[call](address, this.#write(item, address));
    if (address !== this.#scratch) this.#wasm.release(address);
    return result;
  }

  /** @param {QuerySettings} query @param {string} item */
  score(query, item) {
    return this.#onItem("score", query, item) || undefined;
  }

  /** @param {QuerySettings} query @param {string} item */
  ranges(query, item) {
    const count = this.#onItem("findRanges", query, item);
    if (count < 0) return undefined;
    const ends = toUnits(
      item,
      new Uint32Array(this.#memory.buffer, this.#wasm.ranges(), 2 * count),
    );
    return { starts: ends.filter((_, i) => i % 2 === 0), ends: ends.filter((_, i) => i % 2) };
  }

  /** The list is freed when `owner` is collected. @param {object} owner */
  newList(owner) {
    const list = this.#wasm.newList();
    if (!list) throw outOfMemory();
    this.#lists?.register(owner, list, owner);
    return list;
  }

  /** @param {object} owner @param {number} list */
  freeList(owner, list) {
    this.#lists?.unregister(owner);
    this.#wasm.freeList(list);
  }

  /**
   * Copies the items to a new block, which it returns, and stores their faststr_word at `words`.
   * @param {string[]} items @param {number} words
   */
  #copyBatch(items, words) {
    const joined = items.join(""),
      isAscii = !beyondAscii.test(joined);
    const block = this.#allocate(isAscii ? joined.length : 3 * joined.length);
    if (isAscii) encoder.encodeInto(joined, this.#bytes.subarray(block, block + joined.length));
    const table = new Uint32Array(this.#memory.buffer, words, 2 * items.length);
    for (let i = 0, at = block; i < items.length; i++) {
      table[2 * i] = at;
      at += table[2 * i + 1] = isAscii ? items[i].length : this.#write(items[i], at);
    }
    return block;
  }

  /** @param {number} list @param {string[]} items */
  add(list, items) {
    const words = this.#allocate(WORD * items.length),
      blocks = [words];
    try {
      for (let first = 0; first < items.length; first += BATCH)
        blocks.push(this.#copyBatch(items.slice(first, first + BATCH), words + WORD * first));
      if (this.#wasm.add(list, words, items.length)) throw outOfMemory();
    } finally {
      for (const block of blocks) this.#wasm.release(block);
    }
  }

  /** @param {number} list @param {QuerySettings} query @param {RankSettings} settings */
  rank(list, query, { limit, boosts, sort }) {
    this.prepare(query);
    const matches = this.#allocate(SCORED * (limit + boosts.length));
    const boostsAt = matches + SCORED * limit;
    const view = new DataView(this.#memory.buffer);
    boosts.forEach(([index, amount], i) => {
      view.setUint32(boostsAt + SCORED * i, index, true);
      view.setBigInt64(boostsAt + SCORED * i + 8, BigInt(amount), true);
    });
    const total = this.#wasm.rank(list, matches, limit, boostsAt, boosts.length, !sort);

    const indexes = new Uint32Array(Math.min(limit, total)),
      scores = new Float64Array(indexes.length);
    for (let i = 0, at = matches; i < indexes.length; i++, at += SCORED) {
      indexes[i] = view.getUint32(at, true);
      scores[i] = view.getUint32(at + 8, true) + 2 ** 32 * view.getInt32(at + 12, true);
    }
    this.#wasm.release(matches);
    return { indexes, scores, total };
  }
}
