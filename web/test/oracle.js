// Search by characters, from JavaScript's own regular expressions and normalisation.

const accent = /^[\u0300-\u036f]$/u;
const spaceless =
  /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Thai}\p{scx=Lao}\p{scx=Khmer}\p{scx=Myanmar}]/u;

/** What a character is to the whole-word test. */
export function wordKind(c = " ") {
  if (/\p{M}/u.test(c)) return "mark";
  if (/\p{Cf}/u.test(c) && c !== "\u200b") return "format";
  if (!/[\p{L}\p{N}_]/u.test(c) || (spaceless.test(c) && !/\p{scx=Latin}/u.test(c))) return "none";
  return /\p{sc=Hangul}/u.test(c) ? "Hangul" : "word";
}

/** Whether the place before character `at` is inside a word. Each side looks past up to 32. */
export function splitsWord(text, at) {
  const kinds = (from, to) => text.slice(Math.max(from, 0), to).map((c) => wordKind(c));
  const before = kinds(at - 33, at)
    .reverse()
    .find((kind) => kind !== "mark" && kind !== "format");
  const after = kinds(at, at + 33).find((kind) => kind !== "format");
  return (before === "word" || before === "Hangul") && (after === before || after === "mark");
}

/** Without its accents: nothing, for an accent. */
export function bare(c) {
  if (accent.test(c)) return "";
  const [base, ...marks] = c.normalize("NFD");
  return /\p{L}/u.test(c) && marks.length > 0 && marks.every((m) => accent.test(m)) ? base : c;
}

const patterns = new Map();
export function caseBlind(c) {
  if (!patterns.has(c))
    patterns.set(c, new RegExp(`^\\u{${c.codePointAt(0).toString(16)}}$`, "iu"));
  return patterns.get(c);
}

function same(a, b, { ignoreCase }) {
  if (ignoreCase === "unicode" || (ignoreCase && a < "\x80" && b < "\x80"))
    return caseBlind(a).test(b);
  return a === b;
}

/** Each start's longest match, overlapping or not, as [start, end, word]. `size` gives a character's units. */
export function everyMatch(string, words, options, size) {
  const key = options.ignoreAccents ? bare : (c) => c;
  const text = [...string],
    keys = text.map(key),
    offsets = [0];
  for (const c of text) offsets.push(offsets.at(-1) + size(c));
  const inWord = options.wholeWord && offsets.map((_, at) => splitsWord(text, at));
  const splits = (at) => options.wholeWord && inWord[at];
  const endOf = (word, at) => {
    for (const sought of word) {
      if (!keys[at] || !same(sought, keys[at], options)) return -1;
      do at++;
      while (keys[at] === "");
    }
    return options.wholeWord !== "start" && splits(at) ? -1 : at;
  };
  const sought = words.map((word) => [...word].map(key).filter(Boolean));
  return offsets.flatMap((offset, at) => {
    const ends = sought.map((word) => (splits(at) ? -1 : endOf(word, at)));
    const end = Math.max(-1, ...ends);
    return end < 0 ? [] : [[offset, offsets[end], ends.indexOf(end)]];
  });
}

/** Those that do not overlap, as the columns of findRanges. */
export function columnsOf(matches) {
  let free = 0;
  const taken = matches.filter(([start, end]) => start >= free && (free = end));
  const [starts, ends, words] = [0, 1, 2].map((i) => Uint32Array.from(taken, (match) => match[i]));
  return { starts, ends, words };
}

export const alphabets = [
  [..."kK\u212aḱ \u0301"],
  [..."sSſßẞšẛ-"],
  [..."aAåÅ\u212bậ\u0323_"],
  [..."тТ\u1c84\u1c85ёЁе "],
  [..."σςΣιί\u1fbe\u0345 "],
  [..."µμΜÿŸyé É"],
  [..."eéÉèE1 ."],
  [..."𐐀𐐨ⱥȺ猫😀a"],
  [..."aA\u00ad\u200d\u200b\ufe0f❤를ーʼ "],
];

export function randomOptions({ pick }) {
  return {
    ignoreCase: pick([false, true, "unicode", "unicode"]),
    ignoreAccents: pick([false, true]),
    wholeWord: pick([false, false, false, true, true, "start"]),
  };
}
