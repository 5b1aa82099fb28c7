// Usage: node scripts/generate/unicode-tables.js >src/unicode/tables.c
// Prints the tables that src/unicode/tables.h describes, from the Unicode Character Database.
import assert from "node:assert/strict";
import { array, list, numbering, printTables } from "./c.js";
import {
  bare,
  base,
  database,
  fold,
  folded,
  isAccent,
  letters,
  pointsOf,
  writtenIn,
} from "./database.js";

// ---- What the database says ----

/** @type {Map<number, number>} */
const lower = new Map(await database("Simple_Case_Mapping/Lowercase"));
/** @type {Map<number, number>} */
const upper = new Map(await database("Simple_Case_Mapping/Uppercase"));

/** @type {Map<number, number>} Each character to the next that folds alike, in a ring. */
const nextCase = new Map();
for (const [c, folded] of fold) {
  nextCase.set(c, nextCase.get(folded) ?? folded);
  nextCase.set(folded, c);
}

const spaceless = await writtenIn("Han", "Hiragana", "Katakana", "Thai", "Lao", "Khmer", "Myanmar");
const latin = await writtenIn("Latin");
const hangul = await writtenIn("Hangul");

// As in `enum word_class`, where 0 is any other character.
const [WORD, HANGUL, MARK, FORMAT] = [1, 2, 3, 4];
const UNDERSCORE = 0x5f,
  ZERO_WIDTH_SPACE = 0x200b;
/** @type {Map<number, number>} */
const wordClasses = new Map();
for (const c of [...letters, ...(await pointsOf("General_Category/Number")), UNDERSCORE])
  if (latin.has(c) || !spaceless.has(c)) wordClasses.set(c, hangul.has(c) ? HANGUL : WORD);
for (const c of await pointsOf("General_Category/Mark")) wordClasses.set(c, MARK);
for (const c of await pointsOf("General_Category/Format")) wordClasses.set(c, FORMAT);
wordClasses.delete(ZERO_WIDTH_SPACE);

const blank = new Map(
  [...(await pointsOf("Binary_Property/White_Space")), 0xfeff].map((c) => [c, 1]),
);

// As in `enum casing`.
const [CASED, CASE_IGNORABLE] = [1, 2];
/** @type {Map<number, number>} */
const casing = new Map();
for (const c of await pointsOf("Binary_Property/Cased")) casing.set(c, CASED);
for (const c of await pointsOf("Binary_Property/Case_Ignorable")) casing.set(c, CASE_IGNORABLE);

const FIRST_EXPANSION = 0x110000; // as in tables.h
/** @type {number[][]} */
const expansions = [];

/** Enters the characters that become several. @param {Map<number, number>} map @param {string} name */
async function addExpansions(map, name) {
  for (const [c, to] of await database(`Special_Casing/${name}`)) {
    assert(to.length <= 3 && Math.max(...to) <= 0xffff, "it fits its table");
    if (to.length > 1) map.set(c, c + FIRST_EXPANSION + expansions.push(to) - 1);
  }
}
await addExpansions(lower, "Lowercase");
await addExpansions(upper, "Uppercase");

// ---- What the search takes for granted ----

for (const c of [...fold.keys(), ...base.keys()]) {
  const key = folded(bare(c));
  assert(isAccent(c) || folded(bare(folded(c))) === key, "the options agree with each other");
  assert(bare(bare(c)) === bare(c) && folded(bare(key)) === key, "a key is its own key");
  assert(
    c === 0x345 || [bare(c), folded(c)].every((to) => wordClasses.get(to) === wordClasses.get(c)),
    "a key has its character's word class, except for the mark that folds to iota",
  );
  assert(c > 0xff || folded(c) <= 0xff || c === 0xb5, "of Latin-1, only the micro sign leaves it");
}

// ---- As C ----

/**
 * Mappings that are nearly alike go in one call, and then share their blocks.
 * @param {Record<string, Map<number, number>>} maps @param {boolean} [isRelative]
 */
function mappings(maps, isRelative = true) {
  const values = numbering(0);
  const blocks = numbering(Array(64).fill(0));
  const [first] = Object.keys(maps);
  const definitions = Object.entries(maps).map(([name, map]) => {
    const index = Array.from({ length: (Math.max(...map.keys()) >> 6) + 1 }, (_, block) =>
      blocks.numberOf(
        Array.from({ length: 64 }, (_, i) => {
          const c = 64 * block + i,
            to = map.get(c);
          return to === undefined ? 0 : values.numberOf(isRelative ? to - c : to);
        }),
      ),
    );
    return (
      array("uint8_t", `${name}_index`, index) +
      `const struct mapping faststr_unicode_${name} = {\n` +
      `    ${64 * index.length}, ${name}_index, ${first}_blocks, ${first}_values};\n`
    );
  });
  return (
    array("uint8_t", `${first}_blocks`, blocks.values.flat()) +
    array("int32_t", `${first}_values`, values.values) +
    definitions.join("")
  );
}

function accentedLetters() {
  const letters = [...base].sort((a, b) => a[1] - b[1] || a[0] - b[0]).map(([c]) => c);
  return (
    `const uint32_t faststr_unicode_accented[] = ${list([...letters, 0])};\n` +
    `const uint32_t faststr_unicode_accented_count = ${letters.length};\n`
  );
}

/** @param {string} name @param {Map<number, number>} classes @param {number} listed */
function partition(name, classes, listed) {
  /** @param {number} c */
  const classOf = (c) => classes.get(c) ?? 0;
  const low = Array.from({ length: listed }, (_, c) => classOf(c));
  const runs = [];
  for (let c = listed; c <= 0x110000; c++)
    if (c === listed || classOf(c) !== classOf(c - 1)) runs.push(8 * c + classOf(c));
  return (
    array("uint8_t", `${name}_low`, low) +
    array("uint32_t", `${name}_runs`, runs) +
    `const struct partition faststr_unicode_${name} = {\n` +
    `    ${listed}, ${runs.length}, ${name}_low, ${name}_runs};\n`
  );
}

/**
 * Buckets by first byte, with one each for the capitals of the commonest alphabets.
 * @param {number[]} points
 */
function probes(points) {
  const tables = [0, 1].map(() => ({ low: Array(16).fill(0), high: Array(16).fill(0) }));
  for (const c of points.filter((c) => c >= 0x80)) {
    const bytes = Buffer.from(String.fromCodePoint(c));
    const own = [0xc3, 0xce, 0xcf, 0xd0, 0xd1].indexOf(bytes[0]);
    const bit = 1 << (own >= 0 ? own : 5 + Math.min((bytes[0] >> 4) - 0xc, 2));
    tables.forEach(({ low, high }, i) => {
      low[bytes[i] & 15] |= bit;
      high[bytes[i] >> 4] |= bit;
    });
  }
  return tables
    .map(({ low, high }, i) => `{{${low}},\n      {${high}}, ${i}, BUCKET_PROBE, 0}`)
    .join(",\n     ");
}

/** @param {string} name @param {string} mapping @param {Map<number, number>} map */
const conversion = (name, mapping, map) =>
  `const struct conversion faststr_unicode_${name} = {\n` +
  `    &faststr_unicode_${mapping},\n    {${probes([...map.keys()])}}};\n`;

printTables("unicode-tables.js", [
  mappings({ fold, lower }),
  mappings({ upper }),
  mappings({ next_case: nextCase }),
  mappings({ base }, false),
  accentedLetters(),
  partition("word_classes", wordClasses, 0x800),
  partition("casing", casing, 0x80),
  partition("blank", blank, 0x80),
  `const uint16_t faststr_unicode_expansions[][3] = ${list(expansions.map((to) => `{${to.join(", ")}}`))};\n`,
  conversion("to_lower", "lower", lower),
  conversion("to_upper", "upper", upper),
  conversion("to_folded", "fold", fold),
]);
