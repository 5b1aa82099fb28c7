// A loaded file and the latest search of it, as two lists of rows: the results and the whole file.
// Positions are those of the composed text. Lines count from 1, and all else from 0.
/** @import { Faststr } from "../faststr.js" */
/** @import { Query } from "./filter.js" */
import { ByteBuffer } from "./byte-buffer.js";
import { Composition } from "./composition.js";
import { filterLines, NO_MATCHES } from "./filter.js";
import { CR, LF, lineStartsOf, rowStartsOf } from "./layout.js";
import { indexesWithin, partsWith, rank } from "./sorted.js";

/**
 * @typedef {"results" | "whole"} ListName
 * @typedef {{text: string, match?: number, position?: number, term?: number}} Piece
 * @typedef {{row: number, position: number, line: number, continues: boolean, goesOn: boolean, pieces: Piece[]}} Row
 */

/**
 * A position, and where it lies in the lists. A hit is what Next and Previous stop at: a match, or
 * the start of a listed line if the query only excludes.
 * @typedef {object} Place
 * @property {number} position
 * @property {number} line
 * @property {number} [column] How many bytes of the line come before it.
 * @property {number} row
 * @property {boolean} isListed Whether the row is among the results.
 * @property {number} listedBefore How many rows of the results come before it.
 * @property {number} hitsBefore
 * @property {number} [hit] The nearest one on the row.
 */

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
/** @type {Uint32Array} */
const NONE = new Uint32Array();

export class Document {
  #faststr;
  #own;
  #composition;
  #lineStarts = NONE;
  #rowStarts = NONE;
  #matches = NO_MATCHES;
  #hits = NONE;
  #listedLines = NONE;
  #listedRows = NONE;

  /** It has no lines until `splitLines` is called. @param {Faststr} faststr @param {Uint8Array} own */
  constructor(faststr, own) {
    this.#faststr = faststr;
    this.#own = own;
    this.#composition = new Composition(faststr, own);
    this.bytes = this.#composition.bytes;
    this.text = this.#composition.text;
  }

  /** Forgets the latest search. @param {boolean} crEndsLine Whether a lone CR does. */
  splitLines(crEndsLine) {
    const lineStarts = lineStartsOf(this.text, this.bytes, crEndsLine);
    this.#rowStarts = rowStartsOf(this.bytes, lineStarts);
    this.#lineStarts = lineStarts;
    this.search({ terms: [], options: {} });
    return { lines: lineStarts.length, rows: this.#rowStarts.length };
  }

  /** @param {Query} query */
  search(query) {
    const lineStarts = this.#lineStarts,
      rowStarts = this.#rowStarts;
    const started = performance.now();
    const { lines, matches } = filterLines(this.#faststr, this.text, lineStarts, query);
    const milliseconds = performance.now() - started;
    const hasMatches = matches.starts.length > 0;
    this.#matches = matches;
    this.#hits = hasMatches ? matches.starts : lines.map((line) => lineStarts[line]);
    this.#listedLines = lines;
    if (rowStarts === lineStarts) this.#listedRows = lines;
    else if (hasMatches) this.#listedRows = partsWith(rowStarts, matches.starts);
    else this.#listedRows = indexesWithin(lineStarts, lines, rowStarts);
    return {
      hits: this.#hits.length,
      lines: lines.length,
      rows: this.#listedRows.length,
      milliseconds,
    };
  }

  /** @param {ListName} list @param {number} from @param {number} to @returns {Row[]} */
  rows(list, from, to) {
    const isResults = list === "results";
    const length = Math.min(to, (isResults ? this.#listedRows : this.#rowStarts).length) - from;
    return Array.from({ length }, (_, i) =>
      this.#row(isResults ? this.#listedRows[from + i] : from + i, isResults),
    );
  }

  /** @param {number} position @returns {Place} */
  placeAt(position) {
    const [row, line] = [rank(this.#rowStarts, position) - 1, rank(this.#lineStarts, position)],
      listedBefore = rank(this.#listedRows, row - 1),
      hitsBefore = rank(this.#hits, position - 1);
    const isOnRow = (/** @type {number} */ hit) =>
      this.#hits[hit] >= this.#rowStarts[row] && this.#hits[hit] < this.#rowEnd(row);
    return {
      position,
      line,
      column: position - this.#lineStarts[line - 1],
      row,
      isListed: this.#listedRows[listedBefore] === row,
      listedBefore,
      hitsBefore,
      hit: [hitsBefore, hitsBefore - 1].find(isOnRow),
    };
  }

  /** @param {number} hit */
  placeOfHit(hit) {
    return this.placeAt(this.#hits[hit]);
  }

  /** @param {ListName} list @param {number} index */
  placeOfRow(list, index) {
    const row = list === "results" ? this.#listedRows[index] : index;
    return this.placeAt(this.#rowStarts[row] ?? this.bytes.length);
  }

  /** It chooses no hit, so that Next finds the line's first. @param {number} line @returns {Place} */
  placeOfLine(line, column = 0) {
    const last = (this.#lineStarts[line] ?? this.bytes.length) - 1;
    return { ...this.placeAt(Math.min(this.#lineStarts[line - 1] + column, last)), hit: undefined };
  }

  /** How many of a list's lines lie in a range. @param {ListName} list @param {number} first @param {number} last */
  countLines(list, first, last) {
    return list === "whole" ? last - first + 1 : this.#listedBetween(first, last).length;
  }

  /** Those lines, as the file has them. @param {ListName} list @param {number} first @param {number} last */
  textOfLines(list, first, last) {
    const startOf = (/** @type {number} */ index) =>
      this.#composition.ownPosition(this.#lineStarts[index] ?? this.bytes.length);
    const output = new ByteBuffer(0);
    if (list === "whole") output.append(this.#own, startOf(first - 1), startOf(last));
    else
      for (const index of this.#listedBetween(first, last))
        output.append(this.#own, startOf(index), startOf(index + 1));
    return new Blob([output.bytes], { type: "text/plain;charset=utf-8" });
  }

  /** @param {number} first @param {number} last */
  #listedBetween(first, last) {
    const lines = this.#listedLines;
    return lines.subarray(rank(lines, first - 2), rank(lines, last - 1));
  }

  /** @param {number} row */
  #rowEnd(row) {
    return this.#rowStarts[row + 1] ?? this.bytes.length;
  }

  /**
   * A row that stands alone shows the whole of each match that starts in it.
   * @param {number} row @param {boolean} standsAlone @returns {Row}
   */
  #row(row, standsAlone) {
    const { bytes } = this,
      { starts, ends, words } = this.#matches;
    const start = this.#rowStarts[row],
      line = rank(this.#lineStarts, start);
    let end = this.#rowEnd(row);
    const goesOn = end < (this.#lineStarts[line] ?? bytes.length);
    if (!goesOn) for (const ending of [LF, CR]) if (end > start && bytes[end - 1] === ending) end--;

    /** @type {Piece[]} */
    const pieces = [];
    let at = this.#composition.ownPosition(start);
    const textUpTo = (/** @type {number} */ to, roundsUp = false) => {
      const from = at;
      at = Math.max(at, this.#composition.ownPosition(to, roundsUp));
      return decoder.decode(this.#own.subarray(from, at));
    };
    for (
      let match = standsAlone ? rank(starts, start - 1) : rank(ends, start);
      starts[match] < end;
      match++
    ) {
      pieces.push({ text: textUpTo(starts[match]) });
      const isCut = !standsAlone && goesOn && ends[match] >= end;
      const text = isCut ? textUpTo(end) : textUpTo(ends[match], true);
      pieces.push({ text, match, position: starts[match], term: words?.[match] ?? 0 });
    }
    pieces.push({ text: textUpTo(end) });
    const continues = start > this.#lineStarts[line - 1];
    return { row, position: start, line, continues, goesOn, pieces };
  }
}
