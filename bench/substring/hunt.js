// Usage: node hunt.js FOLDER. Races the builds of hunt.c and hunt.rs in FOLDER.
import { readFileSync } from "node:fs";
import { geometricMean, languages, race, table } from "../support/race.js";

const LEN = 1 << 20;

/** @type {any[]} */
const contenders = ["simd128", "swar", "stringzilla", "memchr"].map((name) => {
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

/**
 * @param {Uint8Array} bytes
 * @param {number} offset
 */
function store(bytes, offset) {
  for (const wasm of contenders)
    new Uint8Array(wasm.memory.buffer).set(bytes, wasm.text_area() + offset);
}

/** @param {string} language */
const corpus = (language) =>
  readFileSync(`${process.env.FASTSTR_CORPUS}/${language}`).subarray(0, LEN);

/**
 * How many times faster than memchr's iterator faststr counts.
 * @param {Buffer} text
 * @param {string} word
 */
function countAgainstMemchr(text, word) {
  store(text, 0);
  store(Buffer.from(word), LEN);
  const size = Buffer.byteLength(word);
  const [ours, theirs] = race(
    [contenders[0], contenders[3]].map(
      (wasm) => () => wasm.count(wasm.text_area(), LEN, wasm.text_area() + LEN, size),
    ),
  );
  return theirs / ours;
}

const commonWords = [
  ["the", "and", "you", "that"],
  ["что", "не ", " и "],
  ["的", "，", "不"],
  ["int", "struct", "define"],
];

const times = languages.map((language) => {
  const text = corpus(language);
  store(text, 0);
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
  table(`simd128 search, of rare needles unless said, Node ${process.versions.node}`, [
    ["speed", times.map((time) => LEN / time[0] / 1e6), " GB/s"],
    ["against the build without SIMD", times.map((time) => time[1] / time[0])],
    ["against StringZilla", times.map((time) => time[2] / time[0])],
    ["against memchr", times.map((time) => time[3] / time[0])],
    [
      "`count` of common words, against memchr",
      commonWords.map((words, i) =>
        geometricMean(words.map((word) => countAgainstMemchr(corpus(languages[i]), word))),
      ),
    ],
    [
      "`count` of matches that touch, against memchr",
      commonWords.map(([word]) => countAgainstMemchr(Buffer.alloc(LEN, word), word)),
    ],
  ]),
);
