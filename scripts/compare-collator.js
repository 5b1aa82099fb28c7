// Usage: node scripts/compare-collator.js, after `scripts/web package`.
// Prints where `loose` differs from Intl.Collator at base strength, over every assigned character.
//
// Each of the two sorts the characters into classes of equal ones. Where the other splits a class,
// the characters outside its largest part are counted as differences.
import { init } from "../web/dist/faststr.js";

const EXAMPLES = 3;
const faststr = await init();
const loose = { loose: true };
const { compare } = new Intl.Collator("en", { usage: "search", sensitivity: "base" });

const characters = Array.from({ length: 0x110000 }, (_, code) => String.fromCodePoint(code)).filter(
  (c) => !/[\p{Cn}\p{Cs}\p{Co}]/u.test(c),
);
const isCharacter = new Set(characters);
const letters = [..."abcdefghijklmnopqrstuvwxyz"];
/** The characters, and the strings that one may equal. A class is named after its first member. */
const texts = [
  ...new Set([
    "",
    ...letters,
    ...letters.flatMap((first) => letters.map((second) => first + second)),
    ...characters,
    ...characters.flatMap((c) => [c.normalize("NFKD"), c.toUpperCase()]),
  ]),
];

/** @typedef {Map<string, string>} Classes Each text's class, by the name of a member. */

/** A dictionary reports the first of equal words. @returns {Classes} */
function looseClasses() {
  const words = texts.filter((text) => !faststr.includes("", text, loose));
  const found = faststr.dictionary(words, loose).findRanges(words.join("\uffff")).words;
  if (found.length !== words.length) throw new Error("a text does not match itself");
  const classes = new Map(texts.map((text) => [text, ""]));
  words.forEach((word, i) => classes.set(word, words[found[i]]));
  return classes;
}

/** @returns {Classes} */
function collatorClasses() {
  const classes = new Map();
  let first = "";
  for (const text of texts.toSorted(compare)) {
    if (compare(text, first) !== 0) first = text;
    classes.set(text, first);
  }
  return classes;
}

/** @param {string[]} members @param {Classes} classes */
function grouped(members, classes) {
  /** @type {Map<string | undefined, string[]>} */
  const groups = new Map();
  for (const member of members) {
    const name = classes.get(member);
    if (!groups.get(name)?.push(member)) groups.set(name, [member]);
  }
  return [...groups.values()];
}

/**
 * Each character with a text that it equals under `joining`, and not under `splitting`.
 * @param {Classes} joining @param {Classes} splitting
 */
function differences(joining, splitting) {
  return grouped(texts, joining).flatMap((members) => {
    const [[other], ...rest] = grouped(members, splitting).sort((a, b) => b.length - a.length);
    return rest.flat().flatMap((c) => (isCharacter.has(c) ? [[c, other]] : []));
  });
}

/**
 * The first kind that fits is taken. Its pattern sees the character, "=", and the text that it equals.
 * The examples are shown first, if they are of that kind.
 * @typedef {[name: string, pattern: RegExp, examples?: string]} Kind
 */

/** @type {Kind[]} */
const ONLY_LOOSE = [
  ["combining Latin letters and Hangul fillers are ignored", /=$/u],
  ["a spacing accent is a space", /^[^=]= \p{M}?$/u, "´¨"],
  ["`й` is `и`", /^[йЙ]/u, "й"],
  ["dotless `ı` is `i`", /=i$/u],
  ["dashes, the minus and the modifier apostrophe are ASCII's", /^[ʼŉ]|=-$/u, "–−ʼ"],
  ["the Persian yeh and kaf are the Arabic ones", /^[یکﯼ-ﯿﮎ-ﮑ]/u, "ک"],
  ["Arabic ligatures and letters with hamza are their parts", /^\p{scx=Arabic}/u, "ﻷﰉ"],
  ["double Hangul letters are the same in every form", /\p{sc=Hangul}/u],
  ["other characters are their decompositions", /^/u, "≠"],
];

/** @type {Kind[]} */
const ONLY_COLLATOR = [
  ["control and format characters are ignored", /^[\p{Cc}\p{Cf}].*=$/u],
  ["more marks are ignored, such as Indic nuktas and Thai tones", /=$/u, "\u093c\u0e48\u3099"],
  ["digits of every script and style are equal", /^\p{N}/u, "٣३❸"],
  ["small and voiced kana are the plain ones", /^[\p{sc=Hiragana}\p{sc=Katakana}]/u, "がぱっ"],
  ["a Hangul final is the initial, and a double letter is two", /\p{sc=Hangul}/u],
  ["a CJK radical is its ideograph", /^\p{sc=Han}|=\p{sc=Han}/u],
  ["Hebrew final letters are the ordinary ones", /^\p{sc=Hebrew}=\p{sc=Hebrew}/u, "ךםן"],
  ["a combining letter is the letter", /^\p{M}=\p{L}/u],
  ["more Latin variants, digraphs and enclosed letters are plain letters", /=[a-z]+$/u, "ꜳꞡ🅐"],
  ["more quotation marks, other punctuation and symbols", /^[\p{P}\p{S}\p{Z}]/u, "‚‟׳"],
  ["other variants of letters, and letters with marks", /^/u, "ґ\u0958"],
];

/** @param {string} text */
function shown(text) {
  if (text === "") return "nothing";
  if (text === " ") return "a space";
  if (!/^[\p{M}\p{C}\p{Z}\p{Default_Ignorable_Code_Point}`|]/u.test(text)) return `\`${text}\``;
  const digits = (/** @type {string} */ c) => c.codePointAt(0)?.toString(16).toUpperCase() ?? "";
  return Array.from(text, (c) => `U+${digits(c).padStart(4, "0")}`).join(" ");
}

/** @param {string} who @param {string[][]} pairs @param {Kind[]} kinds */
function printRows(who, pairs, kinds) {
  const kindOf = pairs.map((pair) => kinds.find(([, pattern]) => pattern.test(pair.join("="))));
  for (const kind of kinds) {
    const [name, , preferred = ""] = kind,
      all = pairs.filter((_, i) => kindOf[i] === kind);
    const chosen = all.filter(([c]) => preferred.includes(c));
    const examples = (chosen.length ? chosen : all)
      .slice(0, EXAMPLES)
      .map((pair) => pair.map(shown).join(" = "));
    if (all.length) console.log(`| ${who} | ${name} | ${all.length} | ${examples.join(", ")} |`);
  }
}

const ours = looseClasses(),
  theirs = collatorClasses();
const onlyOurs = differences(ours, theirs),
  onlyTheirs = differences(theirs, ours);
const differing = new Set([...onlyOurs, ...onlyTheirs].map(([c]) => c));
console.log(
  `Of ${characters.length} assigned characters, ${differing.size} differ ` +
    `(ICU ${process.versions.icu}, Unicode ${process.versions.unicode}, without private use).\n`,
);
console.log("| equal only for | kind | characters | examples |\n| --- | --- | --- | --- |");
printRows("`loose`", onlyOurs, ONLY_LOOSE);
printRows("the collator", onlyTheirs, ONLY_COLLATOR);
