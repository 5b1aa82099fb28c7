// Usage: node inline.js MODULE SIMD128_WASM SWAR_WASM
// Writes the two builds into a module, MODULE.js, in ASCII, so that they survive any bundler and
// page encoding. lib/builds.js reads them back. A byte is written as its rank by frequency: one of
// the 92 characters from "#" on, after a space or a "!" for the rarer bytes. gzip shrinks that far
// better than base64. The builds are much alike, and their slices alternate so that gzip, which
// sees only 32 KB, can tell.
//
// A build ends with Unicode's tables, in which many an entry is close to the one before. So each of
// its last 256 blocks is delta-coded, with the stride that gzip likes best, or 0 for none. The
// strides come first, from the last block back.
import { readFileSync, writeFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";

const SLICE_BYTES = 12000,
  BLOCKS = 256,
  BLOCK_BYTES = 256,
  STRIDES = [0, 1, 2, 3, 4, 6, 8, 12, 16];

/** Writes one block to `coded`, and returns where it ends.
 * @param {Uint8Array} coded @param {Uint8Array} wasm @param {number} block @param {number} stride */
function codeBlock(coded, wasm, block, stride) {
  const end = Math.max(wasm.length - block * BLOCK_BYTES, 0);
  for (let i = Math.max(end - BLOCK_BYTES, stride); i < end; i++)
    coded[i] = wasm[i] - (stride && wasm[i - stride]);
  return end;
}

/** @param {Uint8Array} wasm */
function chooseStrides(wasm) {
  const CONTEXT = 2048,
    LEAST_GAIN = 3;
  const coded = Uint8Array.from(wasm),
    strides = new Uint8Array(BLOCKS);
  for (let block = Math.min(BLOCKS, Math.floor(wasm.length / BLOCK_BYTES) - 1); block--;) {
    const sizes = STRIDES.map((stride) => {
      const end = codeBlock(coded, wasm, block, stride);
      const { length } = deflateRawSync(coded.subarray(Math.max(end - CONTEXT, 0), end));
      return length + (stride && LEAST_GAIN);
    });
    codeBlock(coded, wasm, block, (strides[block] = STRIDES[sizes.indexOf(Math.min(...sizes))]));
  }
  return strides;
}

const [target, ...files] = process.argv.slice(2);
const modules = files.map((file) => readFileSync(file));
const strides = chooseStrides(modules[0]);
const builds = modules.map((wasm) => {
  const coded = Uint8Array.from(wasm);
  strides.forEach((stride, block) => codeBlock(coded, wasm, block, stride));
  return Buffer.concat([strides, coded]);
});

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
