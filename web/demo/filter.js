// Works out which lines a query lists, and the matches on them.
/** @import { Faststr, LoadedBytes, SearchOptions } from "../faststr.js" */
import { indexesWithin, partsWith, sift } from "./sorted.js";

/**
 * A line is listed if it has any term to find, every required term, and no excluded one.
 * @typedef {"find" | "require" | "exclude"} Role
 * @typedef {{text: string, role: Role}} Term
 * @typedef {{terms: Term[], options: SearchOptions}} Query
 * @typedef {{starts: Uint32Array, ends: Uint32Array, words?: Uint32Array}} Matches
 *   `words` numbers the terms that are not excluded, if there are several.
 */

/** @type {Matches} */
export const NO_MATCHES = { starts: new Uint32Array(), ends: new Uint32Array() };

/** @param {Faststr} faststr @param {LoadedBytes} text @param {Term[]} terms @param {SearchOptions} options @returns {Matches} */
function matchesOf(faststr, text, terms, options) {
  const needles = terms.map((term) => term.text.normalize());
  if (needles.length === 0) return NO_MATCHES;
  if (needles.length === 1) return text.findRanges(needles[0], options);
  const dictionary = faststr.dictionary(needles, options);
  try {
    return dictionary.findRanges(text);
  } finally {
    dictionary.dispose();
  }
}

/** @param {Matches} matches @param {Uint32Array} indexes @returns {Matches} */
function pick({ starts, ends, words }, indexes) {
  const from = (/** @type {Uint32Array} */ values) => indexes.map((index) => values[index]);
  return { starts: from(starts), ends: from(ends), words: words && from(words) };
}

/**
 * @param {Faststr} faststr @param {LoadedBytes} text @param {Uint32Array} lineStarts @param {Query} query
 * @returns {{lines: Uint32Array, matches: Matches}} Lines count from 0.
 */
export function filterLines(faststr, text, lineStarts, { terms, options }) {
  if (terms.length === 0) return { lines: new Uint32Array(), matches: NO_MATCHES };
  if (options.ignoreAccents && terms.some((term) => /^[\u0300-\u036f]+$/.test(term.text)))
    throw new Error('a term has only accents, which "Any accents" ignores');
  // Only an empty needle is found in an empty text.
  if (options.loose && terms.some((term) => faststr.includes("", term.text, options)))
    throw new Error('a term has only accents or invisible characters, which "Loose" ignores');
  const withRole = (/** @type {Role} */ role) => terms.filter((term) => term.role === role);
  const linesWithAny = (/** @type {Term[]} */ some) =>
    partsWith(lineStarts, matchesOf(faststr, text, some, options).starts);
  const marked = terms.filter((term) => term.role !== "exclude"),
    [sought, required, excluded] = [withRole("find"), withRole("require"), withRole("exclude")];

  const matches = matchesOf(faststr, text, marked, options);
  const candidates = marked.length
    ? partsWith(lineStarts, matches.starts)
    : lineStarts.map((_, line) => line);
  let lines = candidates;
  if (required.length && marked.length > 1) {
    // One term's match can hide another's, as "error" hides "err", so each gets a search of its own.
    for (const term of required) lines = sift(lines, linesWithAny([term]), true);
    if (sought.length) lines = sift(lines, linesWithAny(sought), true);
  }
  if (excluded.length) lines = sift(lines, linesWithAny(excluded), false);
  if (lines.length === candidates.length) return { lines, matches };
  return { lines, matches: pick(matches, indexesWithin(lineStarts, lines, matches.starts)) };
}
