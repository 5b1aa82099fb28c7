// Usage: node race.js FOLDER. Races the three builds of hunt.c in FOLDER on rare needles.
import { readFileSync } from "node:fs";
import { geometricMean, languages, race, table } from "../race.js";

const LEN = 1 << 20;

/** @type {any[]} */
const contenders = ["simd128", "swar", "stringzilla"].map((name) => {
  const module = new WebAssembly.Module(readFileSync(`${process.argv[2]}/${name}.wasm`));
  return new WebAssembly.Instance(module).exports;
});

let seed = 1;
/** @param {number} bound */
const randomBelow = (bound) => (seed = (seed * 48271) % 2147483647) % bound;

/**
 * The offset of the rarest of some random draws.
 * @param {Buffer} text
 * @param {number} size
 */
function rareNeedle(text, size) {
  const draws = Array.from({ length: 24 }, () => {
    let start = randomBelow(LEN - 1024);
    while (text[start] >> 6 === 2) start++;
    let count = 0;
    for (let at = -1; (at = text.indexOf(text.subarray(start, start + size), at + 1)) >= 0;)
      count++;
    return { start, count };
  });
  return draws.sort((a, b) => a.count - b.count)[0].start;
}

const times = languages.map((language) => {
  const text = readFileSync(`${process.env.FASTSTR_CORPUS}/${language}`).subarray(0, LEN);
  for (const wasm of contenders) new Uint8Array(wasm.memory.buffer).set(text, wasm.text_area());
  const bySize = [4, 6, 8, 12, 16, 32, 64].map((size) => {
    const start = rareNeedle(text, size);
    return race(
      contenders.map(
        (wasm) => () => wasm.hunt(wasm.text_area(), LEN, wasm.text_area() + start, size),
      ),
    );
  });
  return contenders.map((_, i) => geometricMean(bySize.map((time) => time[i])));
});

console.log(
  table(`simd128 search for rare needles, Node ${process.versions.node}`, [
    ["speed", times.map((time) => LEN / time[0] / 1e6), " GB/s"],
    ["against the build without SIMD", times.map((time) => time[1] / time[0])],
    ["against StringZilla", times.map((time) => time[2] / time[0])],
  ]),
);
