// Usage: node dictionary.js. A dictionary on a string that is not loaded, against the faster of one
// regular expression of alternatives and npm's modern-ahocorasick.
import { readFileSync } from "node:fs";
import AhoCorasick from "modern-ahocorasick";
import { init } from "../../web/dist/faststr.js";
import { geometricMean, race } from "../support/race.js";

const faststr = await init();
const counts = [16, 64, 512, 4096, 32768];

/** @param {string} name */
const read = (name) => readFileSync(`${process.env.FASTSTR_CORPUS}/${name}`, "utf8");

/** @param {RegExp} pattern @param {string} text */
function countWith(pattern, text) {
  let found = 0;
  while (pattern.test(text)) found++;
  return found;
}

/**
 * Whether the expression is ten times slower than the other peer. A race can then take minutes.
 * @param {RegExp} pattern @param {AhoCorasick} automaton @param {string} sample
 */
function isHopeless(pattern, automaton, sample) {
  const matches = countWith(pattern, sample);
  const [one, other] = race([
    () => countWith(pattern, sample),
    () => automaton.search(sample) && matches,
  ]);
  return one > 10 * other;
}

console.log(
  `\n### Dictionaries in JavaScript, against the faster peer, Node ${process.versions.node}\n`,
);
console.log(`| words | ${counts.join(" | ")} |\n${"| --- ".repeat(counts.length + 1)}|`);
const all = [];
for (const list of ["english", "russian", "code"].flatMap((name) => [
  `${name}-sparse`,
  `${name}-dense`,
])) {
  const text = read(list.split("-")[0]).slice(0, 100000);
  // Beyond ASCII, modern-ahocorasick takes minutes over the whole text.
  const pieces = text.match(/.{1,500}/gs) ?? [];
  const ratios = counts.map((count) => {
    const words = read(list).split("\n", count);
    const dictionary = faststr.dictionary(words);
    const pattern = new RegExp([...words].sort((a, b) => b.length - a.length).join("|"), "g");
    const automaton = new AhoCorasick(words);
    const matches = dictionary.count(text);
    const peers = [
      () => pieces.map((piece) => automaton.search(piece)) && matches, // it also finds overlaps
      () => countWith(pattern, text),
    ];
    if (isHopeless(pattern, automaton, text.slice(0, 500))) peers.pop();
    const [ours, ...theirs] = race([() => dictionary.findRanges(text).starts.length, ...peers]);
    dictionary.dispose();
    return Math.min(...theirs) / ours;
  });
  all.push(...ratios);
  console.log(
    `| ${list.replace("-", ", ")} | ${ratios.map((r) => r.toPrecision(3)).join("x | ")}x |`,
  );
}
console.log(`\nThe mean is ${geometricMean(all).toPrecision(3)}x.`);
