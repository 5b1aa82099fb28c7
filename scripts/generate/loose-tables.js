// Usage: node scripts/generate/loose-tables.js >src/unicode/loose_tables.c
// Prints the `struct loose_table` of src/unicode/tables.h, from the Unicode Character Database.
import assert from "node:assert/strict";
import { array, printTables } from "./c.js";
import { bare, database, folded, isAccent, pointsOf, writtenIn } from "./database.js";

// ---- A character's keys ----

const KINDS = `Canonical Circle Compat Final Font Fraction Initial Isolated Medial Narrow Nobreak
  Small Square Sub Super Vertical Wide`.split(/\s+/);
/** @type {Map<number, number[]>} Hangul syllables are not listed: keys/map.c works those out. */
const decompositions = new Map();
for (const kind of KINDS)
  for (const [c, to] of await database(`Decomposition_Mapping/${kind}`)) decompositions.set(c, to);
const isSyllable = (/** @type {number} */ c) => c >= 0xac00 && c <= 0xd7a3;

const TATWEEL = 0x640;
const dropped = await pointsOf("Binary_Property/Default_Ignorable_Code_Point");
const semitic = await writtenIn("Arabic", "Hebrew");
for (const c of await pointsOf("General_Category/Nonspacing_Mark"))
  if (semitic.has(c) || isAccent(c)) dropped.add(c);
dropped.add(TATWEEL);

/** @type {Map<number, number | number[]>} */
const fullFold = new Map([
  ...(await database("Case_Folding/C")),
  ...(await database("Case_Folding/F")),
]);

/** @param {string} text */
const pointsIn = (text) => [...text].map((c) => /** @type {number} */ (c.codePointAt(0)));

// Unicode relates none of these, but people type one for the other.
const ALIKE = `łl øo đd ðd ħh ıi æae œoe ‘' ’' ʼ' “" ”" „"
  \u2010- \u2012- \u2013- \u2014- \u2015- \u2212-
  \u0629\u0647 \u0649\u064a \u06cc\u064a \u06a9\u0643`.split(/\s+/);
const alike = new Map(ALIKE.map((pair) => [pointsIn(pair)[0], pointsIn(pair).slice(1)]));
const KATAKANA_TO_HIRAGANA = -0x60;
for (let c = 0x30a1; c <= 0x30f6; c++) alike.set(c, [c + KATAKANA_TO_HIRAGANA]);

/** @param {number} c @returns {number[]} */
function keysOf(c) {
  const parts = isSyllable(c) ? pointsIn(String.fromCodePoint(c).normalize("NFD")) : undefined;
  const next = parts ?? decompositions.get(c) ?? (dropped.has(c) ? [] : fullFold.get(c));
  return next === undefined ? (alike.get(c) ?? [c]) : [next].flat().flatMap(keysOf);
}

// ---- The characters whose keys case and accents alone do not give ----

// As in tables.h.
const [FIRST_TAG, TAGS, MOST_KEYS, FIRST_REFERENCE, REFERENCES] = [0xe0000, 4096, 18, 0xd800, 512];

/** @type {Map<number, number[]>} */
const exceptions = new Map();
for (let c = 0; c <= 0x10ffff; c++) {
  if (isSyllable(c)) continue;
  const keys = keysOf(c);
  assert(keys.length <= MOST_KEYS, "the keys fit their array");
  for (const key of keys)
    assert(key === c || String(keysOf(key)) === String(key), "a key is its own key");
  if (c >= FIRST_TAG && c < FIRST_TAG + TAGS) assert(keys.length === 0, "every tag is dropped");
  else if (keys.length !== 1 || keys[0] !== folded(bare(c))) exceptions.set(c, keys);
}

// ---- As C ----

const index = Array((Math.max(...exceptions.keys()) >> 6) + 1).fill(0);
const blocks = [{ members: 0n, entries: 0, units: 0, number: 0, ranges: 0 }];
/** @type {number[]} */
const entries = [];
/** @type {number[]} */
const units = [];
for (const [c, keys] of exceptions) {
  index[c >> 6] ||=
    blocks.push({
      members: 0n,
      entries: entries.length,
      units: units.length,
      number: c >> 6,
      ranges: 0,
    }) - 1;
  const block = blocks[index[c >> 6]];
  block.members |= 1n << BigInt(c % 64);
  block.ranges |= keys.length ? 1 << Math.min((keys[0] & 0xffff) >> 10, 15) : 0;
  const text = String.fromCodePoint(...keys);
  const own = Array.from({ length: text.length }, (_, i) => text.charCodeAt(i));
  if (own.length === 1 && own[0] < FIRST_REFERENCE) {
    entries.push(own[0]);
    continue;
  }
  const offset = own.length === 0 ? 0 : units.length - block.units;
  assert(offset < REFERENCES && own.length <= MOST_KEYS, "a reference fits its entry");
  entries.push(FIRST_REFERENCE + REFERENCES * own.length + offset);
  units.push(...own);
}
assert(blocks.length <= 256 && entries.length <= 0xffff, "the numbers fit their types");

printTables("loose-tables.js", [
  array("uint8_t", "loose_index", index),
  array(
    "struct loose_block",
    "loose_blocks",
    blocks.map(
      ({ members, entries, units, number, ranges }) =>
        `{0x${members.toString(16)}u, ${entries}, ${units}, ${number}, ${ranges}}`,
    ),
  ),
  array("uint16_t", "loose_entries", entries),
  array("uint16_t", "loose_units", units),
  `const struct loose_table faststr_unicode_loose = {
    ${64 * index.length}, ${blocks.length}, loose_index, loose_blocks, loose_entries, loose_units};\n`,
]);
