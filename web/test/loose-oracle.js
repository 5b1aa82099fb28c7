// A naive search with loose, same and skip, from JavaScript's own normalisation and property classes.
import { bare, caseBlind, wordKind } from "./oracle.js";

const dropped =
  /[\p{Default_Ignorable_Code_Point}\u0640]|[\u0300-\u036f]|(?=\p{Mn})[\p{scx=Arabic}\p{scx=Hebrew}]/gu;
const PAIRS = {
  ...{ ł: "l", ø: "o", đ: "d", ħ: "h", ı: "i", æ: "ae", œ: "oe", ð: "d", ة: "ه", ى: "ي" },
  ...{
    "‘": "'",
    "’": "'",
    ʼ: "'",
    "“": '"',
    "”": '"',
    "„": '"',
    "\u06cc": "\u064a",
    "\u06a9": "\u0643",
  },
  ...Object.fromEntries(Array.from("\u2010\u2012\u2013\u2014\u2015\u2212", (dash) => [dash, "-"])),
};

/** A key, and a character that makes one letter with it. */
export const composes =
  /(?=\p{L})[\u3041-\u30ff][\u3099\u309a\uff9e\uff9f]|[\u1100-\u1112][\u1161-\u1175]|[\u1161-\u1175][\u11a8-\u11c2]/u;

/**
 * Full case folding, one character at a time so that no sigma is final. Unlike Unicode's, it takes ı
 * to i, as PAIRS does anyway, and picks the other case of Cherokee, which no match can show.
 */
const fullyFolded = (text) =>
  Array.from(text, (c) => c.toLowerCase().toUpperCase().toLowerCase()).join("");

const paired = (c) =>
  c >= "\u30a1" && c <= "\u30f6" ? String.fromCharCode(c.charCodeAt(0) - 0x60) : (PAIRS[c] ?? c);

/** A character's keys under loose, as a string. */
export function looseKeys(c) {
  if (/\p{Cs}/u.test(c)) return c; // Firefox normalises a lone surrogate to U+FFFD
  const next = fullyFolded(c.normalize("NFKD").replace(dropped, ""));
  return next === c ? Array.from(c, paired).join("") : looseKeys(next);
}

function simplyFolded(c) {
  const spellings = [c.toUpperCase().toLowerCase(), c.toLowerCase(), c];
  return spellings.find((spelling) => caseBlind(c).test(spelling));
}

/** A character's keys before same and skip. */
export function ownKeys(c, { loose, ignoreAccents, ignoreCase }) {
  if (loose) return [...looseKeys(c)];
  return Array.from(ignoreAccents ? bare(c) : c, (key) =>
    ignoreCase === "unicode" || (ignoreCase && key < "\x80") ? simplyFolded(key) : key,
  );
}

/** A function from a character to its final keys. The lists must have no fault. */
export function keyMaker(options) {
  const keysOfAll = (list) => [...list].flatMap((c) => ownKeys(c, options));
  const groups = (options.same ?? []).map(keysOfAll),
    skipped = keysOfAll(options.skip ?? "");
  const known = new Map();
  const finalKeys = (c) =>
    ownKeys(c, options)
      .filter((key) => !skipped.includes(key))
      .map((key) => groups.find((group) => group.includes(key))?.[0] ?? key);
  return (c) => known.get(c) ?? known.set(c, finalKeys(c)).get(c);
}

const isInWords = (kind) => kind === "word" || kind === "Hangul";

/** Whether an end of a match is inside a word. It has `first` as its first key, or `last` as its last. */
function splitsWord(kinds, at, { first, last }) {
  // Beyond the text's ends lies "none". Where a run is too long to look past, there is no kind.
  const near = (from) => Array.from({ length: 33 }, (_, i) => kinds[from + i] ?? "none");
  let before = near(at - 33).findLast((kind) => kind !== "mark" && kind !== "format");
  let after = near(at).find((kind) => kind !== "format");
  if (first && after === "none" && isInWords(wordKind(first))) after = wordKind(first);
  if (last && before === "none") before = wordKind(last);
  return isInWords(before) && (after === before || after === "mark");
}

/** As everyMatch in oracle.js, for words that have keys. */
export function everyLooseMatch(string, words, options, size) {
  const keysOf = keyMaker(options);
  const plainOptions = options.loose ? { ignoreAccents: true, ignoreCase: "unicode" } : options;
  const text = [...string],
    keys = text.map(keysOf),
    kinds = options.wholeWord && text.map((c) => wordKind(c)),
    offsets = [0];
  for (const c of text) offsets.push(offsets.at(-1) + size(c));

  function endOf(sought, start) {
    let at = start;
    for (let matched = 0; matched < sought.length; matched += keys[at++].length)
      if (!keys[at]?.every((key, i) => key === sought[matched + i])) return -1;
    while (keys[at]?.length === 0 && /\p{M}/u.test(text[at])) at++;
    if (options.loose && keys[at]?.length && composes.test(sought.at(-1) + text[at])) return -1;
    if (!options.wholeWord) return at;
    const unlessPlain = (key, c) => key !== ownKeys(c, plainOptions)[0] && key;
    const isInWord =
      splitsWord(kinds, start, { first: unlessPlain(sought[0], text[start]) }) ||
      (options.wholeWord !== "start" &&
        splitsWord(kinds, at, { last: unlessPlain(sought.at(-1), text[at - 1]) }));
    return isInWord ? -1 : at;
  }

  const sought = words.map((word) => [...word].flatMap(keysOf));
  return text.flatMap((_, start) => {
    if (keys[start].length === 0) return [];
    const ends = sought.map((word) => endOf(word, start));
    const end = Math.max(-1, ...ends);
    return end < 0 ? [] : [[offsets[start], offsets[end], ends.indexOf(end)]];
  });
}

export const looseAlphabets = [
  [..."sSßẞſﬆtš ."],
  [..."fiﬁﬃIİı\u0307\u200b-"],
  [..."aeAæÆǣäª@4\u0308\u00ad "],
  [..."oOøØœǿe0ⓞ𝐨_ "],
  [..."dDðÐđǆzž\u030c\u2060."],
  [..."1½¼2⁄²4\u00a0 .…"],
  [..."かがカガｶﾞﾟー・\u3099\u309a゛ a"],
  [..."가각ㄱㅏ\u1100\u1161\u11a8\u3164a "],
  [..."لاﻻأ\u064e\u0640ةهىيﷲﷺ "],
  [..."یيکك-–−\u2011\ufe58 ´"],
  [..."ספ\u05b5\u05bcשׁ\ufb2a'’ʼŉn"],
  [..."αΑᾳάιΐσςΣ\u0345\u0301µμ "],
  [..."еЕёЁиЙ\u0306\u0308e3\u200d\r\n"],
  [..."aA😀❤\ufe0f\u{e0100}𐐀𐐨猫⽝犬\u20e3\u093c "],
];

/** Any mix that has loose, same or skip, with lists drawn from an alphabet and free of faults. */
export function randomEquivalences({ below, pick }, alphabet) {
  const options = {
    loose: below(3) > 0,
    ignoreCase: pick([false, true, "unicode"]),
    ignoreAccents: !below(3),
    wholeWord: pick([false, false, false, true, true, "start"]),
  };
  const owners = new Map();
  const someList = (owner) =>
    Array.from({ length: below(4) }, () => pick(alphabet))
      .filter((c) => {
        const [key, ...more] = ownKeys(c, options);
        if (key === " " && /\S/.test(c)) return false;
        if (key === undefined) return owner === "skip";
        if (more.length === 0 && !owners.has(key)) owners.set(key, owner);
        return more.length === 0 && owners.get(key) === owner;
      })
      .join("");
  if (below(2)) options.same = Array.from({ length: below(3) }, (_, group) => someList(group));
  if (below(2)) options.skip = someList("skip");
  if (!options.skip && !options.same?.join("")) options.loose = true;
  return options;
}
