// Usage: node unicode.js. The package's Unicode search against what JavaScript has of its own.
import { readFileSync } from "node:fs";
import { init } from "../../web/dist/faststr.js";
import { geometricMean, race } from "../support/race.js";

const faststr = await init();

/** @param {string} text */
const stripped = (text) =>
  text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase();

/** @param {string} text @param {string} word */
function countStripped(text, word) {
  const plain = stripped(text);
  let count = 0;
  for (let at = 0; (at = plain.indexOf(word, at)) >= 0; at += word.length) count++;
  return count;
}

/** @param {string} text @param {RegExp} pattern */
function countMatches(text, pattern) {
  let count = 0;
  while (pattern.test(text)) count++;
  return count;
}

console.log(`\n### Unicode search in JavaScript, every match, Node ${process.versions.node}\n`);
console.log("| text | against | loaded | one-shot |\n| --- | --- | --- | --- |");
const means = [];
for (const row of readFileSync(new URL("./words.tsv", import.meta.url), "utf8")
  .trim()
  .split("\n")) {
  const [language, ...words] = row.split("\t");
  const bytes = readFileSync(`${process.env.FASTSTR_CORPUS}/${language}`);
  const text = bytes.toString("utf8", 0, bytes.lastIndexOf("\n", 600000));
  const loaded = faststr.load(text);
  const ignoreAccents = language === "french" || language === "vietnamese";
  const options = { ignoreCase: /** @type {const} */ ("unicode"), ignoreAccents };
  const times = words.map((word) => {
    const pattern = new RegExp(word, "giu");
    return race([
      () => (ignoreAccents ? countStripped(text, word) : countMatches(text, pattern)),
      () => loaded.findRanges(word, options).starts.length,
      () => faststr.findRanges(text, word, options).starts.length,
    ]);
  });
  const ratios = [1, 2].map((i) => geometricMean(times.map((time) => time[0] / time[i])));
  if (!ignoreAccents) means.push(ratios[0]);
  const rival = ignoreAccents ? "normalise, strip, lower, `indexOf`" : "`/giu`";
  console.log(`| ${language} | ${rival} | ${ratios.map((r) => r.toPrecision(3)).join("x | ")}x |`);
}
console.log(`\nLoaded, against \`/giu\`, the mean is ${geometricMean(means).toPrecision(3)}x.`);

console.log("\n### Needles in turn on each of 20,000 lines, against a pass for each needle\n");
console.log("| text | 2 needles | 8 needles |\n| --- | --- | --- |");
for (const language of ["french", "vietnamese", "russian"]) {
  const text = readFileSync(`${process.env.FASTSTR_CORPUS}/${language}`, "utf8");
  const lines = text.split("\n").slice(0, 20000);
  const words = [...new Set(text.match(/\p{L}{6,}/gu))];
  const options = { ignoreAccents: true };
  const ratios = [2, 8].map((count) => {
    const needles = words.slice(100, 100 + count);
    const [separate, inTurn] = race([
      () => {
        let found = 0;
        for (const needle of needles)
          for (const line of lines) found += +faststr.includes(line, needle, options);
        return found;
      },
      () => {
        let found = 0;
        for (const line of lines)
          for (const needle of needles) found += +faststr.includes(line, needle, options);
        return found;
      },
    ]);
    return (separate / inTurn).toPrecision(3);
  });
  console.log(`| ${language} | ${ratios.join("x | ")}x |`);
}
