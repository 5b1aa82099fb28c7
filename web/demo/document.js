// A loaded file and the lines that match the latest search.

/** A line is shown up to this many bytes, starting a little before its first match. */
const SHOWN = 400,
  LEAD_IN = 40;
const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** @typedef {{number: number, pieces: string[]}} Row The odd pieces are matches. */

/** The first index whose value is at least `value`. @param {Uint32Array} sorted @param {number} value */
function lowerBound(sorted, value) {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export class Document {
  /** @type {Uint32Array} */
  #matches = new Uint32Array();
  /** @type {Uint32Array | undefined} The lines that hold a match; with no search, all are shown. */
  #shownLines;
  #needleSize = 0;

  /** @param {import("../faststr.js").Faststr} faststr @param {Uint8Array} bytes */
  constructor(faststr, bytes) {
    this.bytes = bytes;
    this.text = faststr.load(bytes);
    this.lineStarts = this.text.lineStarts();
  }

  /** @param {string} needle @param {boolean} ignoreCase */
  search(needle, ignoreCase) {
    const started = performance.now();
    const matches = (this.#matches = needle
      ? this.text.findAll(needle, { ignoreCase })
      : new Uint32Array());
    const milliseconds = performance.now() - started;
    this.#needleSize = new TextEncoder().encode(needle).length;

    const starts = this.lineStarts,
      lines = new Uint32Array(Math.min(matches.length, starts.length));
    let count = 0;
    for (let i = 0, line = 0; i < matches.length; i++) {
      while (line + 1 < starts.length && starts[line + 1] <= matches[i]) line++;
      if (count === 0 || lines[count - 1] !== line) lines[count++] = line;
    }
    this.#shownLines = needle ? lines.subarray(0, count) : undefined;
    return { matches: matches.length, rows: (this.#shownLines ?? starts).length, milliseconds };
  }

  /** @param {number} first @param {number} count @returns {Row[]} */
  rows(first, count) {
    const length = Math.min(count, (this.#shownLines ?? this.lineStarts).length - first);
    return Array.from({ length }, (_, i) => this.#row(this.#shownLines?.[first + i] ?? first + i));
  }

  /** Back to the start of a character. @param {number} at */
  #boundary(at) {
    for (let steps = 0; steps < 3 && this.bytes[at] >> 6 === 2; steps++) at--;
    return at;
  }

  /** @param {number} line @returns {Row} */
  #row(line) {
    const { bytes } = this,
      matches = this.#matches,
      lineStart = this.lineStarts[line];
    let lineEnd = this.lineStarts[line + 1] ?? bytes.length;
    for (const ending of [10, 13])
      if (lineEnd > lineStart && bytes[lineEnd - 1] === ending) lineEnd--;

    let match = lowerBound(matches, lineStart);
    const clipsStart = lineEnd - lineStart > SHOWN && matches[match] - lineStart > 2 * LEAD_IN;
    const start = clipsStart ? this.#boundary(matches[match] - LEAD_IN) : lineStart;
    const end = lineEnd - start > SHOWN ? this.#boundary(start + SHOWN) : lineEnd;
    const cuts = [start];
    for (; matches[match] < end; match++)
      cuts.push(matches[match], Math.min(matches[match] + this.#needleSize, end));

    const pieces = cuts.map((cut, i) => decoder.decode(bytes.subarray(cut, cuts[i + 1] ?? end)));
    if (clipsStart) pieces[0] = "…" + pieces[0];
    if (end < lineEnd) pieces[pieces.length - 1] += "…";
    return { number: line + 1, pieces };
  }
}
