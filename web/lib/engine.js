// One wasm instance: its memory, and the needles that are prepared in it.
/** @import { Settings } from "./settings.js" */
import { asBytes, checkSize, wrongType } from "./arguments.js";
import { faultOf, outOfMemory } from "./faults.js";
import { BRIEF, EXACT, LATIN1_TEXT, LOOSE, U16 } from "./settings.js";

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
const encodingFlags = (encoding) => [0, U16 | LATIN1_TEXT, U16][encoding];

/** How a search by characters takes its needles and lists. @param {number} encoding The text's. */
const needleEncoding = (encoding) => (encoding === BYTES ? BYTES : UTF16);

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
/**
 * With loose, same or skip, choosing probes takes as long as a search of this many units without
 * them. So a needle gets its probes only once it has that much to search, in one text or in many.
 */
const WORTH_PROBES = 2000;

/** A needle that is prepared in wasm memory. */
class Prepared {
  /** @type {unknown} The needle, if it is a string and so cannot have changed since. */
  needle = this; // equal to nothing that a caller has
  encoding = 0;
  settings = EXACT;
  length = 0;
  /** Whether it has no probes yet. If so, `searched` counts the units of its texts. */
  isBrief = false;
  searched = 0;
  units = new Area();
  finder = new Area();

  /** @param {unknown} needle @param {number} encoding @param {Settings} settings */
  isFor(needle, encoding, settings) {
    return needle === this.needle && settings === this.settings && encoding === this.encoding;
  }
}

export class Engine {
  #heap = new Uint8Array();
  #numbers = new Uint32Array();
  #setArea = new Area();
  #windowArea = new Area();
  #cache = Array.from({ length: CACHED_NEEDLES }, () => new Prepared());
  #nextVictim = 0;
  #uncached = new Prepared();
  /** The needle that the wasm searches use. */
  #current = this.#uncached;
  /** The `skip` and `same` that were last copied to wasm memory. */
  #lists = { settings: EXACT, encoding: -1, address: 0 };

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
    /** @type {FinalizationRegistry<number> | undefined} */
    this.streams = this.registry && new FinalizationRegistry(this.wasm.closeStream);
  }

  /** Follows each call that can grow the memory, which detaches every view of it. */
  #renewHeap() {
    if (this.#heap.length === 0) this.#heap = new Uint8Array(this.memory.buffer);
  }

  /** The memory, for reading what a stream's call has given. */
  get numbers() {
    this.#renewHeap();
    if (this.#numbers.length === 0) this.#numbers = new Uint32Array(this.memory.buffer);
    return this.#numbers;
  }

  /** @param {number} size */
  allocate(size) {
    const address = this.wasm.allocate(size);
    this.#renewHeap();
    if (!address) throw outOfMemory(`${size} more bytes`);
    return address;
  }

  /**
   * An array of faststr_word, followed by their texts. The caller frees it.
   * @param {(string | Uint8Array)[]} words @param {number} encoding
   */
  #allocateWords(words, encoding) {
    const shift = unitShift(encoding);
    const list = this.allocate(words.reduce((sum, word) => sum + 8 + (word.length << shift), 0));
    const table = new Uint32Array(this.memory.buffer, list, 2 * words.length);
    let at = list + table.byteLength;
    words.forEach((word, i) => {
      this.write((table[2 * i] = at), word, encoding, 0, (table[2 * i + 1] = word.length));
      at += word.length << shift;
    });
    return list;
  }

  /**
   * Sets the options of the next wasm call that builds a dictionary or a finder with options.
   * @param {Settings} settings @param {number} encoding The text's. @param {number} [hints]
   */
  #setOptions(settings, encoding, hints = 0) {
    const { flags, same, skip } = settings,
      held = needleEncoding(encoding);
    if (settings !== this.#lists.settings || held !== this.#lists.encoding) {
      const lists = [skip, ...same].map((list) => (held === BYTES ? encoder.encode(list) : list));
      const address = this.#allocateWords(lists, held);
      this.wasm.release(this.#lists.address);
      this.#lists = { settings, encoding: held, address };
    }
    const allFlags = (flags & ~LOOSE) | encodingFlags(encoding) | hints;
    this.wasm.setOptions(allFlags, flags & LOOSE, this.#lists.address, same.length);
  }

  /** Why that call failed. */
  #fault() {
    const [status, culprit] = this.batch(2);
    return faultOf(status, culprit, this.wasm.conflictOf);
  }

  /** @param {(string | Uint8Array)[]} words @param {number} encoding The texts'. @param {Settings} settings */
  buildDictionary(words, encoding, settings) {
    this.#setOptions(settings, encoding);
    const list = this.#allocateWords(words, needleEncoding(encoding));
    const address = this.wasm.buildDictionary(list, words.length);
    this.wasm.release(list);
    this.#renewHeap();
    if (!address) throw this.#fault();
    return address;
  }

  /** @param {number} dictionary @param {number} hold */
  openStream(dictionary, hold) {
    const address = this.wasm.openStream(dictionary, hold);
    this.#renewHeap();
    return address;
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
   * Makes this the needle of the wasm searches. Returns the units that a match takes. For a search by
   * characters that is only a lower bound, which is 0 if the needle is empty.
   * @param {unknown} needle @param {number} encoding @param {Settings} settings
   * @param {number} extent How many units it is about to search.
   */
  prepare(needle, encoding, settings, extent) {
    const current = this.#current;
    // This is small enough for a JavaScript engine to inline in a loop of searches. There, comparing
    // with a boolean is also quicker than a test of truth.
    return current.isFor(needle, encoding, settings) && current.isBrief === false
      ? current.length
      : this.#switchTo(needle, encoding, settings, extent);
  }

  /** @param {unknown} needle @param {number} encoding @param {Settings} settings @param {number} extent */
  #switchTo(needle, encoding, settings, extent) {
    const cached = this.#lookUp(needle, encoding, settings);
    if (cached === undefined) return this.#prepareAnew(needle, encoding, settings, extent);
    if (cached.isBrief && (cached.searched += extent) >= WORTH_PROBES)
      return this.#prepareAnew(needle, encoding, settings, cached.searched, cached);
    return this.#use(cached);
  }

  /** @param {unknown} needle @param {number} encoding @param {Settings} settings */
  #lookUp(needle, encoding, settings) {
    const cache = this.#cache;
    for (let i = 0; i < CACHED_NEEDLES; i++)
      if (cache[i].isFor(needle, encoding, settings)) return cache[i];
    return this.#uncached.isFor(needle, encoding, settings) ? this.#uncached : undefined;
  }

  /** @param {Prepared} prepared */
  #use(prepared) {
    this.wasm.useFinder(prepared.finder.address);
    this.#current = prepared;
    return prepared.length;
  }

  /**
   * @param {unknown} needle @param {number} encoding @param {Settings} settings @param {number} extent
   * @param {Prepared} [place] Where the needle already is.
   * @returns {number}
   */
  #prepareAnew(needle, encoding, settings, extent, place) {
    const ownEncoding = settings.byCharacters ? needleEncoding(encoding) : encoding;
    const units = needleUnits(needle, ownEncoding);
    if (units === undefined) {
      if (settings.hasEquivalences) this.prepare("", encoding, settings, 0); // throws if they are at fault
      return IMPOSSIBLE;
    }
    const prepared = place ?? this.#placeFor(needle);
    prepared.needle = prepared; // in case a line below throws
    prepared.encoding = encoding;
    prepared.settings = settings;
    prepared.isBrief = settings.hasEquivalences && extent < WORTH_PROBES;
    prepared.searched = extent;
    this.#copy(prepared.units, units, ownEncoding);
    prepared.length = settings.hasEquivalences
      ? this.#makeFinderWith(prepared, units.length)
      : this.#makeFinder(prepared, units.length);
    if (typeof needle === "string") prepared.needle = needle;
    return this.#use(prepared);
  }

  /** @param {unknown} needle */
  #placeFor(needle) {
    if (typeof needle !== "string" || needle.length > LONGEST_CACHED) return this.#uncached;
    this.#releaseLongNeedle();
    const victim = this.#cache[this.#nextVictim];
    this.#nextVictim = (this.#nextVictim + 1) % CACHED_NEEDLES;
    return victim;
  }

  /** Returns what prepare() does. @param {Prepared} prepared @param {number} length The needle's. */
  #makeFinder({ finder, units, encoding, settings: { flags, byCharacters } }, length) {
    const memory = this.#reserveFinder(finder, this.wasm.finderSize(length, +byCharacters));
    return byCharacters
      ? this.wasm.prepareCharacters(memory, units.address, length, flags | encodingFlags(encoding))
      : this.wasm.prepare(memory, units.address, length, flags | (encoding === UTF16 ? U16 : 0));
  }

  /** The same with loose, same or skip. @param {Prepared} prepared @param {number} length */
  #makeFinderWith({ finder, units, encoding, settings, isBrief }, length) {
    this.#setOptions(settings, encoding, isBrief ? BRIEF : 0);
    const memory = this.#reserveFinder(finder, this.wasm.finderSizeWith(units.address, length));
    const fewest = this.wasm.prepareWith(memory, units.address, length);
    if (fewest < 0) throw this.#fault();
    return fewest;
  }

  /** @param {Area} area @param {number} size 0 if the needle is too long. */
  #reserveFinder(area, size) {
    if (size === 0)
      throw new RangeError("faststr: with these options, a needle has at most 2^26 units");
    return area.reserve(this, size);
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
