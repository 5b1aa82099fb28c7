// Usage: node inline.js MODULE SIMD128_WASM SWAR_WASM
// Writes the two builds into a module, MODULE.js, in ASCII, so that they survive any
// bundler and page encoding. A byte is one of the 64 characters from "?" on, after a digit for its
// two high bits unless they are 0; gzip shrinks that far better than base64. The builds are much
// alike, and their slices alternate so that gzip, which sees only 32 KB, can tell.
import { readFileSync, writeFileSync } from "node:fs";

const SLICES = 16;

const [target, ...files] = process.argv.slice(2);

/** @param {number} byte */
const spell = (byte) => (byte >> 6 || "") + String.fromCharCode(63 + (byte & 63));

const builds = files.map((file) => readFileSync(file));
const slices = Array.from({ length: SLICES }, (_, i) =>
  builds.map((build) => {
    const size = Math.ceil(build.length / SLICES);
    return Array.from(build.subarray(i * size, (i + 1) * size), spell).join("");
  }),
);

writeFileSync(`${target}.d.ts`, "export const slices: [simd128: string, swar: string][];\n");
writeFileSync(`${target}.js`, `export const slices = ${JSON.stringify(slices)};\n`);
