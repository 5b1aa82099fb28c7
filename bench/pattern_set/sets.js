// Usage: node sets.js FOLDER. Races faststr/patterns against one RegExp of alternatives.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { patterns } from "../../web/dist/patterns.js";
import { geometricMean, race } from "../support/race.js";

/** @param {string} name */
const read = (name) => readFileSync(join(process.argv[2], name), "utf8");

/** @param {ArrayLike<number>} values */
function sum(values) {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** It has a group for each alternative, to tell which matched. @param {string[]} sources @param {string} flags */
const numbered = (sources, flags) => new RegExp(sources.map((s) => `(${s})`).join("|"), flags);

/** @param {RegExpExecArray} match */
function numberOf(match) {
  let number = 1;
  while (match[number] === undefined) number++;
  return number;
}

/**
 * For each kind of work: faststr, and the RegExp.
 * @type {Record<string, (set: ReturnType<patterns>, sources: string[], text: string, lines: string[]) => (() => number)[]>}
 */
const WORKS = {
  tokens(set, sources, text) {
    const regex = numbered(
      sources.map((source) => source.slice(1)),
      "sy",
    );
    return [
      () => {
        let total = 0;
        for (let at = 0; at < text.length;) {
          const token = set.find(text, at);
          at = token ? token.end : at + 1;
          total += token ? token.word + 1 : 0;
        }
        return total;
      },
      () => {
        let total = 0;
        for (let at = 0; at < text.length;) {
          regex.lastIndex = at;
          const match = regex.exec(text);
          at = match ? regex.lastIndex : at + 1;
          total += match ? numberOf(match) : 0;
        }
        return total;
      },
    ];
  },
  // One RegExp cannot tell all that match. So it picks the lines, and each is then tried on its own.
  which(set, sources, _, lines) {
    const any = new RegExp(sources.join("|"), "s"),
      each = sources.map((source) => new RegExp(source, "s"));
    return [
      () => lines.reduce((total, line) => total + set.which(line).length, 0),
      () =>
        lines.reduce(
          (total, line) =>
            total + (any.test(line) ? each.filter((one) => one.test(line)).length : 0),
          0,
        ),
    ];
  },
  first(set, sources, _, lines) {
    const regex = numbered(sources, "s");
    return [
      () => lines.reduce((total, line) => total + (set.find(line)?.word ?? -1) + 1, 0),
      () =>
        lines.reduce((total, line) => {
          const match = regex.exec(line);
          return total + (match ? numberOf(match) : 0);
        }, 0),
    ];
  },
  // The RegExp need not tell which matched. The two texts take turns, so that each call has to copy one.
  every(set, sources, text) {
    const regex = new RegExp(sources.join("|"), "gs"),
      texts = [text, text.slice(0, -1)];
    return [
      () => sum(texts.map((one) => sum(set.findRanges(one).ends))),
      () => {
        let total = 0;
        for (const one of texts) while (regex.test(one)) total += regex.lastIndex;
        return total;
      },
    ];
  },
};

console.log("\n### Sets of patterns, in JavaScript\n\n| | against one RegExp |\n| --- | --- |");
const ratios = read("index")
  .trimEnd()
  .split("\n")
  .map((row, i) => {
    const [work, name] = row.split("\t"),
      fields = read(`${i + 1}.rules`)
        .split("\0")
        .slice(0, -1),
      text = read(`${i + 1}.text`);
    const [rules, sources] = [0, 1].map((side) => fields.filter((_, f) => f % 2 === side));
    const set = patterns(rules, { first: true });
    const [ours, theirs] = race(WORKS[work](set, sources, text, text.split("\n")));
    console.log(`| ${name} | ${(theirs / ours).toPrecision(3)}x |`);
    return theirs / ours;
  });
console.log(`| mean | ${geometricMean(ratios).toPrecision(3)}x |`);
