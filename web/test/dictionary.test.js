import assert from "node:assert/strict";
import { test } from "node:test";
import { alphabets, bare, columnsOf, everyMatch, randomOptions } from "./oracle.js";
import { agree, instance, seeded, shareOf } from "./support.js";

const faststr = await instance();
const encode = (text) => new TextEncoder().encode(text);

test("a dictionary agrees with a naive search, on strings and bytes, loaded or not", () => {
  const random = seeded();
  const { below, pick, text } = random;
  for (let round = 0; round < shareOf(600); round++) {
    const alphabet = pick(alphabets),
      options = randomOptions(random);
    const words = Array.from({ length: round % 50 ? below(8) : 300 }, () =>
      text(alphabet, 1 + below(5)),
    ).filter((word) => [...word].some(bare));
    const letters = below(3) ? alphabet : alphabet.filter((c) => c <= "\xff");
    const string = text(letters, below(round % 101 ? 150 : 9000));
    const dictionary = faststr.dictionary(words, options);
    for (const asUnits of [(s) => s, encode]) {
      const input = asUnits(string),
        loaded = faststr.load(input),
        inputs = { input, words, options };
      const expected = columnsOf(everyMatch(string, words, options, (c) => asUnits(c).length));
      const kept = [0, ...expected.ends].map((end, i) => [...input.slice(end, expected.starts[i])]);
      const replaced = kept.flatMap((part, i) => (i ? [...asUnits("é"), ...part] : part));
      for (const form of [input, loaded]) {
        agree(dictionary.findRanges(form), expected, inputs);
        agree(dictionary.count(form), expected.starts.length, inputs);
        agree(dictionary.includes(form), expected.starts.length > 0, inputs);
        agree([...dictionary.replace(form, "é")], replaced, inputs);
      }
      loaded.dispose();
    }
    dictionary.dispose();
  }
});

test("a replacement is literal text, a list by word number or a function, and may keep a match", () => {
  const pets = faststr.dictionary(["cat", "dog", "eel"]);
  assert.equal(pets.replace("cat dog", "$&"), "$& $&");
  assert.equal(pets.replace("cat dog eel", ["dog", "cat"]), "dog cat eel");
  assert.equal(
    pets.replace("cat dog eel", (match, word) => word !== 1 && match + word),
    "cat0 dog eel2",
  );
  assert.deepEqual(
    pets.replace(encode("a cat"), (match) => match.reverse()),
    encode("a tac"),
  );
  assert.equal(pets.replace("cat".repeat(10000), "x"), "x".repeat(10000));
  assert.throws(() => pets.replace("cat"), TypeError);
  assert.throws(() => pets.replace("cat", [1]), TypeError);
  assert.throws(() => pets.replace("cat".repeat(1e4), "x".repeat(1e5)), RangeError);
});

test("a callback may throw, search again, grow the memory and dispose of everything", () => {
  const pets = faststr.dictionary(["cat", "dog"]),
    text = faststr.load(encode("cat dog"));
  assert.throws(() => pets.replace(text, () => assert.fail("mine")), /mine/);
  assert.equal(
    pets.replace("cat dog", (match) => pets.replace(match + match, "-")),
    "-- --",
  );
  const replaced = pets.replace(text, () => {
    text.dispose();
    pets.dispose();
    faststr.load(new Uint8Array(1 << 24));
    return "pet";
  });
  assert.deepEqual(replaced, encode("pet pet"));
  assert.throws(() => pets.count("cat"), /disposed/);
  assert.throws(() => faststr.dictionary(["a"]).count(text), /disposed/);
});

test("a bad list is an error that names the word", async () => {
  assert.throws(() => faststr.dictionary(["a", ""]), {
    name: "RangeError",
    message: /word 1 is empty/,
  });
  assert.throws(() => faststr.dictionary(["\u0301"], { ignoreAccents: true }), /word 0 is empty/);
  assert.throws(() => faststr.dictionary(["a", "b", 3]), { name: "TypeError", message: /word 2/ });
  assert.throws(() => faststr.dictionary("ab"), TypeError);
  assert.throws(() => faststr.dictionary(Array(2 ** 20 + 1).fill("a")), RangeError);
  assert.throws(() => faststr.dictionary(Array(1025).fill("ж".repeat(2 ** 15))), /64 MiB/);
  const foreign = (await instance()).load("a");
  assert.throws(() => faststr.dictionary(["a"]).count(foreign), /another instance/);
  assert.equal(faststr.dictionary([]).count("abc"), 0);
});

test("a word with a lone surrogate matches no bytes, and the others keep their numbers", () => {
  const dictionary = faststr.dictionary(new Set(["\ud83d", "b"]));
  assert.deepEqual([...dictionary.findRanges(encode("\ufffdb")).words], [1]);
  assert.deepEqual([...dictionary.findRanges("😀b").words], [0, 1]);
});

test("building and disposing does not grow the memory", () => {
  const words = Array.from({ length: 500 }, (_, i) => `word ${i}`);
  const cycle = (times) => {
    for (let i = 0; i < times; i++) {
      const dictionary = faststr.dictionary(words);
      dictionary.count("word 7");
      dictionary.dispose();
    }
    return faststr.memoryBytes;
  };
  assert.equal(cycle(2), cycle(1000));
});
