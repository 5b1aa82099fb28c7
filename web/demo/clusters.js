// Finds the places in UTF-8 that composing (Unicode's NFC) changes. A cluster is a character with the
// marks or Hangul jamo that follow it, and composing never reaches from one cluster into the next.

/** The first bytes of every character that composing may touch. ASCII, and most Latin, Cyrillic and Han, have others. */
export const SUSPECT_LEADS = Uint8Array.from(
  [
    [0xcc, 0xce],
    [0xd2, 0xd2],
    [0xd6, 0xe3],
    [0xea, 0xea],
    [0xef, 0xf0],
  ].flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, i) => first + i)),
);

/** Sorting marks takes quadratic time, so a run longer than any language's is composed in pieces. */
const LONGEST_CLUSTER = 128;

const STAYS = 1,
  CHANGES_ALONE = 2,
  JOINS_PREVIOUS = 3;
/** Marks, Hangul's vowels and final consonants, and two Kirat Rai vowels that count as letters. */
const JOINER = /[\p{M}\u1161-\u1175\u11a8-\u11c2\u{16d67}\u{16d68}]/u;
/** By code point, filled in as they are met. */
const kinds = new Uint8Array(0x110000);

/** @param {number} point */
function classify(point) {
  const character = String.fromCodePoint(point);
  if (JOINER.test(character)) return JOINS_PREVIOUS;
  return character.normalize() === character ? STAYS : CHANGES_ALONE;
}

/** @param {number} point */
const widthOf = (point) => (point < 0x80 ? 1 : point < 0x800 ? 2 : point < 0x10000 ? 3 : 4);

/** Or -1, for a bad byte and at the end. @param {Uint8Array} bytes @param {number} at */
function codePointAt(bytes, at) {
  if (at >= bytes.length) return -1;
  const lead = bytes[at];
  if (lead < 0x80) return lead;
  const width = Math.clz32(~lead << 24); // the lead byte's leading ones
  if (width < 2 || width > 4 || at + width > bytes.length) return -1;
  let point = lead & (0x7f >> width);
  for (let i = 1; i < width; i++) {
    if (bytes[at + i] >> 6 !== 2) return -1;
    point = (point << 6) | (bytes[at + i] & 0x3f);
  }
  const isSurrogate = point >> 11 === 0xd800 >> 11;
  return widthOf(point) === width && point < kinds.length && !isSurrogate ? point : -1;
}

const CACHE_BITS = 16;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true }),
  encoder = new TextEncoder();

export class Clusters {
  #bytes;
  /**
   * A text repeats its clusters, and `normalize` is slow, so answers are kept by a hash of the bytes.
   * @type {({start: number, length: number, composed?: Uint8Array} | undefined)[]}
   */
  #cache = new Array(1 << CACHE_BITS);

  /** @param {Uint8Array} bytes */
  constructor(bytes) {
    this.#bytes = bytes;
  }

  /**
   * Visits the clusters that start in a range and change. Returns where the next cluster starts.
   * @param {number} from The start of a cluster. @param {number} to
   * @param {(start: number, end: number, composed: Uint8Array) => void} visit
   */
  forEachChange(from, to, visit) {
    const bytes = this.#bytes,
      limit = Math.min(to, bytes.length);
    for (let at = from, start = from, mayChange = false; ;) {
      const point = codePointAt(bytes, at);
      const kind = point < 0x80 ? STAYS : (kinds[point] ||= classify(point));
      if (kind !== JOINS_PREVIOUS || at - start >= LONGEST_CLUSTER) {
        const composed = mayChange && this.#composed(start, at);
        if (composed) visit(start, at, composed);
        if (at >= limit) return at;
        start = at;
        mayChange = false;
      }
      if (kind !== STAYS) mayChange = true;
      at += widthOf(point);
      if (point < 0x20) start = at; // line ends and bad bytes belong to no cluster
    }
  }

  /** Or undefined, if the cluster is composed already. @param {number} start @param {number} end */
  #composed(start, end) {
    const bytes = this.#bytes,
      length = end - start;
    let hash = 0;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at], 0x9e3779b1);
    const slot = hash >>> (32 - CACHE_BITS),
      known = this.#cache[slot];
    if (known?.length === length) {
      let same = 0;
      while (same < length && bytes[known.start + same] === bytes[start + same]) same++;
      if (same === length) return known.composed;
    }
    const before = decoder.decode(bytes.subarray(start, end)),
      after = before.normalize();
    const composed = after === before ? undefined : encoder.encode(after);
    this.#cache[slot] = { start, length, composed };
    return composed;
  }
}
