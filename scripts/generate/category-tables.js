// Usage: node scripts/generate/category-tables.js >src/pattern/categories.c
// Prints the tables that src/pattern/categories.h describes, from the Unicode Character Database.
import assert from "node:assert/strict";
import { list, numbering, printTables } from "./c.js";
import { pointsOf } from "./database.js";

/** @param {string} name */
const property = (name) => pointsOf(`Binary_Property/${name}`);
/** @param {string[]} names */
const general = (...names) => pointsOf(...names.map((name) => `General_Category/${name}`));

// Marks count as letters, so that a word in Hindi or with a loose accent is one run of %a. So does
// the zero-width non-joiner, which Persian writes inside words.
const NON_JOINER = 0x200c;
const selectors = await property("Variation_Selector");
const letters = [
  ...(await property("Alphabetic")),
  ...(await general("Nonspacing_Mark", "Spacing_Mark")),
  NON_JOINER,
].filter((c) => !selectors.has(c));

const classes = Object.entries({
  a: new Set(letters),
  c: await general("Control"),
  g: await general("Letter", "Mark", "Number", "Punctuation", "Symbol"),
  l: await property("Lowercase"),
  p: await general("Punctuation", "Symbol"),
  s: await property("White_Space"),
  u: await property("Uppercase"),
  w: new Set([...letters, ...(await general("Number"))]),
});

/** @template T @param {number} length @param {(index: number) => T} make */
const times = (length, make) => Array.from({ length }, (_, index) => make(index));

// A category's name is the letters of its classes. The last page is for ill-formed bytes.
const [CATEGORIES, PAGES, MAPPED_ROWS] = [13, 0x111, 32]; // as in categories.h
const names = numbering("");
const categories = times(4096 * PAGES, (c) =>
  names.numberOf(classes.flatMap(([letter, members]) => (members.has(c) ? letter : [])).join("")),
);
assert.equal(names.values.length, CATEGORIES);

const rows = numbering(Array(64).fill(0), 65536);
const pages = numbering(Array(64).fill(0));
/** @param {number} row */
const rowAt = (row) => categories.slice(64 * row, 64 * row + 64);
const index = times(PAGES, (page) =>
  pages.numberOf(times(64, (row) => rows.numberOf(rowAt(64 * page + row)))),
);

const afterLead = Array(64).fill(0);
for (let c = 0x80; c < 0x110000; c++)
  if (c < 0xd800 || c > 0xdfff)
    afterLead[Buffer.from(String.fromCodePoint(c))[0] - 0xc0] |= 1 << categories[c];

/** A bit for each value that passes. @template T @param {T[]} values @param {(value: T) => boolean} test */
const bits = (values, test) =>
  `0x${values.reduce((sum, value, i) => sum | (BigInt(test(value)) << BigInt(i)), 0n).toString(16)}`;

const ofClass = classes.map(
  ([letter]) => `['${letter}' - 'a'] = ${bits(names.values, (name) => name.includes(letter))}`,
);
const members = times(CATEGORIES, (category) =>
  list(times(MAPPED_ROWS, (row) => bits(rowAt(row), (other) => other === category))),
);

printTables(
  "category-tables.js",
  [
    `/* In order, they are: none, ${names.values.slice(1).join(", ")}. */`,
    `const uint16_t faststr_categories_of_class[26] = ${list(ofClass)};\n`,
    `const uint16_t faststr_categories_after_lead[64] = ${list(afterLead)};\n`,
    `const uint64_t faststr_category_members[CATEGORIES][MAPPED_ROWS] = {${members.join(", ")}};\n`,
    `const uint8_t faststr_category_index[] = ${list(index)};\n`,
    `const uint16_t faststr_category_pages[] = ${list(pages.values.flat())};\n`,
    `const uint8_t faststr_category_rows[] = ${list(rows.values.flat())};\n`,
  ],
  "categories.h",
);
