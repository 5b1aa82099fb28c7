// Usage: node speed.js FOLDER. The best 100 of each list, against fuzzysort and uFuzzy.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import uFuzzy from "@leeoniya/ufuzzy";
import fuzzysort from "fuzzysort";
import { list } from "../../web/dist/fuzzy.js";
import { geometricMean } from "../support/race.js";
import { ranked, UNICODE_WORDS } from "./ufuzzy.js";

const BEST = 100;

/** The best time of each, in turns. They match differently, so no results are compared.
 * @param {(() => unknown)[]} contenders @param {() => unknown} [reset] Is not timed. */
function milliseconds(contenders, reset) {
  const best = contenders.map(() => Infinity);
  for (let round = 0; round < 4; round++) {
    reset?.();
    contenders.forEach((work, i) => {
      const started = performance.now();
      work();
      best[i] = Math.min(best[i], performance.now() - started);
    });
  }
  return best;
}

const rows = readFileSync(new URL("queries.tsv", import.meta.url), "utf8").trimEnd().split("\n"); // prettier-ignore
for (const [name, ...queries] of rows.map((row) => row.split("\t"))) {
  const items = readFileSync(join(process.argv[2], `speed-${name}`), "utf8").trimEnd().split("\n"); // prettier-ignore
  const paths = name === "paths";
  const [building] = milliseconds([() => list(items, { paths }).dispose()]);
  const ours = list(items, { paths }),
    snapshot = fuzzysort.snapshot(items),
    ufuzzy = new uFuzzy(paths ? {} : UNICODE_WORDS);
  console.log(`\n### ${name} in JavaScript, in milliseconds\n`);
  console.log(
    "| query | faststr | fuzzysort | uFuzzy | against the better |\n" + "| --- ".repeat(5) + "|",
  );
  const ratios = queries.map((query) => {
    const times = milliseconds(
      [
        () => ours.rank(query, { limit: BEST }),
        () => fuzzysort.go(query, snapshot, { limit: BEST, threshold: 0 }),
        () => ranked(ufuzzy, items, query, BEST),
      ],
      () => fuzzysort.go("\0", snapshot),
    ); // a snapshot remembers the matches of its last query
    const ratio = Math.min(times[1], times[2]) / times[0];
    console.log(
      `| ${query} | ${times.map((time) => time.toFixed(2)).join(" | ")} | ${ratio.toFixed(1)}x |`,
    );
    return ratio;
  });
  console.log(
    `\nMean ${geometricMean(ratios).toFixed(1)}x, worst ${Math.min(...ratios).toFixed(2)}x.`,
  );
  console.log(`Building takes ${((1e6 * building) / items.length).toFixed(0)} ns an item.`);
}
