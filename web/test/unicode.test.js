import assert from "node:assert/strict";
import { test } from "node:test";
import { alphabets, bare, columnsOf, everyMatch, randomOptions } from "./oracle.js";
import { agree, inBothForms, instance, seeded, shareOf } from "./support.js";

const faststr = await instance();

function check(input, string, needle, options, from, size) {
  const all = everyMatch(string, [needle], options, size);
  const starts = all.map(([start]) => start);
  const inputs = { input, needle, options, from };
  inBothForms(faststr, input, (call) => {
    agree(call("indexOf", needle, from, options), starts.find((at) => at >= from) ?? -1, inputs);
    agree(
      call("lastIndexOf", needle, from, options),
      starts.findLast((at) => at <= from) ?? -1,
      inputs,
    );
    agree(call("lastIndexOf", needle, options), starts.at(-1) ?? -1, inputs);
    agree(call("includes", needle, options), all.length > 0, inputs);
    if ([...needle].every((c) => options.ignoreAccents && !bare(c))) {
      assert.throws(() => call("findRanges", needle, options), RangeError);
      return;
    }
    const expected = columnsOf(all);
    agree(
      call("findRanges", needle, options),
      { starts: expected.starts, ends: expected.ends },
      inputs,
    );
    agree(call("findAll", needle, options), expected.starts, inputs);
    agree(call("count", needle, options), expected.starts.length, inputs);
  });
}

test("every mix of options agrees with a naive search, on Latin-1, UTF-16 and UTF-8", () => {
  const random = seeded();
  const { below, pick, text } = random;
  for (let round = 0; round < shareOf(2000); round++) {
    const alphabet = pick(alphabets),
      options = randomOptions(random);
    const letters = below(3) ? alphabet : alphabet.filter((c) => c <= "\xff");
    const string = text(letters, below(round % 200 ? pick([8, 120]) : 20000)),
      needle = text(alphabet, below(4));
    const bytes = new TextEncoder().encode(string);
    // Without these, positions are those of units, and an empty needle lies between any two.
    if (!options.ignoreAccents && options.ignoreCase !== "unicode" && needle === "")
      options.wholeWord = true;
    check(string, string, needle, options, below(string.length + 1), (c) => c.length);
    check(
      bytes,
      string,
      needle,
      options,
      below(bytes.length + 1),
      (c) => new TextEncoder().encode(c).length,
    );
  }
});

test("a lone surrogate equals only itself", () => {
  const options = { ignoreCase: "unicode" };
  inBothForms(faststr, "😀\ud83d\ufffd\ude00", (call) => {
    assert.deepEqual([...call("findAll", "\ud83d", options)], [2]);
    assert.deepEqual([...call("findAll", "\ude00", options)], [4]);
  });
});

test("ranges are the original's, and ignoreCase: true stays ASCII", () => {
  const { starts, ends } = faststr.findRanges("İİ STOP \u017ftop", "stop", {
    ignoreCase: "unicode",
  });
  assert.deepEqual([...starts, ...ends], [3, 8, 7, 12]);
  assert.equal(faststr.indexOf("Ключ", "ключ", { ignoreCase: true }), -1);
  assert.deepEqual([...faststr.findRanges("abab", "ab").ends], [2, 4]);
  assert.throws(() => faststr.indexOfAny(new Uint8Array(1), "a", { wholeWord: true }), TypeError);
});

test("needles that are used in turn keep their own options, however many there are", () => {
  const lines = ["Crème brûlée", "CREME", "Việt Nam, crème", "x".repeat(400) + "é"];
  const needles = ["creme", "CRÈME", "viet", "è", "x".repeat(300) + "e", "brûlée", "Nam"];
  const settings = [{}, { ignoreAccents: true }, { ignoreCase: "unicode", ignoreAccents: true }];
  for (const count of [1, 2, 7, 1]) {
    for (const line of [...lines, ...lines]) {
      for (const needle of needles.slice(0, count)) {
        for (const options of settings) {
          const expected = everyMatch(line, [needle], options, (c) => c.length)[0]?.[0] ?? -1;
          agree(faststr.indexOf(line, needle, 0, options), expected, { line, needle, options });
        }
      }
    }
  }
});

test("a needle with a rare symbol ignores the case of its letters, in both directions", () => {
  const options = { ignoreCase: "unicode" };
  for (const needle of ["<div>", "[error]", "error 42", "utf-8", "c++", "#todo", "@bob"]) {
    const line = needle.toUpperCase() + " ".repeat(100);
    assert.equal(faststr.lastIndexOf(line, needle, options), 0, needle);
    assert.equal(faststr.count(line.repeat(200), needle, options), 200, needle);
  }
});
