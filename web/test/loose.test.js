// Searches with loose, same and skip.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  composes,
  everyLooseMatch,
  keyMaker,
  looseAlphabets,
  randomEquivalences,
} from "./loose-oracle.js";
import { columnsOf } from "./oracle.js";
import { agree, inBothForms, instance, seeded, shareOf } from "./support.js";

const faststr = await instance();
const encoder = new TextEncoder();
const encode = (text) => encoder.encode(text);
const ENCODINGS = [(text) => text, encode];
const loose = { loose: true };

/** A needle that has this much to search gets probes, so that the vector path runs. */
const PADDING = "#".repeat(4000);

/** The text of each match. Finders with and without probes, and dictionaries, must all agree on it. */
function found(string, needle, options) {
  const { starts, ends } = faststr.findRanges(string, needle, options);
  const matches = Array.from(starts, (start, i) => string.slice(start, ends[i]));
  const dictionary = faststr.dictionary([needle], options);
  for (const padded of [string, PADDING + string + PADDING]) {
    for (const asUnits of ENCODINGS) {
      const input = asUnits(padded);
      const check = (ranges) =>
        agree(
          Array.from(ranges.starts, (start, i) => input.slice(start, ranges.ends[i])),
          matches.map(asUnits),
          { string, needle, options },
        );
      inBothForms(faststr, input, (call) => check(call("findRanges", needle, options)));
      check(dictionary.findRanges(input));
    }
  }
  dictionary.dispose();
  return matches;
}

/** A text and words over one alphabet. Some words are cut from the text, so that long ones match too. */
function someCase(random, wordCount, isLong) {
  const { below, pick, text } = random;
  const alphabet = pick(looseAlphabets),
    options = randomEquivalences(random, alphabet),
    keysOf = keyMaker(options);
  const letters = below(4) ? alphabet : [...alphabet.filter((c) => c <= "\xff"), "x"];
  // Between sparse islands, a long text keeps the prefilter in use; a dense one makes it give up.
  const island = () => text(letters, below(12)) + "#".repeat(below(300));
  const string = !isLong
    ? text(letters, below(pick([8, 100])))
    : below(4)
      ? Array.from({ length: 90 }, island).join("")
      : text(letters, 11000);
  const characters = [...string.replaceAll("#", "")];
  function someWord() {
    const start = below(characters.length + 1),
      cut = characters.slice(start, start + 1 + below(8));
    return [text(alphabet, 1 + below(4)), cut.join(""), cut.flatMap(keysOf).join("")][below(3)];
  }
  const words = Array.from({ length: wordCount }, someWord);
  return { string, options, words: words.filter((word) => [...word].flatMap(keysOf).length) };
}

/** The matches in a string, and in its UTF-8. */
function inEachEncoding(string, words, options) {
  const matches = everyLooseMatch(string, words, options, (c) => c.length);
  const byteOffsets = [0];
  for (const c of string) {
    const code = c.codePointAt(0),
      end = byteOffsets.at(-1) + 1 + (code > 0x7f) + (code > 0x7ff) + (code > 0xffff);
    for (let unit = 0; unit < c.length; unit++) byteOffsets.push(end);
  }
  const inBytes = matches.map(([start, end, word]) => [byteOffsets[start], byteOffsets[end], word]);
  return [
    [string, matches],
    [encode(string), inBytes],
  ];
}

test("loose, same and skip agree with a naive search, on Latin-1, UTF-16 and UTF-8", () => {
  const random = seeded();
  for (let round = 0; round < shareOf(1500); round++) {
    const { string, words, options } = someCase(random, 1, round % 25 === 0);
    const [needle] = words;
    if (needle === undefined) continue;
    // Short texts again, with probes.
    const padded = round % 3 === 1 ? string + PADDING.slice(0, 2100) : string;
    for (const [input, matches] of inEachEncoding(padded, words, options)) {
      const all = matches.map(([start]) => start),
        { starts, ends } = columnsOf(matches);
      const from = random.below(input.length - (padded.length - string.length) + 1),
        inputs = { input, string, needle, from, ...options, same: String(options.same) };
      inBothForms(faststr, input, (call) => {
        const check = (name, args, expected) =>
          agree(call(name, needle, ...args, options), expected, { name, ...inputs });
        check("findRanges", [], { starts, ends });
        check("findAll", [], starts);
        check("count", [], starts.length);
        check("includes", [], all.length > 0);
        check("indexOf", [from], all.find((at) => at >= from) ?? -1);
        check("lastIndexOf", [from], all.findLast((at) => at <= from) ?? -1);
        check("lastIndexOf", [], all.at(-1) ?? -1);
      });
    }
  }
});

test("a dictionary with loose, same and skip agrees with a naive search", () => {
  const random = seeded();
  for (let round = 0; round < shareOf(600); round++) {
    const wordCount = round % 40 === 1 ? 300 : random.below(10);
    const { string, words, options } = someCase(random, wordCount, round % 20 === 0);
    const dictionary = faststr.dictionary(words, options);
    for (const [input, matches] of inEachEncoding(string, words, options)) {
      const expected = columnsOf(matches),
        loaded = faststr.load(input),
        inputs = { input, string, words, ...options, same: String(options.same) };
      const kept = [0, ...expected.ends].map((end, i) => input.slice(end, expected.starts[i]));
      const removed =
        input === string ? kept.join("") : Uint8Array.from(kept.flatMap((part) => [...part]));
      for (const form of [input, loaded]) {
        agree(dictionary.findRanges(form), expected, inputs);
        agree(dictionary.count(form), expected.starts.length, inputs);
        agree(dictionary.includes(form), expected.starts.length > 0, inputs);
        agree(dictionary.replace(form, ""), removed, inputs);
      }
      loaded.dispose();
    }
    dictionary.dispose();
  }
});

test("loose finds what people search for", () => {
  for (const [needle, ...texts] of [
    ["lodz", "Łódź"],
    ["osterbro", "Østerbro"],
    ["da nang", "Đà Nẵng"],
    ["strasse", "Straße"],
    ["kapı", "KAPI"],
    ["درس", "دَرَسَ"],
    ["ספר", "סֵפֶר"],
    ["شیراز", "شيراز"],
    ["کتاب", "كتاب"],
    ["north-south", "north–south", "north—south"],
    ["-5", "−5"],
    ["don't", "don’t"],
    ["10 km", "10\u00a0km"],
    ["Wasser", "Was\u00adser"],
    ["office", "oﬃce"],
    ["カメラ", "ｶﾒﾗ", "かめら"],
    ["darn", "da\u200brn", "ｄａｒｎ", "𝐝𝐚𝐫𝐧", "ⓓⓐⓡⓝ"],
  ]) {
    for (const text of texts) {
      assert.deepEqual(found(`(${text})`, needle, loose), [text]);
      assert.deepEqual(found(`(${needle})`, text, loose), [needle]);
    }
  }
});

test("same and skip work on the keys that the other options give", () => {
  assert.deepEqual(found("d4rn D4RN", "darn", { same: ["a4@"] }), ["d4rn"]);
  assert.deepEqual(found("d4rn D@RN", "darn", { same: ["A4@"], ignoreCase: true }), [
    "d4rn",
    "D@RN",
  ]);
  assert.deepEqual(found(".d.a.r.n.", "darn", { skip: " .-" }), ["d.a.r.n"]);
  assert.deepEqual(found("green\r\ntea", "green tea", { skip: " \r\n" }), ["green\r\ntea"]);
  assert.deepEqual(found("Ｄ．４…r n", "darn", { loose: true, same: ["a4"], skip: ". " }), [
    "Ｄ．４…r n",
  ]);
});

test("a match is made of whole characters, and takes in only the marks after it", () => {
  assert.deepEqual(found("ß", "ss", loose), ["ß"]);
  assert.deepEqual(found("ßs", "s", loose), ["s"]);
  assert.deepEqual(found("\u200be\u0301\u0323\u200b\u0301", "e", loose), ["e\u0301\u0323"]);
  assert.deepEqual(found("が か\u3099 ｶﾞ カ", "か", loose), ["カ"]);
  assert.deepEqual(found("각 \u1100\u1161\u11a8 가", "가", loose), ["가"]);
  assert.equal(faststr.dictionary(["s", "fi"], loose).replace("ßﬃﬁs", "*"), "ßﬃ**");
});

test("what follows a match refuses it only by making one letter with its end", () => {
  assert.deepEqual(found("바보ㅠㅠ", "바보", loose), ["바보"]);
  assert.deepEqual(found("ㅋㅠ", "ㅋ", loose), ["ㅋ"]);
  for (const next of "ㅠ\uff9e\u3099\u1172\u11a8")
    assert.deepEqual(found(`darn${next}`, "darn", loose), ["darn"]);
  assert.deepEqual(found(`한 ${"한".normalize("NFD")}`, "하", loose), []);
});

test("loose finds whatever exact search finds, unless that would cut a letter", () => {
  const { below, pick, text } = seeded();
  const keysOf = keyMaker(loose);
  let cuts = 0;
  for (let round = 0; round < 4000; round++) {
    const letters =
      round % 2 ? pick(looseAlphabets) : [..."かｶーﾞﾟ\u3099하ㅋㅠ\u1112\u1161\u11aba"];
    const [before, needle, after] = [0, 1, 0].map((least) => text(letters, least + below(4)));
    const characters = [...needle];
    if (!keysOf(characters[0]).length || !keysOf(characters.at(-1)).length) continue;
    const next = [...after].find((c) => keysOf(c).length || !/\p{M}/u.test(c)) ?? "";
    const cutsLetter = composes.test(keysOf(characters.at(-1)).at(-1) + next);
    const string = before + needle + after + (round % 8 ? "" : PADDING);
    const start = faststr.indexOf(string, needle, before.length, loose);
    agree(start === before.length, !cutsLetter, { before, needle, after });
    cuts += cutsLetter;
  }
  assert.equal(cuts > 0, true);
});

test("a long run of marks ends a word, with or without skip", () => {
  for (const skip of ["", "~"]) {
    const options = { ignoreAccents: true, wholeWord: true, skip };
    const counts = [32, 33].map((n) => found(`a${"\u0301".repeat(n)}b`, "a", options).length);
    assert.deepEqual(counts, [0, 1]);
  }
});

test("a needle may be longer than the text that it matches", () => {
  assert.deepEqual(found("ﷺ", "ﷺ".normalize("NFKD"), loose), ["ﷺ"]);
  assert.equal(faststr.lastIndexOf("ß", "ss", loose), 0);
});

test("the character inside a word's edge counts by its key, and the one outside by itself", () => {
  const options = { same: ["a@"], wholeWord: true };
  assert.deepEqual(found("cl@ss", "ass", options), []);
  assert.deepEqual(found("cl@ss", "cla", options), []);
  assert.deepEqual(found("@darn @ss", "darn", options), ["darn"]);
  assert.deepEqual(found("@darn @ss", "ass", options), ["@ss"]);
});

test("composed and decomposed texts give the same matches", () => {
  const { below, pick, text } = seeded();
  const alphabets = ["eéệêEÉ ", "иЙйеёЁ ", "αάᾳᾷΐι ", "かがカガぱは ", "가각갂하한 ", "اأآإؤو "];
  for (let round = 0; round < shareOf(600); round++) {
    const letters = [...pick(alphabets)],
      options = { loose: true, wholeWord: !below(3) };
    const string = text(letters, round % 30 ? 40 : 4000),
      needle = text(letters, 1 + below(3));
    const [composed, decomposed] = ["NFC", "NFD"].map((form) => {
      const input = string.normalize(form),
        { starts, ends } = faststr.findRanges(
          input,
          needle.normalize(pick(["NFC", "NFD"])),
          options,
        );
      // Each character of these alphabets decomposes alone, so the text around matches shows where they are.
      const parts = Array.from(starts, (start, i) => [
        input.slice(ends[i - 1] ?? 0, start),
        input.slice(start, ends[i]),
      ]);
      return parts.flat().map((part) => part.normalize("NFD"));
    });
    agree(decomposed, composed, { string, needle, options });
  }
});

test("a needle of which nothing is left is empty", () => {
  for (const [needle, options] of [
    ["", loose],
    ["\u200b\u0301", loose],
    [". .", { skip: " ." }],
  ]) {
    for (const asUnits of ENCODINGS) {
      inBothForms(faststr, asUnits("abc"), (call) => {
        assert.equal(call("indexOf", needle, 1, options), 1);
        assert.equal(call("lastIndexOf", needle, 2, options), 2);
        assert.equal(call("lastIndexOf", needle, options), 3);
        assert.throws(() => call("count", needle, options), RangeError);
      });
    }
    assert.equal(faststr.includes("", needle, options), true);
  }
});

test("ill-formed text equals only itself, and a needle may be bytes", () => {
  assert.deepEqual([...faststr.findAll("😀\ud83d\ufffdÉ", "\ud83d", loose)], [2]);
  assert.equal(faststr.indexOf(encode("\ufffd"), "\ud83d", loose), -1);
  const bytes = Uint8Array.of(0xc3, 0x89, 0xff, 0x2e, 0x34, 0xfe);
  assert.deepEqual(
    faststr.findRanges(bytes, Uint8Array.of(0x65, 0xff, 0x61), {
      loose: true,
      same: ["a4"],
      skip: ".",
    }),
    { starts: Uint32Array.of(0), ends: Uint32Array.of(5) },
  );
});

test("more matches than one batch holds are all given", () => {
  const text = "Ä\u0301ß".repeat(5000);
  assert.equal(faststr.findRanges(text, "ass", loose).ends.at(-1), text.length);
  assert.equal(faststr.findAll(text, "ass", loose).length, 5000);
  assert.equal(faststr.dictionary(["a", "ss"], loose).replace(text, ["1", "2"]), "12".repeat(5000));
});

test("a needle that is used again keeps its own lists, even if the caller changes them", () => {
  const same = ["a4"],
    options = { same };
  const count = () => faststr.count("darn d4rn d@rn d@rn d.arn", "darn", options);
  assert.equal(count(), 2);
  same[0] = "a@";
  assert.equal(count(), 3);
  same.pop();
  assert.equal(count(), 1);
  options.skip = ".";
  assert.equal(count(), 2);
  same.push("a4", "@");
  assert.equal(count(), 3);
  same.splice(0, 2, "a4@");
  assert.equal(count(), 5);
});

test("needles and lists that are used in turn stay apart, before and after they get probes", () => {
  const stands = Array.from({ length: 40 }, (_, i) => String.fromCharCode(0xc0 + i));
  const line = stands.map((c) => `d${c}rn`).join(" ");
  const inputs = [line, faststr.load(line), encode(line)];
  for (const count of [1, 3, 40]) {
    for (let round = 0; round < 15; round++) {
      stands.slice(0, count).forEach((c, i) => {
        const options = { same: [`a${c}`] };
        assert.equal(faststr.indexOf(inputs[0], "darn", options), 5 * i);
        assert.equal(inputs[1].indexOf("darn", options), 5 * i);
        assert.equal(faststr.indexOf(inputs[2], "darn", options), 6 * i);
      });
    }
  }
  const long = "é".repeat(300);
  for (let round = 0; round < 15; round++)
    assert.equal(faststr.indexOf(`x${long}`, "E".repeat(300), loose), 1);
});

test("a dictionary copies its options", () => {
  const options = { same: ["a4"], skip: "." };
  const dictionary = faststr.dictionary(["darn"], options);
  options.same[0] = "a@";
  options.skip = "-";
  assert.equal(faststr.count("d-@rn", "darn", options), 1);
  for (const asUnits of ENCODINGS)
    assert.deepEqual([...dictionary.findRanges(asUnits("d-@rn d.4rn")).starts], [6]);
});
