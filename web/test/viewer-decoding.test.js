// How the log viewer unpacks and composes a file, without a browser.
import assert from "node:assert/strict";
import { test } from "node:test";
import { constants, gunzipSync, gzipSync } from "node:zlib";
import { Composition } from "../demo/composition.js";
import { decode } from "../demo/decode.js";
import { inflateMembers, unpack } from "../demo/gzip.js";
import { agree, instance, seeded } from "./support.js";

const faststr = await instance();
const { below, pick, text } = seeded();
const someLog = (words) => Buffer.from(text(["GET ", "/a", "\n", "é", "404", "\x1f\x8b"], words));

function inflated(...parts) {
  const { bytes, fault } = inflateMembers(Buffer.concat(parts), () => {});
  return { text: Buffer.from(bytes), fault };
}

test("joined members give what zlib gives, even if they hold gzip headers", () => {
  for (let round = 0; round < 100; round++) {
    const packed = Buffer.concat(
      Array.from({ length: 1 + below(5) }, () =>
        gzipSync(pick([someLog(below(2000)), gzipSync(someLog(9)), ""]), {
          level: pick([0, 1, 9]),
        }),
      ),
    );
    agree(inflated(packed), { text: gunzipSync(packed), fault: undefined }, { round });
  }
});

test("thousands of small members, and one of several megabytes, are all read", () => {
  const texts = [...Array.from({ length: 5000 }, (_, i) => `${i}\n`), "x".repeat(2 ** 22), "end"];
  const { text, fault } = inflated(...texts.map((one) => gzipSync(one)));
  assert.ok(text.toString() === texts.join("") && !fault);
});

test("a file that is cut at any byte gives all that zlib can read of it", () => {
  const first = gzipSync(someLog(200)),
    packed = Buffer.concat([first, gzipSync(someLog(300))]);
  for (let at = 2; at < packed.length; at++) {
    const cut = packed.subarray(0, at),
      { text, fault } = inflated(cut);
    agree(text, gunzipSync(cut, { finishFlush: constants.Z_SYNC_FLUSH }), { at });
    // One byte of a header is too little to tell it by.
    const kind = { [first.length]: undefined, [first.length + 1]: "trailing" };
    agree(fault?.kind, at in kind ? kind[at] : "cut", { at });
  }
});

test("zeros after a member are padding, and anything else is reported", () => {
  const [one, two] = [gzipSync("one\n"), gzipSync("two\n")];
  assert.deepEqual(inflated(one, Buffer.alloc(7), two, Buffer.alloc(512)), {
    text: Buffer.from("one\ntwo\n"),
    fault: undefined,
  });
  assert.deepEqual(inflated(one, Buffer.from("garbage")), {
    text: Buffer.from("one\n"),
    fault: { kind: "trailing", at: one.length },
  });
});

test("no flipped bit changes the text without a fault", () => {
  const log = someLog(150),
    packed = gzipSync(log);
  for (let bit = 16; bit < 8 * packed.length; bit++) {
    const damaged = Buffer.from(packed);
    damaged[bit >> 3] ^= 1 << (bit & 7);
    const { text, fault } = inflated(damaged);
    assert.ok(fault || text.equals(log), `bit ${bit}`);
    if (bit >> 3 >= packed.length - 8) agree([fault.kind, text], ["checksum", log], { bit });
  }
});

test("a file that unpacks to over 1 GiB is refused", () => {
  const members = Array(65).fill(gzipSync(Buffer.alloc(2 ** 24)));
  assert.throws(() => unpack(Buffer.concat(members), () => {}), /over the limit of 1 GiB/);
});

test("a cut through a character leaves the characters before it", () => {
  const whole = "aé中😀z",
    stored = gzipSync(whole, { level: 0 }),
    start = stored.indexOf("aé");
  for (let length = 1; length <= Buffer.byteLength(whole); length++) {
    const { bytes } = decode(
      unpack(stored.subarray(0, start + length), () => {}),
      "",
    );
    const expected = Buffer.from(whole).toString("utf8", 0, length).replace("\ufffd", "");
    agree(Buffer.from(bytes).toString(), expected, { length });
  }
});

test("a member that follows a cut one is noticed, wherever the cut is", () => {
  const [first, second] = [gzipSync(someLog(400)), gzipSync(someLog(400))];
  for (let at = 12; at < first.length; at++) {
    const { fault } = inflated(first.subarray(0, at), second);
    agree(["spliced", "damaged", "checksum"].includes(fault.kind), true, { at, fault });
  }
});

test("every kind of terminal escape goes, and one that is cut short takes no text with it", () => {
  for (const [raw, clean] of [
    ["\x1b[31mERROR \x1b[m\x0fhere\x0e", "ERROR here"],
    ["a \x1b]8;;http://x/\x1b\\link\x1b]8;;\x1b\\ b", "a link b"],
    ["\x1b]0;тitle\x07a\x1bkname\x1b\\b\x1bP+q\x1b\\c", "abc"],
    ["a\x1b7b\x1b8c\x1b=d\x1b(Be\x1b)0f\x1b[?25lg\x1b[1 qh\x1bMi", "abcdefghi"],
    ["a\x1b]0;cut\nb\x1b[3\nc\x1b"],
    ["a\x1b]0;cut \x1b[31mb"],
    ["no escape\x0f"],
  ]) {
    const bytes = Buffer.from(raw);
    const expected = clean ?? raw.replace("\x1b[31m", "");
    agree(Buffer.from(decode({ bytes }, "utf-8").bytes).toString(), expected, { raw });
    agree(bytes.toString(), raw, "the file's own bytes are kept");
  }
});

function composed(own) {
  const composition = new Composition(faststr, own);
  composition.text.dispose();
  return composition;
}
const composedString = (string) => Buffer.from(composed(Buffer.from(string)).bytes).toString();

test("every character that composing can touch is composed as by normalize", () => {
  for (let point = 0x80; point < 0x110000; point++) {
    const character = String.fromCodePoint(point),
      parts = character.normalize("NFD");
    if (parts === character && !/\p{M}/u.test(character)) continue;
    if (point > 0xac00 && point < 0xd7a4 && point % 29) continue; // Hangul follows a formula
    for (const string of [`a${character}`, parts, `a\u0345${character}`])
      agree(composedString(string), string.normalize(), { point });
  }
});

const PIECES = [
  ..."ae \nйи\u0306\u0301\u0323\u0302ệ\u212b\u0958か\u3099한\u1112\u1161\u11ab하😀\ufeff",
  "\u{1d15e}",
  "plain ".repeat(20),
];

test("a mixed text is composed as by normalize, and each cluster leads back to its own", () => {
  for (let round = 0; round < 200; round++) {
    const string = text(PIECES, below(400)),
      composition = composed(Buffer.from(string));
    agree(Buffer.from(composition.bytes).toString(), string.normalize(), { string });
    for (const { index } of string.matchAll(/[aeйиか한😀\n]|$/gu)) {
      const before = string.slice(0, index);
      const position = composition.ownPosition(Buffer.byteLength(before.normalize()));
      agree(position, Buffer.byteLength(before), { string, index });
    }
  }
});

test("bad bytes stay as they are, between clusters that are composed", () => {
  const bad = ["ff", "cc", "80", "e180", "eda080", "c181", "e08c81", "f4908080"];
  for (let round = 0; round < 300; round++) {
    const parts = Array.from({ length: 5 }, () => [text(PIECES, 1 + below(5)), pick(bad)]);
    const joined = (form) =>
      Buffer.concat(
        parts.flatMap(([good, hex]) => [Buffer.from(form(good)), Buffer.from(hex, "hex")]),
      );
    const expected = joined((good) => good.normalize());
    agree(Buffer.from(composed(joined(String)).bytes), expected, { parts });
  }
});

test("a million marks on one letter are composed in linear time", () => {
  const started = performance.now();
  assert.ok(composedString(`e${"\u0301\u0323".repeat(5e5)}`).startsWith("ẹ"));
  assert.ok(performance.now() - started < 5000);
});
