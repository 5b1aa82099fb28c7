import assert from "node:assert/strict";
import { test } from "node:test";
import { agree, inBothForms, instance, seeded, shareOf } from "./support.js";

const faststr = await instance();
const fold = (text) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
const latin1 = (bytes) => Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
const utf8 = (text) => new TextEncoder().encode(text);

function isUtf8(bytes) {
  try {
    return typeof decodeURIComponent(escape(latin1(bytes))) === "string";
  } catch {
    return false;
  }
}

function everyMatch(text, needle) {
  const offsets = [];
  for (let at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, at + needle.length))
    offsets.push(at);
  return Uint32Array.from(offsets);
}

/** `text` and `sought` are the input and the needle as strings with one character for each unit. */
function checkSearch(input, needle, from, ignoreCase, text = input, sought = needle) {
  if (ignoreCase) [text, sought] = [fold(text), fold(sought)];
  const options = ignoreCase ? { ignoreCase } : undefined;
  const inputs = { input, needle, from, ignoreCase };
  inBothForms(faststr, input, (call) => {
    for (const name of ["indexOf", "lastIndexOf", "includes"]) {
      agree(call(name, needle, from, options), text[name](sought, from), inputs);
      agree(call(name, needle, options), text[name](sought), inputs);
    }
    if (sought === "") return;
    agree(call("findAll", needle, options), everyMatch(text, sought), inputs);
    agree(call("count", needle, options), everyMatch(text, sought).length, inputs);
  });
}

function randomCases(alphabets, visit) {
  const { below, pick, text } = seeded();
  for (let round = 0; round < shareOf(1500); round++) {
    const alphabet = pick(alphabets);
    const subject = text(alphabet, below(round % 100 ? pick([6, 90, 1500]) : 80000));
    const needle = text(below(10) ? alphabet : pick(alphabets), below(7));
    const from = pick([
      undefined,
      NaN,
      -1,
      Infinity,
      -Infinity,
      1.5,
      2 ** 32 + 1,
      ...Array(7).fill(below(subject.length + 2)),
    ]);
    visit(subject, needle, from, below(3) === 0);
  }
}

test("strings are searched as String's methods do it", () => {
  const alphabets = [
    ["a", "b"],
    [..."aAbB\0"],
    [..."é\xC9\xFFk@`"],
    ["\ud83d", "\ude00", "\ufffd", "a"],
    [..."aAšŁ\u212Ak\u6100\u4161"],
  ];
  randomCases(alphabets, checkSearch);
});

test("bytes are searched by byte offset, with a string needle as UTF-8", () => {
  randomCases([["a", "b"], [..."aAbB\0"], [..."жЖ中😀a"]], (text, needle, from, ignoreCase) => {
    const bytes = utf8(text),
      sought = utf8(needle);
    checkSearch(
      bytes,
      text.length % 2 ? needle : sought,
      from,
      ignoreCase,
      latin1(bytes),
      latin1(sought),
    );
  });
});

test("a match is found wherever it lies among the windows", () => {
  const length = 1024 + 4096 + 100;
  for (let at = 0; at + 6 <= length; at++) {
    const bytes = utf8(".".repeat(length));
    bytes.set(utf8("needle"), at);
    assert.deepEqual(
      [faststr.indexOf(bytes, "needle"), faststr.lastIndexOf(bytes, "needle")],
      [at, at],
    );
  }
  const long = "x".repeat(70000) + "y";
  const text = "x".repeat(200000) + long + "z" + long;
  checkSearch(utf8(text), long, 5, false, text, long);
  checkSearch("a".repeat(100001), "aaa", 0, true);
});

test("long needles are right, and end where the engine's own search would not", () => {
  const { below, text } = seeded();
  for (let round = 0; round < shareOf(200); round++) {
    const pieces = ["a".repeat(255), "a".repeat(130), "a", "b"];
    checkSearch(text(pieces, below(20)), text(pieces, 2 + below(3)), below(2000), false);
  }
  const needle = "a".repeat(1 << 18) + "b" + "a".repeat(1 << 18);
  inBothForms(faststr, "a".repeat(1 << 23), (call) => {
    assert.deepEqual(
      [call("indexOf", needle), call("lastIndexOf", needle), call("count", needle)],
      [-1, -1, 0],
    );
  });
});

test("surrogates are code units like any other", () => {
  inBothForms(faststr, "\ufffd", (call) => assert.equal(call("indexOf", "\ud800"), -1));
  inBothForms(faststr, "😀", (call) => assert.equal(call("indexOf", "\ud83d"), 0));
  inBothForms(faststr, utf8("\ufffd"), (call) => assert.equal(call("indexOf", "\ud800"), -1));
  inBothForms(faststr, "\u1111\u2222\u1111", (call) => assert.equal(call("indexOf", "\u1122"), -1));
});

test("a needle that is changed in place is read again", () => {
  const text = faststr.load(utf8("abc")),
    needle = utf8("a");
  assert.equal(text.indexOf(needle), 0);
  needle.set(utf8("c"));
  assert.equal(text.indexOf(needle), 2);
  assert.equal(text.indexOf("b"), 1);
  assert.equal(text.indexOfAny("c"), 2);
  assert.equal(text.indexOf("b"), 1);
});

test("the calls for bytes agree with plain JavaScript", () => {
  const { below, pick, text } = seeded();
  for (let round = 0; round < shareOf(400); round++) {
    const bytes = utf8(
      text([..."aZ[ж中😀\n", ...(below(2) ? "\0" : "")], below(round % 20 ? 200 : 40000)),
    );
    if (below(2)) bytes[below(bytes.length + 1)] = pick([0x80, 0xc0, 0xed, 0xf4]);
    const plain = latin1(bytes),
      from = below(bytes.length + 2),
      tail = plain.slice(from);
    const after = (at) => (at < 0 ? -1 : from + at);
    const starts = [...plain.matchAll(/[^\n]*\n|[^\n]+/g)].map((line) => line.index);
    inBothForms(faststr, bytes, (call) => {
      agree(call("strlen", from), tail.split("\0")[0].length, { bytes, from });
      agree(call("indexOfAny", Uint8Array.of(0x5b, 0xf0), from), after(tail.search(/[[\xf0]/)), {
        bytes,
        from,
      });
      agree(call("indexOfAny", "z{", from, { ignoreCase: true }), after(tail.search(/[zZ{]/)), {
        bytes,
        from,
      });
      agree(call("lineStarts"), Uint32Array.from(starts), bytes);
      agree(call("isUtf8"), isUtf8(bytes), bytes);
      agree(latin1(call("toLowerCase")), fold(plain), bytes);
      agree(
        latin1(call("toUpperCase")),
        plain.replace(/[a-z]/g, (letter) => letter.toUpperCase()),
        bytes,
      );
    });
  }
});
