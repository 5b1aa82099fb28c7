import assert from "node:assert/strict";
import { test } from "node:test";
import { patterns } from "faststr/patterns";
import { agree, seeded, shareOf } from "./support.js";

const bytesOf = (text) => new TextEncoder().encode(text);
const listed = ({ starts, ends, words }) => Array.from(starts, (at, i) => [at, ends[i], words[i]]);

// Parts of a pattern, each with its regular expression.
const WORDS = ["for", "format", "mat", "key", "=", " ", "да", "дать", "😀", "日本"];
const PARTS = [
  ...WORDS.flatMap((word) => Array(2).fill([word, word])),
  ["[a-z]+", "[a-z]+"],
  ["([a-zа-я]*)", "([a-zа-я]*)"],
  ["(.)", "([^])"],
  ["[^\n]-", "[^\\n]*?"],
  ["([^ ]+)", "([^ ]+)"],
  ["[0-9]?", "[0-9]?"],
  ["%f[a-z]", "(?<![a-z])(?=[a-z])"],
];

function naive(sources, first) {
  const rules = sources.map(({ source }) => new RegExp(source, "yu"));
  return (text, origin, from) => {
    for (let start = from; start < text.length; start += text.codePointAt(start) > 0xffff ? 2 : 1) {
      let best;
      rules.forEach((rule, word) => {
        rule.lastIndex = start;
        const [match, ...captures] =
          ((start === origin || !sources[word].anchor) && rule.exec(text)) || [];
        if (match && (!best || (!first && start + match.length > best.end)))
          best = { start, end: start + match.length, word, captures };
      });
      if (best) return best;
    }
    return undefined;
  };
}

test("a set of patterns agrees with regular expressions that are tried one by one", () => {
  const { below, pick, text: textOf } = seeded();
  for (let round = 0; round < shareOf(150); round++) {
    const sources = Array.from({ length: pick([1, 3, 8, 20]) }, () => {
      const parts = Array.from({ length: 1 + below(3) }, () => pick(PARTS));
      const anchor = below(5) ? "" : "^";
      const joined = (side) => parts.map((part) => part[side]).join("");
      return { anchor, pattern: anchor + joined(0), source: joined(1) };
    });
    const list = sources.map(({ pattern }) => pattern),
      first = below(2) === 1;
    const set = patterns(list, { first }),
      find = naive(sources, first);
    for (const pieces of [6, 30, round % 10 ? 90 : 900]) {
      const text = textOf(
        below(3) ? [...WORDS, "7", "\n"] : [...WORDS.slice(0, 6), "\n"],
        below(pieces),
      );
      const all = [];
      for (let match = find(text, 0, 0); match; match = find(text, 0, match.end)) all.push(match);
      const triples = all.map(({ start, end, word }) => [start, end, word]);
      agree(listed(set.findRanges(text)), triples, [list, text]);
      agree([set.count(text), set.includes(text)], [all.length, all.length > 0], [list, text]);
      const calls = [];
      set.replace(text, (...args) => void calls.push(args));
      const expected = all.map((m) => [text.slice(m.start, m.end), m.word, ...m.captures]);
      agree(calls, expected, [list, text]);
      for (let i = 0; i < 4; i++) {
        const from = below(text.length + 1);
        const start = from + (text.codePointAt(from - 1) > 0xffff ? 1 : 0);
        agree(set.find(text, from), find(text, start, start), [list, text, from]);
      }
      const which = sources.flatMap(({ anchor, source }, i) =>
        new RegExp(anchor + source, "u").test(text) ? [i] : [],
      );
      agree(set.which(text), which, [list, text]);
    }
    set.dispose();
  }
});

test("a string is characters, and bytes are bytes", () => {
  const set = patterns(["(%a+)()", "%d"]);
  assert.deepEqual(set.find("😀 été"), { start: 3, end: 6, word: 0, captures: ["été", 6] });
  assert.deepEqual(listed(set.findRanges(bytesOf("été 1"))), [
    [2, 3, 0],
    [6, 7, 1],
  ]);
  const match = { start: 9, end: 11, word: 0, captures: [bytesOf("cd"), 11] };
  assert.deepEqual(set.find(bytesOf("1234567 acd"), 9), match);
  assert.equal(patterns(["%f[%a]%a"]).find(bytesOf("1234567 acd"), 9), undefined);
  assert.deepEqual(set.replace(bytesOf("a 1").buffer, ["é", false]), bytesOf("é 1"));
  assert.deepEqual(listed(patterns(["."]).findRanges("\ud800x")), [
    [0, 1, 0],
    [1, 2, 0],
  ]);
});

test("a set ignores ASCII case, or all case", () => {
  const counts = (input) =>
    [false, true, "unicode"].map((ignoreCase) =>
      patterns(["ключ", "key%d"], { ignoreCase }).count(input),
    );
  assert.deepEqual(counts("КЛЮЧ KEY1 key2"), [1, 2, 3]);
  assert.deepEqual(counts(bytesOf("КЛЮЧ KEY1 key2")), [1, 2, 3]);
});

test("a lexer goes through a long string, while its tokens are searched too", () => {
  const source = "слово 😀 12 ".repeat(20000),
    lexer = patterns(["^%a+", "^%d+", "^."]);
  const counts = [0, 0, 0];
  for (let at = 0, token; (token = lexer.find(source, at)); at = token.end)
    counts[token.word] += lexer.count(source.slice(token.start, token.end));
  assert.deepEqual(counts, [20000, 20000, 80000]);
});

test("a callback may use the set, and changed bytes are read again", () => {
  const set = patterns(["(%d)%d*"]),
    bytes = bytesOf("12 ".repeat(2000));
  assert.equal(
    set.replace("12 345", (_, __, digit) => set.replace(digit, "<>") + digit),
    "<>1 <>3",
  );
  assert.equal(set.count(bytes), 2000);
  bytes.fill(49);
  assert.equal(set.count(bytes), 1);
});

test("a set names what is wrong with a call", () => {
  const fails = (call, name, message) => assert.throws(call, { name, message });
  fails(() => patterns("a"), "TypeError", /the patterns must be a list of strings/);
  fails(() => patterns(["a", /b/]), "TypeError", /pattern 1 must be a string, not RegExp/);
  fails(() => patterns(["a", "[b"]), "SyntaxError", /pattern 1: malformed pattern \(missing ']'\)/);
  fails(() => patterns(["\ud800"]), "SyntaxError", /pattern 0 has a lone surrogate/);
  fails(() => patterns(Array(65537).fill("a")), "RangeError", /more than 65536 patterns/);
  fails(() => patterns(["я".repeat(2 ** 21 + 1)]), "RangeError", /4 MiB/);
  fails(() => patterns(["a"], { nocase: true }), "TypeError", /nocase is no option/);
  fails(() => patterns(["a"], { ignoreCase: "yes" }), "TypeError", /ignoreCase must be/);

  const set = patterns(["(a*)(a*)(a*)%1%2%3%f[bc]", "x"], { maxSteps: 100000 });
  for (const method of ["find", "findRanges", "count", "includes", "which"]) {
    fails(() => set[method]("a".repeat(5000)), "RangeError", /step limit exceeded/);
    fails(() => set[method](7), "TypeError", /the text must be a string/);
    fails(() => set[method]("x", { ignoreCase: true }), "TypeError", /no options go here/);
  }
  assert.deepEqual(set.which("x"), [1]);
  set.dispose();
  set.dispose();
  fails(() => set.count("x"), "Error", /disposed/);
});
