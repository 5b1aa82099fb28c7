// Search by characters, from JavaScript's own regular expressions and normalisation.

const accent = /^[\u0300-\u036f]$/u;
const wordCharacter = /^[\p{L}\p{M}\p{N}_]$/u;
const spaceless =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

export const isWord = (c) => c !== undefined && wordCharacter.test(c) && !spaceless.test(c);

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
  const splits = (at) => options.wholeWord && isWord(text[at - 1]) && isWord(text[at]);
  const endOf = (word, at) => {
    for (const sought of word) {
      if (!keys[at] || !same(sought, keys[at], options)) return -1;
      do at++;
      while (keys[at] === "");
    }
    return splits(at) ? -1 : at;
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
];

export function randomOptions({ pick }) {
  return {
    ignoreCase: pick([false, true, "unicode", "unicode"]),
    ignoreAccents: pick([false, true]),
    wholeWord: pick([false, false, true]),
  };
}
