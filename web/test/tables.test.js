// Every code point, through the Lua module, against what Node knows of Unicode.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { bare, splitsWord } from "./oracle.js";
import { seeded } from "./support.js";

const run = (command, args, input) => execFileSync(command, args, { input, maxBuffer: 1 << 28 });

const SEPARATOR = "\0\x01\x02";

/** What a Lua expression of `s` gives for each input. */
function inLua(expression, inputs) {
  const script = `local faststr = require "faststr"; local u, out = faststr.utf8, {}
    for s in faststr.gsplit(io.read("a"), "\\xFF\\xFE") do out[#out + 1] = tostring((${expression})) end
    io.write(table.concat(out, "\\0\\1\\2"))`;
  const separator = Buffer.of(0xff, 0xfe);
  const joined = Buffer.concat(inputs.flatMap((input) => [separator, Buffer.from(input)]).slice(1));
  return run("scripts/lua", ["-e", script], joined).toString().split(SEPARATOR);
}

function sameForEach(expression, inputs, expected) {
  const actual = inLua(expression, inputs);
  assert.equal(actual.length, inputs.length);
  const wrong = inputs.findIndex((input, i) => actual[i] !== String(expected(input)));
  assert.equal(wrong, -1, `${expression} of ${JSON.stringify(inputs[wrong])} is ${actual[wrong]}`);
}

const all = Array.from({ length: 0x110000 - 0x800 }, (_, i) =>
  String.fromCodePoint(i < 0xd800 ? i : i + 0x800),
);
const skip = process.versions.unicode !== "17.0" && `Node has Unicode ${process.versions.unicode}`;

test("the committed tables are those that the script makes", () => {
  for (const [script, tables] of [
    ["scripts/generate/unicode-tables.js", "src/unicode/tables.c"],
    ["scripts/generate/loose-tables.js", "src/unicode/loose_tables.c"],
    ["scripts/generate/category-tables.js", "src/pattern/categories.c"],
  ])
    assert.ok(run("node", [script]).equals(readFileSync(tables)), tables);
});

test("lower and upper are toLowerCase and toUpperCase", { skip }, () => {
  // Between these sigmas, a character shows whether it is cased and whether it is ignorable.
  const inContext = all.map((c) => `${c} ${c}Σ aΣ${c} a${c}Σ`);
  sameForEach("u.lower(s)", inContext, (s) => s.toLowerCase());
  sameForEach("u.upper(s)", all, (s) => s.toUpperCase());
});

test("two characters fold alike exactly when /iu matches one by the other", { skip }, () => {
  const keys = inLua("u.fold(s)", all);
  const hasCase = /[\p{Changes_When_Casemapped}\p{Changes_When_Casefolded}]/iu;
  const alike = new Map();
  all.forEach((c, i) => {
    if (hasCase.test(c)) alike.set(keys[i], (alike.get(keys[i]) ?? "") + c);
    else assert.equal(keys[i], c);
  });
  const cased = [...[...alike.values()].join("")]
    .sort((a, b) => a.codePointAt(0) - b.codePointAt(0))
    .join("");
  for (const members of alike.values())
    assert.equal(cased.match(new RegExp([...members][0], "giu")).join(""), members);
  // The prefilter has a table of its own, and must let every spelling through.
  const count = "faststr.finder(u.sub(s, 1, 1), { nocase = 'unicode' }):count(s)";
  sameForEach(count, [...alike.values()], (members) => [...members].length);
});

test("a letter without its accents is the base of its normal form", { skip }, () => {
  const base = `(function() local f = faststr.finder(u.sub(s, 1, 1), { noaccent = true })
    return u.len(s) == 1 and f:index("") == 1 or f:count(s) == 2 end)()`;
  const changed = all.filter((c) => c.normalize("NFD") !== c || bare(c) === "");
  const pairs = changed.map((c) => (bare(c) === "" ? c : c + [...c.normalize("NFD")][0]));
  sameForEach(base, pairs, (pair) => bare([...pair][0]) !== [...pair][0]);
  // No other is passed over, or is taken for a letter that has accented forms.
  const others = all.filter((c) => bare(c) === c).join("");
  const bases = [...new Set(changed.map((c) => bare(c) !== c && bare(c)).filter(Boolean))].join("");
  const once = `(function() local others, bases = table.unpack(faststr.split(s, "\\u{301}"))
    for base in bases:gmatch(utf8.charpattern) do
      if faststr.finder(base, { noaccent = true }):count(others) ~= 1 then return base end
    end
    return faststr.finder(others, { noaccent = true }):index(u.sub(others, 1, -2)) end)()`;
  assert.deepEqual(inLua(once, [`${others}\u0301${bases}`]), ["nil"]);
});

test("word characters and blanks are those of the property classes", { skip }, () => {
  // Between them, these tell all five kinds of character apart.
  for (const [needle, after] of [
    ["a", ""],
    ["a", "a"],
    ["를", ""],
  ]) {
    const splits = `(function() f = f or faststr.finder("${needle}", { word = true })
      return f:index("${needle}" .. s .. "${after}") ~= 1 end)()`;
    sameForEach(splits, all, (c) => splitsWord([needle, c, ...after], 1));
  }
  sameForEach("u.trim(s) == ''", all, (c) => /[\p{White_Space}\ufeff]/u.test(c));
});

test("the classes of patterns are those of the property classes", { skip }, () => {
  const letter = "[[\\p{Alphabetic}\\p{Mn}\\p{Mc}\\u200c]--\\p{Variation_Selector}]";
  const classes = {
    a: letter,
    c: "\\p{Cc}",
    d: "0-9",
    g: "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}",
    l: "\\p{Lowercase}",
    p: "\\p{P}\\p{S}",
    s: "\\p{White_Space}",
    u: "\\p{Uppercase}",
    w: `${letter}\\p{N}`,
    x: "0-9a-fA-F",
  };
  const text = all.join("");
  for (const [name, members] of Object.entries(classes)) {
    for (const [written, regex] of [
      [name, `[${members}]`],
      [name.toUpperCase(), `[^${members}]`],
    ]) {
      const others = text.replace(new RegExp(regex, "gv"), "");
      // The first is classified by masks, and the second is decoded character by character.
      for (const call of [
        `u.gsub(s, "%${written}", "")`,
        `u.nocase.gsub(s, "()%${written}()", "")`,
      ])
        assert.ok(inLua(call, [text]).join(SEPARATOR) === others, call);
    }
  }
});

test("a set in any case takes what /iu takes", { skip }, () => {
  const cased = all.filter((c) =>
    /[\p{Changes_When_Casemapped}\p{Changes_When_Casefolded}]/iu.test(c),
  );
  const text = cased.join("");
  const sets = cased.flatMap((c, i) => [`[${c}]`, `[^${c}-${cased[i + (i % 90)] ?? c}]`]);
  sameForEach(`u.nocase.gsub("${text}", s, "")`, sets, (set) =>
    text.replace(new RegExp(set, "giu"), ""),
  );
});

test("repair cuts ill-formed bytes as TextDecoder does", () => {
  const { below, pick } = seeded();
  const bytes = [
    0x41, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc1, 0xc2, 0xe0, 0xe1, 0xed, 0xf0, 0xf1, 0xf4, 0xf5,
  ];
  const inputs = Array.from({ length: 100000 }, () =>
    Buffer.from(Array.from({ length: below(9) }, () => pick(bytes))),
  );
  const decoder = new TextDecoder();
  sameForEach("u.repair(s, '?')", inputs, (input) =>
    decoder.decode(input).replaceAll("\ufffd", "?"),
  );
});
