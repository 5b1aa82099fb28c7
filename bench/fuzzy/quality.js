// Usage: node quality.js FOLDER [tune | report]. Prints each ranker's mean reciprocal rank of the
// item that a query was typed for, counting only the top 20.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import uFuzzy from "@leeoniya/ufuzzy";
import fuzzysort from "fuzzysort";
import { list } from "../../web/dist/fuzzy.js";
import { ranked, UNICODE_WORDS } from "./ufuzzy.js";
import { queriesFor, STYLES } from "./typing.js";

const [folder, purpose = "report"] = process.argv.slice(2);
const TOP = 20,
  QUERIES = process.env.FASTSTR_QUICK ? 20 : 150; // for each style of each list

/** @typedef {(items: string[], paths: boolean) => (query: string) => string[]} Ranker */

/** @param {number} typos @returns {Ranker} */
const faststr = (typos) => (items, paths) => {
  const prepared = list(items, { paths });
  return (query) =>
    Array.from(prepared.rank(query, { limit: TOP, typos }).indexes, (i) => items[i]);
};

/** @param {string} name @param {(query: string, paths: boolean) => string[]} options @returns {Ranker} */
const program = (name, options) => (items, paths) => {
  const input = Buffer.from(items.join("\n") + "\n");
  return (query) => {
    const { stdout, error } = spawnSync(name, options(query, paths), { input, maxBuffer: 2 ** 28 });
    if (error) throw error;
    return stdout.toString().split("\n", TOP);
  };
};

/** @param {uFuzzy.Options} options @returns {Ranker} */
const ufuzzy = (options) => (items) => {
  const ranker = new uFuzzy({ ...UNICODE_WORDS, ...options });
  return (query) => ranked(ranker, items, query, TOP).map((i) => items[i]);
};

/** A ranker with several settings is given the best of them in each style.
 * @type {Record<string, Ranker[]>} */
const RANKERS = {
  "faststr, `typos = 1`": [faststr(1)],
  faststr: [faststr(0)],
  fzf: ["path", "default"].map((scheme) =>
    program("fzf", (query, paths) => [
      `--filter=${query}`,
      `--scheme=${paths ? scheme : "default"}`,
    ]),
  ),
  // It has no terms, so a space may be better left out.
  fzy: [" ", ""].map((space) =>
    program("fzy", (query) => ["-j1", `--show-matches=${query.replaceAll(" ", space)}`]),
  ),
  fuzzysort: [
    (items) => {
      const prepared = fuzzysort.snapshot(items);
      return (query) =>
        fuzzysort.go(query, prepared, { limit: TOP, threshold: 0 }).map(({ target }) => target);
    },
  ],
  uFuzzy: [ufuzzy({}), ufuzzy({ intraMode: 1 }), ufuzzy({ intraIns: Infinity, intraChars: "." })],
};

/** @param {number[]} values */
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

const lists = readdirSync(folder)
  .filter((name) => name.startsWith(purpose))
  .map((name) => ({
    items: readFileSync(join(folder, name), "utf8").trimEnd().split("\n"),
    paths: name.includes("paths"),
  }));

/** By style. @param {Ranker} ranker */
function reciprocalRanks(ranker) {
  /** @type {number[][]} */
  const ranks = Object.keys(STYLES).map(() => []);
  for (const { items, paths } of lists) {
    const rank = ranker(items, paths);
    Object.keys(STYLES).forEach((style, s) => {
      for (const { query, item } of queriesFor(items, paths, style, QUERIES)) {
        const place = rank(query).indexOf(item) + 1;
        ranks[s].push(place && 1 / place);
      }
    });
  }
  return ranks.map(mean);
}

const columns = [...Object.keys(STYLES), "mean", "mean without slips"];
console.log(`\n### Mean reciprocal rank, on the ${purpose} lists\n`);
console.log(`| | ${columns.join(" | ")} |\n${"| --- ".repeat(columns.length + 1)}|`);
for (const [name, settings] of Object.entries(RANKERS)) {
  const runs = settings.map(reciprocalRanks);
  const best = runs[0].map((_, s) => Math.max(...runs.map((run) => run[s])));
  const cells = [...best, mean(best), mean(best.slice(0, -1))].map((value) => value.toFixed(3));
  console.log(`| ${name} | ${cells.join(" | ")} |`);
}
