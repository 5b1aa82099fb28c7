// Usage: node inline.js MODULE SIMD128_WASM SWAR_WASM
// Writes the two builds into a module, MODULE.js, in ASCII, so that they survive any bundler and
// page encoding. lib/builds.js reads them back. A byte is written as its rank by frequency: one of
// the 92 characters from "#" on, after a space or a "!" for the rarer bytes. gzip shrinks that far
// better than base64. The builds are much alike, and their slices alternate so that gzip, which
// sees only 32 KB, can tell.
import { readFileSync, writeFileSync } from "node:fs";

const SLICE_BYTES = 12000;

const [target, ...files] = process.argv.slice(2);
const builds = files.map((file) => readFileSync(file));

/** @param {number} number Below 256. */
const spell = (number) =>
  ["", " ", "!"][Math.floor(number / 92)] + String.fromCharCode(35 + (number % 92));

const counts = new Uint32Array(256);
for (const byte of builds[0]) counts[byte]++;
const byRank = [...counts.keys()].sort((a, b) => counts[b] - counts[a]);
const spellings = Array.from(counts.keys(), (byte) => spell(byRank.indexOf(byte)));

const sliceCount = Math.ceil(builds[0].length / SLICE_BYTES);
const slices = Array.from({ length: sliceCount }, (_, i) =>
  builds.map((build) => {
    const size = Math.ceil(build.length / sliceCount);
    return Array.from(build.subarray(i * size, (i + 1) * size), (byte) => spellings[byte]).join("");
  }),
);
slices.unshift(builds.map(() => byRank.map(spell).join("")));

writeFileSync(`${target}.d.ts`, "export const slices: [simd128: string, swar: string][];\n");
writeFileSync(`${target}.js`, `export const slices = ${JSON.stringify(slices)};\n`);
