import assert from "node:assert/strict";
import { test } from "node:test";
import { patterns } from "faststr/patterns";
import { agree, instance, seeded, shareOf } from "./support.js";

const faststr = await instance();
const bytesOf = (text) => new TextEncoder().encode(text);
const bothKinds = (words) => [faststr.dictionary(words), patterns(words)];

/** What comes out for each chunk, and then at the end. */
function pieces(searcher, chunks, with_ = "*") {
  const replacer = searcher.replacer(with_);
  return [...chunks.map((chunk) => replacer.write(chunk)), replacer.end()];
}

const units = (text) => (typeof text === "string" ? text.split("") : [...text]);

function checkCuttings(random, searcher, text, inputs) {
  const describe = (match, ...rest) =>
    `<${match.length},${rest.map((part) => part.length ?? part)}>`;
  const matches = [];
  const expected = searcher.replace(text, (match, word, ...captures) => {
    matches.push({ word, text: match, captures });
    return describe(match, word, ...captures);
  });
  const { starts, ends } = searcher.findRanges(text);
  matches.forEach((match, i) => Object.assign(match, { start: starts[i], end: ends[i] }));

  const replacer = searcher.replacer(describe),
    scanner = searcher.scanner();
  const once = 1 + random.below(text.length + 1);
  for (const size of [() => 1, () => random.below(9), (at) => (at ? text.length : once)]) {
    const chunks = [];
    for (let at = 0; at <= text.length;) chunks.push(text.slice(at, (at += size(at))));
    const out = [...chunks.map((chunk) => replacer.write(chunk)), replacer.end()];
    agree(out.flatMap(units), units(expected), { inputs, chunks });
    const found = chunks.flatMap((chunk, i) =>
      i < chunks.length - 1 ? scanner.write(chunk) : scanner.end(chunk),
    );
    agree(found, matches, { inputs, chunks });
  }
}

const LETTERS = [
  "s",
  "ß",
  "e",
  "é",
  "\u0301",
  "E",
  " ",
  ".",
  "ж",
  "Ж",
  "😀",
  "𐐀",
  "𐐨",
  "\ud83d",
  "\u00ad",
];

test("however a text is cut, a dictionary's stream has its matches", () => {
  const random = seeded();
  const choices = [{}, { ignoreCase: true }, { ignoreCase: "unicode", wholeWord: true }];
  choices.push(
    { ignoreAccents: true },
    { loose: true },
    { skip: ".", same: ["se"], wholeWord: true },
  );
  for (let round = 0; round < shareOf(300); round++) {
    const alphabet = Array.from({ length: 5 }, () => random.pick(LETTERS)),
      options = random.pick(choices);
    const words = Array.from(
      { length: random.pick([1, 2, 4, 30]) },
      () => random.pick([..."seж😀"]) + random.text(alphabet, random.below(3)),
    );
    const dictionary = faststr.dictionary(words, options),
      text = random.text([...alphabet, ...words.slice(0, 3)], random.below(30));
    checkCuttings(random, dictionary, text, { words, options });
    checkCuttings(random, dictionary, bytesOf(text), { words, options });
    dictionary.dispose();
  }
});

test("however a text is cut, a set's stream has its matches", () => {
  const random = seeded();
  const parts = ["s", "ж", "😀", " ", "(%a+)", "(.)", ".-", "%f[%a]", "()", "[^ ]*", "%bsE", "e?"];
  for (let round = 0; round < shareOf(300); round++) {
    const list = Array.from(
      { length: 1 + random.below(4) },
      () => random.pick(["^", "", "", ""]) + random.text(parts, 1 + random.below(3)),
    );
    const options = { first: !random.below(2), ignoreCase: random.pick([false, true, "unicode"]) };
    const set = patterns(list, options),
      text = random.text(LETTERS, random.below(30));
    checkCuttings(random, set, text, { list, options });
    checkCuttings(random, set, bytesOf(text), { list, options });
    set.dispose();
  }
});

test("only what may be a match is held back, and no pair of surrogates is cut", () => {
  for (const searcher of bothKinds(["secret", "😀!"])) {
    agree(pieces(searcher, ["a sec", "ret, a se", "a", ""]), ["a ", "*, a ", "sea", "", ""]);
    agree(pieces(searcher, ["a\ud83d", "\ude00", "!\ud83d", "\ude01\ud83d"]), [
      "a",
      "",
      "*",
      "😁",
      "\ud83d",
    ]);
    agree(pieces(searcher, []), [""]);
  }
});

test("a stream of bytes keeps its own copy, and gives out no view of what it holds", () => {
  for (const searcher of bothKinds(["secret"])) {
    const replacer = searcher.replacer("*"),
      chunk = bytesOf("a sec");
    agree(new Uint8Array(replacer.write(chunk).buffer), bytesOf("a "));
    chunk.fill(0);
    agree(replacer.end(bytesOf("t").buffer), bytesOf("sect"));
    agree(replacer.end(), bytesOf(""));
    agree(replacer.end("a secret"), "a *");
  }
});

test("a long tail may come a unit at a time", () => {
  const long = "ab".repeat(10000);
  for (const searcher of [faststr.dictionary([`${long}c`]), patterns(["[ab]+c"])]) {
    for (const encode of [String, bytesOf]) {
      const out = pieces(searcher, [...`${long}c.`].map(encode));
      agree(out.flatMap(units), units(encode("*.")));
    }
  }
});

test("needing more than hold is an error, and so is every later call", () => {
  for (const searcher of bothKinds(["secret"])) {
    for (const stream of [searcher.replacer("*", { hold: 4 }), searcher.scanner({ hold: 4 })]) {
      stream.write(bytesOf("secr"));
      assert.throws(() => stream.write(bytesOf("e")), /hold back more/);
      assert.throws(() => stream.write(bytesOf("t")), /hold back more/);
      assert.throws(() => stream.end(), /hold back more/);
    }
  }
  assert.throws(() => patterns(["a+"]).scanner().write("a".repeat(70000)), /hold back more/);
  assert.throws(
    () => patterns(["%a+="], { maxSteps: 99 }).scanner().write("a".repeat(5000)),
    /step limit/,
  );
});

test("a callback may use the searcher and other streams; one that throws breaks its stream", () => {
  for (const searcher of bothKinds(["secret"])) {
    const inner = searcher.replacer("*");
    const outer = searcher.replacer((match) => {
      assert.throws(() => outer.write("x"), /in use/);
      return inner.end(`(${match})`) + searcher.count(match);
    });
    agree([outer.write("secret secret s"), outer.end("ecret")], ["(*)1 (*)1 ", "(*)1"]);

    const broken = searcher.replacer(() => {
      throw new Error("no way");
    });
    assert.throws(() => broken.write("secret sec"), /no way/);
    assert.throws(() => broken.end(), /no way/);
  }
});

test("a stream's misuse is a clear error", () => {
  for (const searcher of bothKinds(["secret"])) {
    assert.throws(() => searcher.replacer(), /the replacement must be/);
    assert.throws(() => searcher.replacer("*", { hold: -1 }), /hold must be an integer/);
    assert.throws(() => searcher.scanner({ ignoreCase: true }), /ignoreCase is no option/);
    const replacer = searcher.replacer("*");
    replacer.write(bytesOf(""));
    replacer.write("sec");
    assert.throws(() => replacer.write(null), /a chunk must be/);
    assert.throws(() => replacer.write(bytesOf("r")), /of the same type/);
    agree(replacer.write("ret"), "*");
    searcher.dispose();
    assert.throws(() => replacer.write("x"), /disposed/);
    assert.throws(() => searcher.scanner().write("x"), /disposed/);
  }
});

test("streams that end give their memory back", () => {
  const dictionary = faststr.dictionary(["a".repeat(5000)]),
    long = "a".repeat(4000);
  const run = () => pieces(dictionary, [long]);
  run();
  const before = faststr.memoryBytes;
  for (let i = 0; i < before / 4000; i++) run();
  agree(faststr.memoryBytes, before);
});

test("replaceStream is a TransformStream", { skip: !globalThis.TransformStream }, async () => {
  for (const searcher of bothKinds(["secret"])) {
    const source = new ReadableStream({
      start(controller) {
        for (const chunk of ["a sec", "r", "et, se"]) controller.enqueue(chunk);
        controller.close();
      },
    });
    const reader = source.pipeThrough(searcher.replaceStream("*")).getReader(),
      out = [];
    for (let next; !(next = await reader.read()).done;) out.push(next.value);
    agree(out, ["a ", "*, ", "se"]);
  }
});
