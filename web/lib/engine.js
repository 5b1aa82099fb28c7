// One wasm instance: its memory, and the needles that are prepared in it.
import { asBytes, checkSize, wrongType } from "./arguments.js";
import { BY_CHARACTERS, LATIN1_TEXT, U16 } from "./options.js";

/** How a text is held. A string is held in Latin-1 if it fits, which halves the bytes to scan. */
export const BYTES = 0,
  LATIN1 = 1,
  UTF16 = 2;

/** What prepare() gives for a needle that the text's encoding cannot hold: longer than any text. */
export const IMPOSSIBLE = 0x7fffffff;
const KEPT_AREA = 1 << 18;

const beyondLatin1 = /[\u0100-\uffff]/;
const loneSurrogate = /\p{Surrogate}/u;
const encoder = new TextEncoder();
/** @type {any} Under Node, this copies a string at the speed of memcpy. */
const NodeBuffer = Reflect.get(globalThis, "Buffer");

/** @param {string} text */
export const encodingFor = (text) => (beyondLatin1.test(text) ? UTF16 : LATIN1);

/** @param {number} encoding The bytes in one of its units, as a power of two. */
export const unitShift = (encoding) => (encoding === UTF16 ? 1 : 0);

/** Or undefined, if it has a lone surrogate. @param {string} text */
export const utf8Of = (text) => (loneSurrogate.test(text) ? undefined : encoder.encode(text));

/** What tells C that texts have this encoding, and that a string's needles are UTF-16. @param {number} encoding */
export const encodingFlags = (encoding) => [0, U16 | LATIN1_TEXT, U16][encoding];

/** A block that is reused, and given back after an unusually large need. */
class Area {
  address = 0;
  size = 0;

  /** @param {Engine} engine @param {number} size */
  reserve(engine, size) {
    if (size > this.size || this.size > Math.max(KEPT_AREA, 4 * size)) {
      engine.wasm.release(this.address);
      this.address = this.size = 0; // in case the next line throws
      this.address = engine.allocate(size);
      this.size = size;
    }
    return this.address;
  }
}

/** A program may take turns with eight needles, on strings of both encodings. */
const CACHED_NEEDLES = 16;
/** A longer needle is remembered only until the next such one, so that the cache stays small. */
const LONGEST_CACHED = 256;

/** A needle that is prepared in wasm memory. */
class Prepared {
  /** @type {unknown} The needle, if it is a string and so cannot have changed since. */
  needle = this; // equal to nothing that a caller has
  kind = 0;
  length = 0;
  units = new Area();
  finder = new Area();
}

export class Engine {
  #heap = new Uint8Array();
  #setArea = new Area();
  #windowArea = new Area();
  #cache = Array.from({ length: CACHED_NEEDLES }, () => new Prepared());
  #nextVictim = 0;
  #uncached = new Prepared();
  /** The needle that the wasm searches use. */
  #current = this.#uncached;

  /** @param {WebAssembly.Instance} instance */
  constructor(instance) {
    /** @type {Record<string, (...args: number[]) => number>} See exports.c. */
    this.wasm = /** @type {any} */ (instance.exports);
    this.memory = /** @type {WebAssembly.Memory} */ (instance.exports.memory);
    this.wasm._initialize?.();
    this.#heap = new Uint8Array(this.memory.buffer);
    const name = this.#heap.subarray(this.wasm.backend());
    this.backend = String.fromCharCode(...name.subarray(0, name.indexOf(0)));
    this.batchSize = this.wasm.batchSize();
    /** @type {FinalizationRegistry<number> | undefined} */
    this.registry = globalThis.FinalizationRegistry && new FinalizationRegistry(this.wasm.release);
    /** @type {FinalizationRegistry<number> | undefined} */
    this.dictionaries = this.registry && new FinalizationRegistry(this.wasm.freeDictionary);
  }

  /**
   * Follows each call that can grow the memory, which detaches every view of it.
   * @param {number} address @param {string} need
   */
  #allocated(address, need) {
    if (this.#heap.length === 0) this.#heap = new Uint8Array(this.memory.buffer);
    if (!address)
      throw new RangeError(`faststr: out of memory for ${need}; dispose of other texts`);
    return address;
  }

  /** @param {number} size */
  allocate(size) {
    return this.#allocated(this.wasm.allocate(size), `${size} more bytes`);
  }

  /** Frees the list. @param {number} list @param {number} count @param {number} flags */
  buildDictionary(list, count, flags) {
    const address = this.wasm.buildDictionary(list, count, flags);
    this.wasm.release(list);
    return this.#allocated(address, "the dictionary");
  }

  /** @param {number} address @param {number} length @param {number} encoding */
  readString(address, length, encoding) {
    const units =
      encoding === UTF16
        ? new Uint16Array(this.#heap.buffer, address, length)
        : this.view(address, length);
    let text = "";
    for (let at = 0; at < length; at += 8192)
      text += Reflect.apply(String.fromCharCode, undefined, units.subarray(at, at + 8192));
    return text;
  }

  /** @param {number} address @param {number} length */
  view(address, length) {
    return this.#heap.subarray(address, address + length);
  }

  /** @param {number} count */
  batch(count) {
    return new Uint32Array(this.memory.buffer, this.wasm.batch(), count);
  }

  /**
   * Copies `length` units of an input, from `start` on.
   * @param {number} address @param {string | Uint8Array} input @param {number} encoding
   * @param {number} start @param {number} length
   */
  write(address, input, encoding, start, length) {
    const heap = this.#heap;
    if (typeof input !== "string") {
      if (length <= 16) for (let i = 0; i < length; i++) heap[address + i] = input[start + i];
      else if (length === input.length) heap.set(input, address);
      else heap.set(new Uint8Array(input.buffer, input.byteOffset + start, length), address);
    } else if (NodeBuffer && length > 256) {
      const target = NodeBuffer.from(heap.buffer, address, length << unitShift(encoding));
      target.write(input.slice(start, start + length), encoding === UTF16 ? "utf16le" : "latin1");
    } else {
      const units =
        encoding === UTF16
          ? new Uint16Array(heap.buffer, address, length)
          : this.view(address, length);
      for (let i = 0; i < length; i++) units[i] = input.charCodeAt(start + i);
    }
  }

  /** Room for a part of an input, until the next call. @param {number} size */
  window(size) {
    return this.#windowArea.reserve(this, size);
  }

  /**
   * Makes this the needle of the wasm searches. Returns the fewest units that a match takes, which
   * is all that it takes unless the search is by characters.
   * @param {unknown} needle @param {number} encoding @param {number} flags
   */
  prepare(needle, encoding, flags) {
    const kind = 4 * flags + encoding;
    const current = this.#current;
    if (needle === current.needle && kind === current.kind) return current.length;
    const cache = this.#cache;
    for (let i = 0; i < CACHED_NEEDLES; i++)
      if (needle === cache[i].needle && kind === cache[i].kind) return this.#use(cache[i]);
    return this.#prepareAnew(needle, encoding, flags, kind);
  }

  /** @param {Prepared} prepared */
  #use(prepared) {
    this.wasm.useFinder(prepared.finder.address);
    this.#current = prepared;
    return prepared.length;
  }

  /** @param {unknown} needle @param {number} encoding @param {number} flags @param {number} kind */
  #prepareAnew(needle, encoding, flags, kind) {
    const byCharacters = flags & BY_CHARACTERS;
    const ownEncoding = byCharacters && encoding === LATIN1 ? UTF16 : encoding;
    const units = needleUnits(needle, ownEncoding);
    if (units === undefined) return IMPOSSIBLE;
    let prepared = this.#uncached;
    if (typeof needle === "string" && needle.length <= LONGEST_CACHED) {
      this.#releaseLongNeedle();
      prepared = this.#cache[this.#nextVictim];
      this.#nextVictim = (this.#nextVictim + 1) % CACHED_NEEDLES;
    }
    prepared.needle = prepared; // in case a line below throws
    const address = this.#copy(prepared.units, units, ownEncoding);
    const size = this.wasm.finderSize(units.length, byCharacters);
    if (size === 0)
      throw new RangeError("faststr: with these options, a needle has at most 2^26 units");
    const memory = prepared.finder.reserve(this, size);
    prepared.length = byCharacters
      ? this.wasm.prepareCharacters(memory, address, units.length, flags | encodingFlags(encoding))
      : this.wasm.prepare(memory, address, units.length, flags | (encoding === UTF16 ? U16 : 0));
    prepared.kind = kind;
    if (typeof needle === "string") prepared.needle = needle;
    return this.#use(prepared);
  }

  /** An area gives back an unusually large block when it is next asked for a small one. */
  #releaseLongNeedle() {
    const uncached = this.#uncached;
    uncached.needle = uncached;
    uncached.units.reserve(this, 0);
    uncached.finder.reserve(this, 0);
  }

  /** @param {unknown} bytes @param {boolean} ignoreCase */
  prepareSet(bytes, ignoreCase) {
    let members = typeof bytes === "string" ? encoder.encode(bytes) : asBytes(bytes, "the set");
    if (typeof bytes === "string" && members.length !== bytes.length) {
      throw new RangeError(
        "faststr: a set given as a string must be ASCII; pass other bytes in a Uint8Array",
      );
    }
    if (ignoreCase) {
      const letters = [...new Set(members)].filter((byte) => ((byte | 32) - 97) >>> 0 < 26);
      members = Uint8Array.of(...new Set(members), ...letters.map((byte) => byte ^ 32));
    }
    this.wasm.prepareSet(this.#copy(this.#setArea, members, BYTES), members.length);
  }

  /** @param {Area} area @param {string | Uint8Array} units @param {number} encoding */
  #copy(area, units, encoding) {
    const size = units.length << unitShift(encoding);
    checkSize("the needle", size);
    const address = area.reserve(this, Math.max(size, 256));
    this.write(address, units, encoding, 0, units.length);
    return address;
  }
}

/**
 * The needle in the text's units, or undefined if no such text can hold it.
 * @param {unknown} needle @param {number} encoding
 */
function needleUnits(needle, encoding) {
  if (typeof needle !== "string") {
    if (encoding !== BYTES) throw wrongType("the needle of a string", "a string", needle);
    return asBytes(needle, "the needle");
  }
  if (encoding === BYTES) return utf8Of(needle);
  return encoding === LATIN1 && beyondLatin1.test(needle) ? undefined : needle;
}
