// Usage: node lists.js. The speed of the C benchmark's lists of words, in wasm. Its peers do not run
// here, so this prints only GB/s.
import { readFileSync } from "node:fs";
import { init } from "../../web/dist/faststr.js";
import { geometricMean, race } from "../support/race.js";

const faststr = await init();

/** @param {string} name */
const read = (name) => readFileSync(`${process.env.FASTSTR_CORPUS}/${name}`);

/** @param {string} index @param {Parameters<typeof faststr.dictionary>[1]} options */
function speeds(index, options) {
  return read(index)
    .toString()
    .trim()
    .split("\n")
    .flatMap((row) => {
      const [language, shape, counts] = row.split("\t");
      const whole = read(language);
      const bytes = whole.subarray(0, whole.lastIndexOf("\n", 600 * 1024 - 1) + 1);
      const text = faststr.load(bytes);
      const words = read(`${language}-${shape}`).toString().split("\n");
      const all = counts
        .split(" ")
        .map(Number)
        .filter((count) => count > 1)
        .map((count) => {
          const dictionary = faststr.dictionary(words.slice(0, count), options);
          const [milliseconds] = race([() => dictionary.count(text)]);
          dictionary.dispose();
          return bytes.length / milliseconds / 1e6;
        });
      text.dispose();
      return all;
    });
}

console.log(`\n### Lists of two words or more in wasm, GB/s, Node ${process.versions.node}\n`);
console.log("| options | cases | mean | worst |\n| --- | --- | --- | --- |");
for (const [name, all] of Object.entries({
  none: speeds("lists.tsv", {}),
  "Unicode case": speeds("options.tsv", { ignoreCase: "unicode" }),
  "case and accents": speeds("options.tsv", { ignoreCase: "unicode", ignoreAccents: true }),
})) {
  const [mean, worst] = [geometricMean(all), Math.min(...all)];
  console.log(`| ${name} | ${all.length} | ${mean.toPrecision(3)} | ${worst.toPrecision(2)} |`);
}
