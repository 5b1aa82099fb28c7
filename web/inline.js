// Writes dist/inlined.js from the two .wasm files beside it, in ASCII, so that it survives any
// bundler and page encoding. A byte is one of the 64 characters from "?" on, after a digit for its
// two high bits unless they are 0; gzip shrinks that far better than base64. The builds are much
// alike, and their slices alternate so that gzip, which sees only 32 KB, can tell.
import { readFileSync, writeFileSync } from "node:fs";

const SLICES = 16;

/** @param {string} name */
const inDist = (name) => new URL(`dist/${name}`, import.meta.url);

/** @param {number} byte */
const spell = (byte) => (byte >> 6 || "") + String.fromCharCode(63 + (byte & 63));

const builds = ["faststr.wasm", "faststr-swar.wasm"].map((name) => readFileSync(inDist(name)));
const slices = Array.from({ length: SLICES }, (_, i) =>
  builds.map((build) => {
    const size = Math.ceil(build.length / SLICES);
    return Array.from(build.subarray(i * size, (i + 1) * size), spell).join("");
  }),
);

writeFileSync(inDist("inlined.d.ts"), "export const slices: [simd128: string, swar: string][];\n");
writeFileSync(inDist("inlined.js"), `export const slices = ${JSON.stringify(slices)};\n`);
