// Usage: node streams.js. A replacer against `replace` on the whole text.
import { readFileSync } from "node:fs";
import { init } from "../../web/dist/faststr.js";
import { patterns } from "../../web/dist/patterns.js";
import { race } from "../support/race.js";

const faststr = await init();

/** @param {string} name */
const read = (name) => readFileSync(`${process.env.FASTSTR_CORPUS}/${name}`, "utf8");

/** @param {any} searcher @param {string | Uint8Array} text @param {number} size */
function inChunks(searcher, text, size) {
  const replacer = searcher.replacer("***");
  const chunks = Array.from({ length: Math.ceil(text.length / size) }, (_, i) =>
    text.slice(i * size, (i + 1) * size),
  );
  return () =>
    chunks.reduce((sum, chunk) => sum + replacer.write(chunk).length, 0) + replacer.end().length;
}

console.log("\n### A replacer against replace, in JavaScript\n");
console.log("| chunks of | 16 Ki units | 1,400 units |\n| --- | --- | --- |");
for (const language of ["english", "russian"]) {
  const string = read(language).slice(0, 400000),
    words = read(`${language}-sparse`).split("\n");
  /** @type {Record<string, any>} */
  const searchers = {
    "64 words": faststr.dictionary(words.slice(0, 64)),
    "4,096 loose words": faststr.dictionary(words.slice(0, 4096), { loose: true }),
    "3 patterns": patterns(["sk%-%w+", "%d%d%d%d", "[Pp]assword=%S+"]),
  };
  for (const [name, searcher] of Object.entries(searchers)) {
    for (const text of [string, new TextEncoder().encode(string)]) {
      const [whole, ...chunked] = race([
        () => {
          searcher.includes(text.slice(1, 4000)); // a set would skip copying the same string again
          return searcher.replace(text, "***").length;
        },
        inChunks(searcher, text, 16384),
        inChunks(searcher, text, 1400),
      ]);
      const cells = chunked.map((time) => `${(whole / time).toFixed(2)}x`).join(" | ");
      console.log(`| ${language}, ${name}, ${text === string ? "string" : "bytes"} | ${cells} |`);
    }
  }
}
