import assert from "node:assert/strict";
import { test } from "node:test";
import { fuzzy, list } from "faststr/fuzzy";
import { looseKeys } from "./loose-oracle.js";
import { agree, seeded, shareOf } from "./support.js";

// Hangul by keystroke, in the letters of a keyboard.
const INITIALS = "ㄱㄲㄴㄷㄸㄹㅁㅂㅃㅅㅆㅇㅈㅉㅊㅋㅌㅍㅎ";
const VOWELS = "ㅏ ㅐ ㅑ ㅒ ㅓ ㅔ ㅕ ㅖ ㅗ ㅗㅏ ㅗㅐ ㅗㅣ ㅛ ㅜ ㅜㅓ ㅜㅔ ㅜㅣ ㅠ ㅡ ㅡㅣ ㅣ".split(
  " ",
);
const FINALS =
  "ㄱ ㄲ ㄱㅅ ㄴ ㄴㅈ ㄴㅎ ㄷ ㄹ ㄹㄱ ㄹㅁ ㄹㅂ ㄹㅅ ㄹㅌ ㄹㅍ ㄹㅎ ㅁ ㅂ ㅂㅅ ㅅ ㅆ ㅇ ㅈ ㅊ ㅋ ㅌ ㅍ ㅎ".split(
    " ",
  );

function keystrokes(key) {
  const code = key.codePointAt(0);
  const lone = { "\u111a": "ㄹㅎ", "\u1121": "ㅂㅅ" }[key];
  return [
    ...(INITIALS[code - 0x1100] ?? VOWELS[code - 0x1161] ?? FINALS[code - 0x11a8] ?? lone ?? key),
  ];
}

const keysOf = (text) => [...text].flatMap((c) => [...looseKeys(c)].flatMap(keystrokes));

function naiveMatch(query, item) {
  const keys = keysOf(item);
  return query.split(/\p{White_Space}/u).every((term) => {
    let at = 0;
    return keysOf(term).every((key) => (at = keys.indexOf(key, at) + 1));
  });
}

const highlighted = (query, item) => {
  const { starts, ends } = query.ranges(item);
  return Array.from(starts, (start, i) => item.slice(start, ends[i]));
};

test("a list ranks, limits, boosts and grows", () => {
  const files = list(["src/net/core.c", "docs/Network.md", "core/net.c"], { paths: true });
  const order = (...args) => [...files.rank(...args).indexes];
  assert.deepEqual(
    [order("net", { limit: 2 }), files.rank("net", { limit: 2 }).total],
    [[2, 1], 3],
  );
  files.add(new Set(["net"]));
  assert.deepEqual([files.length, order("net")], [4, [3, 2, 1, 0]]);
  assert.deepEqual(order("net", { sort: false, limit: 2 }), [0, 1]);
  for (const boost of [new Map([[1, 2 ** 45]]), { 1: 2 ** 45 }, [0, 2 ** 45]])
    assert.deepEqual(order("net", { boost, limit: 1 }), [1]);
  const score = fuzzy("netco", { paths: true }).score("src/net/core.c");
  assert.equal(files.rank("netco", { boost: [-(2 ** 40)] }).scores[0], score - 2 ** 40);
  assert.deepEqual(order("Net !docs", { smartCase: true, operators: true }), []);
  assert.deepEqual(order("netwirk", { typos: 1 }), [1]);
});

test("ranges count code units, and a miss is undefined", () => {
  assert.deepEqual(highlighted(fuzzy("ol😀"), "😀 Öko Öl 😀"), ["Öl", "😀"]);
  assert.deepEqual(highlighted(fuzzy("x"), "\ud800é".repeat(9000) + "x"), ["x"]);
  assert.deepEqual([fuzzy("x").score("a"), fuzzy("x").ranges("a")], [undefined, undefined]);
});

test("a lone surrogate equals only itself", () => {
  const items = ["😀", "\ufffd", "a\ud83d", "\ud83e\ud83c", "\ude00", "\ud800 \udc3d"];
  assert.deepEqual([...list(items).rank("\ud83d").indexes], [2]);
  assert.deepEqual([...list(items).rank("😀").indexes], [0]);
  assert.equal(list(["\ud83d", "\ude00"]).rank("😀").total, 0);
});

test("matches are those of a naive loop, and ranking is sorting by score", () => {
  const { below, pick, text } = seeded();
  const pieces = [..."abAB/_. ßsÉéйиがカか漢과ㄱ고닭ㅀ😀ﬁfi\u0301\u200b", "\ud83d", "\ude00"];
  for (let round = shareOf(30); round--;) {
    const paths = round % 2 === 0;
    const items = Array.from({ length: 300 }, () => text(pieces, below(pick([5, 20, 90]))));
    const all = list(items, { paths });
    for (let i = 0; i < 6; i++) {
      const typed = text(pieces, below(5)),
        query = fuzzy(typed, { paths }),
        limit = pick([1, 10, Infinity]);
      const scores = items.map((item) => query.score(item));
      items.forEach((item, at) => agree(scores[at] > 0, naiveMatch(typed, item), { typed, item }));
      const order = [...items.keys()].filter((at) => scores[at]);
      order.sort((a, b) => scores[b] - scores[a]);
      const ranking = all.rank(pick([typed, query]), { limit });
      agree([[...ranking.indexes], ranking.total], [order.slice(0, limit), order.length], typed);
      for (const item of order.slice(0, 5).map((at) => items[at]))
        agree(naiveMatch(typed, highlighted(query, item).join("\0")), true, { typed, item });
    }
    all.dispose();
  }
});

test("each small letter inside a word has its loose keys", () => {
  for (let code = 0x61; code < 0x500; code++) {
    const word = "a" + String.fromCharCode(code),
      keys = keysOf(word).join("");
    if (/\p{Ll}$/u.test(word) && !keys.includes(" "))
      agree(fuzzy(`^${keys.toUpperCase()}$`, { operators: true }).score(word) > 0, true, word);
  }
});

test("each Hangul syllable equals its keystrokes", () => {
  for (let code = 0xac00; code <= 0xd7a3; code += 29) {
    const syllable = String.fromCharCode(code);
    const query = fuzzy(`^${keysOf(syllable).join("")}$`, { operators: true });
    agree(query.score(syllable) > 0, true, syllable);
  }
});

test("a bad call names its fault, and leaves the list as it was", () => {
  const words = list(["a"]);
  const faults = [
    [() => words.add(["b", 1]), /item 1 must be a string, not Number/],
    [() => words.add("b"), /the items must be a list of strings/],
    [() => words.rank("a".repeat(513)), /more than 512 keys/],
    [() => fuzzy("\u0301".repeat(5000)), /or than 4096 bytes/],
    [() => words.rank(1), /the query must be a string/],
    [() => words.rank("a", { smartcase: true }), /smartcase is no option/],
    [() => words.rank(fuzzy("a"), { typos: 1 }), /typos is no option of rank with a prepared/],
    [() => words.rank("a", { limit: -1 }), /limit must be an integer/],
    [() => words.rank("a", { boost: { 1: 1 } }), /an index in boost must be/],
    [() => words.rank("a", { boost: [0.5] }), /the boost of item 0 must be/],
    [() => fuzzy("a", { typos: 3 }), /typos must be an integer from 0 to 2/],
    [() => fuzzy("a", { paths: "yes" }), /paths must be true or false/],
    [() => fuzzy("a").score(null), /the item must be a string/],
  ];
  for (const [call, message] of faults) assert.throws(call, message);
  assert.deepEqual([words.length, words.rank("b").total, words.rank("a").total], [1, 0, 1]);
  words.dispose();
  words.dispose();
  assert.throws(() => words.rank("a"), /disposed/);
});
