// A loaded file, and the matches of the latest search. It is shown in rows: a row is a line, or a
// part of a long one.
/** @import { Faststr, SearchOptions } from "../faststr.js" */

const ROW_BYTES = 320;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/**
 * @typedef {{text: string, match?: number, term?: number}} Piece
 * @typedef {{row: number, line: number, continues: boolean, goesOn: boolean, pieces: Piece[]}} Row
 * @typedef {{row: number, listed?: number, match?: number}} Place `listed` counts the matching rows.
 */

/** How many values are at most `value`. @param {Uint32Array} sorted @param {number} value */
function rank(sorted, value) {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The parts that hold any of the positions. @param {Uint32Array} starts @param {Uint32Array} positions */
function partsWith(starts, positions) {
  const parts = new Uint32Array(Math.min(positions.length, starts.length));
  let count = 0;
  for (let i = 0, part = 0; i < positions.length; i++) {
    while (part + 1 < starts.length && starts[part + 1] <= positions[i]) part++;
    if (count === 0 || parts[count - 1] !== part) parts[count++] = part;
  }
  return parts.subarray(0, count);
}

/** @param {Uint8Array} bytes @param {Uint32Array} lineStarts */
function rowStartsOf(bytes, lineStarts) {
  const starts = new Uint32Array(lineStarts.length + bytes.length / (ROW_BYTES - 3));
  let count = 0;
  for (let line = 0; line < lineStarts.length; line++) {
    const end = line + 1 < lineStarts.length ? lineStarts[line + 1] : bytes.length;
    let at = (starts[count++] = lineStarts[line]);
    while (end - at > ROW_BYTES + 2) {
      at += ROW_BYTES;
      for (let steps = 0; steps < 3 && bytes[at] >> 6 === 2; steps++) at--;
      starts[count++] = at;
    }
  }
  return count === lineStarts.length ? lineStarts : starts.subarray(0, count);
}

export class Document {
  /** @type {{starts: Uint32Array, ends: Uint32Array, words?: Uint32Array}} */
  #matches = { starts: new Uint32Array(), ends: new Uint32Array() };
  /** @type {Uint32Array} */
  #matchingRows = new Uint32Array();

  /** @param {Faststr} faststr @param {Uint8Array} bytes */
  constructor(faststr, bytes) {
    this.faststr = faststr;
    this.bytes = bytes;
    this.text = faststr.load(bytes);
    this.lineStarts = this.text.lineStarts();
    this.rowStarts = rowStartsOf(bytes, this.lineStarts);
  }

  /** @param {string[]} terms @param {SearchOptions} options */
  #find(terms, options) {
    if (terms.length === 1) return this.text.findRanges(terms[0], options);
    if (terms.length === 0) return { starts: new Uint32Array(), ends: new Uint32Array() };
    const dictionary = this.faststr.dictionary(terms, options);
    try {
      return dictionary.findRanges(this.text);
    } finally {
      dictionary.dispose();
    }
  }

  /** @param {string[]} terms @param {SearchOptions} options */
  search(terms, options) {
    const started = performance.now();
    const { starts } = (this.#matches = this.#find(terms, options));
    const milliseconds = performance.now() - started;
    this.#matchingRows = partsWith(this.rowStarts, starts);
    const lines =
      this.rowStarts === this.lineStarts ? this.#matchingRows : partsWith(this.lineStarts, starts);
    return {
      matches: starts.length,
      lines: lines.length,
      rows: this.#matchingRows.length,
      milliseconds,
    };
  }

  /** @param {boolean} onlyMatching @param {number} from @param {number} to @returns {Row[]} */
  rows(onlyMatching, from, to) {
    const length = Math.min(to, (onlyMatching ? this.#matchingRows : this.rowStarts).length) - from;
    return Array.from({ length }, (_, i) =>
      this.#row(onlyMatching ? this.#matchingRows[from + i] : from + i, onlyMatching),
    );
  }

  /** @param {number} match @returns {Place} */
  placeOfMatch(match) {
    const row = rank(this.rowStarts, this.#matches.starts[match]) - 1;
    return { row, listed: rank(this.#matchingRows, row) - 1, match };
  }

  /** With the number of matches before it. @param {number} line From 1. */
  placeOfLine(line) {
    const start = this.lineStarts[line - 1];
    return {
      row: rank(this.rowStarts, start) - 1,
      matchesBefore: rank(this.#matches.starts, start - 1),
    };
  }

  /** The whole of each matching line. */
  matchingLines() {
    const { bytes, lineStarts } = this;
    const lines = partsWith(lineStarts, this.#matches.starts);
    const endOf = (/** @type {number} */ line) => lineStarts[line + 1] ?? bytes.length;
    const result = new Uint8Array(
      lines.reduce((size, line) => size + endOf(line) - lineStarts[line], 0),
    );
    let length = 0;
    for (const line of lines) {
      result.set(bytes.subarray(lineStarts[line], endOf(line)), length);
      length += endOf(line) - lineStarts[line];
    }
    return new Blob([result], { type: "text/plain;charset=utf-8" });
  }

  /**
   * A row that stands alone shows the whole of each match that starts in it.
   * @param {number} row @param {boolean} standsAlone @returns {Row}
   */
  #row(row, standsAlone) {
    const { bytes } = this,
      { starts, ends, words } = this.#matches;
    const start = this.rowStarts[row],
      line = rank(this.lineStarts, start);
    let end = this.rowStarts[row + 1] ?? bytes.length;
    const goesOn = end < (this.lineStarts[line] ?? bytes.length);
    if (!goesOn) for (const ending of [10, 13]) if (end > start && bytes[end - 1] === ending) end--;

    /** @type {Piece[]} */
    const pieces = [];
    let at = start;
    const textUpTo = (/** @type {number} */ to) =>
      decoder.decode(bytes.subarray(at, (at = Math.max(at, to))));
    for (
      let match = standsAlone ? rank(starts, start - 1) : rank(ends, start);
      starts[match] < end;
      match++
    ) {
      pieces.push({ text: textUpTo(starts[match]) });
      const text = textUpTo(standsAlone ? ends[match] : Math.min(ends[match], end));
      pieces.push({ text, match, term: words?.[match] ?? 0 });
    }
    pieces.push({ text: textUpTo(end) });
    return { row, line, continues: start > this.lineStarts[line - 1], goesOn, pieces };
  }
}
