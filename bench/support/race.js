// Races functions in turns, and checks that they agree. For Node and for browsers.

export const languages = ["english", "russian", "chinese", "code"];

/**
 * @param {() => unknown} work
 * @param {number} repeats
 */
function millisecondsEach(work, repeats) {
  const started = performance.now();
  for (let i = 0; i < repeats; i++) work();
  return (performance.now() - started) / repeats;
}

/**
 * The best time of each contender, in milliseconds.
 * @param {(() => number)[]} contenders
 */
export function race(contenders) {
  const repeats = contenders.map((work) => {
    if (work() !== contenders[0]()) throw new Error("the contenders disagree");
    let count = 1;
    while (millisecondsEach(work, count) * count < 5) count *= 2; // browsers blur their clocks
    return count;
  });
  const best = contenders.map(() => Infinity);
  for (let round = 0; round < 7; round++) {
    contenders.forEach(
      (work, i) => (best[i] = Math.min(best[i], millisecondsEach(work, repeats[i]))),
    );
  }
  return best;
}

/** @param {number[]} values */
export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/**
 * A Markdown table with a column for each language, and their mean.
 * @param {string} title
 * @param {[name: string, byLanguage: number[], unit?: string][]} rows
 */
export function table(title, rows) {
  const lines = rows.map(([name, values, unit = "x"]) => {
    const cells = [...values, geometricMean(values)].map((value) => value.toPrecision(3) + unit);
    return `| ${name} | ${cells.join(" | ")} |`;
  });
  const header = ["| | English | Russian | Chinese | code | mean |", "| --- ".repeat(6) + "|"];
  return ["", `### ${title}`, "", ...header, ...lines].join("\n");
}
