// uFuzzy, as the benchmarks call it.
/** @import uFuzzy from "@leeoniya/ufuzzy" */

/** Its own rules for words know only ASCII. */
export const UNICODE_WORDS = {
  unicode: true,
  interSplit: "[^\\p{L}\\d']+",
  intraSplit: "\\p{Ll}\\p{Lu}",
  intraBound: "\\p{L}\\d|\\d\\p{L}|\\p{Ll}\\p{Lu}",
  intraChars: "[\\p{L}\\d']",
};

/**
 * The indexes of the best matches. Unless told otherwise it takes terms only in their own order, and
 * does not rank more than 1,000 matches.
 * @param {uFuzzy} ranker @param {string[]} items @param {string} query @param {number} limit
 */
export function ranked(ranker, items, query, limit) {
  const [, info, order] = ranker.search(items, query, 3, Infinity);
  return info && order ? order.slice(0, limit).map((i) => info.idx[i]) : [];
}
