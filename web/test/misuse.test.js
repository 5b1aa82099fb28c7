import assert from "node:assert/strict";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { init, initSync, MAX_BYTES } from "faststr";
import { inBothForms, instance } from "./support.js";

test("a wrong type is a TypeError that names the argument", async () => {
  const faststr = await instance();
  const string = faststr.load("abc"),
    bytes = faststr.load(new Uint8Array(3));
  const refuses = (call, name) => assert.throws(call, { name: "TypeError", message: name });
  for (const wrong of [
    undefined,
    null,
    1,
    {},
    [],
    new Uint16Array(1),
    new DataView(new ArrayBuffer(1)),
  ]) {
    refuses(() => faststr.load(wrong), /input/);
    refuses(() => faststr.indexOf(wrong, "a"), /input/);
    refuses(() => faststr.count("abc", wrong), /needle/);
    refuses(() => string.indexOf(wrong), /needle/);
    refuses(() => bytes.lastIndexOf(wrong), /needle/);
    refuses(() => bytes.indexOfAny(wrong), /set/);
  }
  refuses(() => string.indexOf(new Uint8Array(1)), /needle/);
  refuses(() => string.isUtf8(), /bytes/);
  refuses(() => faststr.lineStarts("abc"), /input/);
  for (const call of [
    (...args) => string.indexOf(...args),
    (...args) => faststr.indexOf("abc", ...args),
  ]) {
    refuses(() => call("a", "1"), /from/);
    refuses(() => call("a", {}, {}), /from/);
    refuses(() => call("a", 0, true), /options/);
    refuses(() => call("a", { ignoreCase: "no" }), /ignoreCase/);
  }
  refuses(() => initSync({ module: new Uint8Array(8) }), /module/);
  await assert.rejects(
    init({ module: new WebAssembly.Module(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)) }),
    TypeError,
  );
});

test("a near miss of an option is refused by name, and other keys are ignored", async () => {
  const faststr = await instance();
  for (const key of [
    "ignorecase",
    "ignore_case",
    "IgnoreCase",
    "ignoreCsae",
    "nocase",
    "ignoreAccent",
    "wholeWords",
    "wholeword",
    "from",
  ]) {
    const refusal = { name: "TypeError", message: new RegExp(`"${key}"`) };
    assert.throws(() => faststr.count("Error error", "error", { [key]: true }), refusal);
    assert.throws(() => faststr.load("Error").indexOf("error", { [key]: 7 }), refusal);
    assert.throws(() => faststr.dictionary(["error"], { [key]: true }), refusal);
  }
  assert.equal(
    faststr.count("Error error", "error", { colour: "red", ignoreCache: true, ignoreCase: true }),
    2,
  );
});

test("a misspelt value of an option is an error that names the values", async () => {
  const faststr = await instance();
  assert.throws(() => faststr.count("É", "é", { ignoreCase: "Unicode" }), {
    name: "TypeError",
    message: /ignoreCase must be true, false or "unicode", not "Unicode"/,
  });
  assert.throws(() => faststr.dictionary(["a"], { wholeWord: "yes" }), /or "start", not "yes"/);
});

test("options for a call that takes none are an error, and other surplus arguments are not", async () => {
  const faststr = await instance();
  const dictionary = faststr.dictionary(["b"]),
    bytes = Buffer.from("ABC");
  for (const options of [
    { ignoreCase: true },
    { wholeword: true },
    { loose: true },
    { same: ["a4"] },
    { skip: " " },
  ]) {
    const refuses = (call, place) =>
      assert.throws(call, {
        name: "TypeError",
        message: new RegExp(`no options go here; .* to ${place}`),
      });
    for (const name of ["count", "includes", "findRanges"]) {
      refuses(() => dictionary[name]("ABC", options), "faststr.dictionary");
      refuses(() => dictionary[name]("ABC", undefined, options), "faststr.dictionary");
    }
    refuses(() => faststr.count("ABC", "b", {}, options), "the first object");
    refuses(() => initSync(options), "each search");
    refuses(() => dictionary.replace("ABC", "x", options), "faststr.dictionary");
    for (const name of ["load", "strlen", "lineStarts", "isUtf8", "toLowerCase", "toUpperCase"]) {
      refuses(() => faststr[name](bytes, options), "each search");
      if (name !== "load") refuses(() => faststr.load(bytes)[name](options), "each search");
    }
  }
  assert.deepEqual(["abc", "ABC"].filter(dictionary.includes, dictionary), ["abc"]);
  assert.equal(dictionary.count("abc", { colour: "red", words: 300 }, null), 1);
  assert.equal(faststr.dictionary(["b"], undefined, { ignoreCase: true }).count("B"), 1);
  assert.equal([bytes].map(faststr.load)[0].length, 3);
});

test("a misspelt loose, same or skip is refused, and the ordinary keys near them are not", async () => {
  const faststr = await instance();
  for (const [meant, value, keys] of [
    ["loose", true, ["Loose", "lose", "looose", "looseMatch"]],
    ["same", ["a4"], ["Same", "smae", "same_chars"]],
    ["skip", " ", ["SKIP", "skips", "sikp", "skipChars"]],
  ]) {
    for (const key of keys) {
      assert.throws(() => faststr.count("a", "a", { [key]: value }), {
        name: "TypeError",
        message: new RegExp(`"${key}" is no option; did you mean ${meant}`),
      });
    }
  }
  const dictionary = faststr.dictionary(["a"]);
  for (const key of ["name", "some", "save", "ship", "close", "game", "skin", "$skip", "loss"]) {
    for (const value of [true, "a", ["a"]]) {
      assert.equal(faststr.count("a", "a", { [key]: value }), 1);
      assert.equal(dictionary.count("a", { [key]: value }), 1);
    }
  }
  for (const record of [
    { skips: 3, Same: true },
    { skip: 20, same: true },
    { skip: null, loose: null },
  ])
    assert.equal(faststr.count("A", "a", { ignoreCase: true, ...record }), 1);
  for (const record of [
    { skip: true },
    { skip: 10 },
    { same: true },
    { same: [1] },
    { lose: true },
  ]) {
    assert.equal(dictionary.count("a", record), 1);
    assert.equal(faststr.load("a", record).length, 1);
  }
});

/** Asserts that every way to search refuses the options, and a dictionary as soon as it is made. */
function refusedEverywhere(faststr, options, refusal) {
  assert.throws(() => faststr.dictionary(["x"], options), refusal);
  assert.throws(() => faststr.dictionary([], options), refusal);
  for (const input of ["", "x", "ж".repeat(5000), Buffer.from("x")]) {
    inBothForms(faststr, input, (call) => {
      for (const name of ["indexOf", "lastIndexOf", "includes", "count", "findAll", "findRanges"])
        for (const needle of ["x", "", "\ud800"])
          assert.throws(() => call(name, needle, options), refusal);
    });
  }
}

test("a loose, same or skip of the wrong type is a TypeError", async () => {
  const faststr = await instance();
  for (const [options, message] of [
    [{ loose: "yes" }, /loose must be true or false/],
    [{ same: "a4" }, /same must be an array of strings/],
    [{ same: ["a4", ["e", "3"]] }, /same\[1\] must be a string, not Array/],
    [{ same: Array(2) }, /same\[0\] must be a string/],
    [{ skip: [" "] }, /skip must be a string/],
    [{ skip: /\s/ }, /skip must be a string/],
  ])
    refusedEverywhere(faststr, options, { name: "TypeError", message });
  assert.throws(() => faststr.indexOfAny(Buffer.from("a"), "a", { skip: " " }), TypeError);
});

test("a fault in same or skip is a RangeError that names the character", async () => {
  const faststr = await instance();
  for (const [options, message] of [
    [{ loose: true, same: ["sß"] }, /"ß" \(U\+00DF\) counts as several characters/],
    [{ loose: true, skip: " …" }, /"…" \(U\+2026\) counts as several characters/],
    [{ ignoreAccents: true, same: ["a\u0301"] }, /\(U\+0301\) is ignored by the other options/],
    [{ same: ["a😀", "", "b😀"] }, /"😀" \(U\+1F600\) is in two groups of same$/],
    [{ ignoreCase: true, same: ["i1", "lI"] }, /"I" \(U\+0049\) is in two groups of same/],
    [{ loose: true, same: ["uи", "iй"] }, /"й" \(U\+0439\) is in two groups .* "и" \(U\+0438\)$/],
    [{ loose: true, same: ["a–"], skip: "-" }, /"-" \(U\+002D\) is in both .* "–" \(U\+2013\)$/],
    [{ loose: true, skip: ".´" }, /"´" \(U\+00B4\) counts as a space under loose/],
    [{ loose: true, same: ["'´"], skip: " " }, /"´" \(U\+00B4\) counts as a space under loose/],
    [{ same: [" \n"], skip: "\n" }, /"\\n" \(U\+000A\) is in both same and skip/],
    [{ same: ["a\ud83d", "\ude00"] }, /"\\ud83d" \(U\+D83D\) is a lone surrogate/],
    [{ skip: "\udc00" }, /\(U\+DC00\) is a lone surrogate/],
  ])
    refusedEverywhere(faststr, options, { name: "RangeError", message });
  assert.equal(
    faststr.count("a.\u200bb", "ab", { loose: true, same: ["", "aA"], skip: ".\u200b." }),
    1,
  );
});

test("same and skip hold 4,096 characters together, and no more", async () => {
  const faststr = await instance();
  const run = (first, length) =>
    Array.from({ length }, (_, i) => String.fromCodePoint(first + i)).join("");
  const options = { same: [run(0x20000, 2048)], skip: run(0x21000, 2048) };
  const text = "\u{207ff}\u{217ff}\u{20001}",
    needle = "\u{20000}\u{20000}";
  assert.equal(faststr.count(text, needle, options), 1);
  assert.equal(faststr.dictionary([needle], options).count(Buffer.from(text)), 1);
  const refusal = { name: "RangeError", message: /more than 4096 characters/ };
  refusedEverywhere(faststr, { ...options, skip: options.skip + "." }, refusal);
  refusedEverywhere(faststr, { skip: run(0x4e00, 4097) }, refusal);
});

test("a word of which the options leave nothing is refused when the dictionary is made", async () => {
  const faststr = await instance();
  const refusal = { name: "RangeError", message: /word 2 is empty/ };
  assert.throws(
    () => faststr.dictionary(["a", "\ud800", "\u200b\u064e"], { loose: true }),
    refusal,
  );
  assert.throws(() => faststr.dictionary(["a", "b", ". ."], { skip: " ." }), refusal);
});

test("a needle or a list that expands past the limit is a RangeError", async () => {
  const faststr = await instance();
  const expanding = "ﷺ".repeat(2 ** 22), // 18 keys each
    refusal = { name: "RangeError", message: /2\^26/ };
  assert.throws(() => faststr.includes("a", expanding, { loose: true }), refusal);
  assert.throws(() => faststr.dictionary([expanding], { loose: true }), refusal);
});

test("ever new lists, sound or not, do not grow the memory", async () => {
  const faststr = await instance();
  const cycle = (times) => {
    for (let i = 0; i < times; i++) {
      const c = String.fromCharCode(0x4e00 + i);
      assert.equal(faststr.count(`a${c}b`, "ab", { skip: c }), 1);
      assert.throws(() => faststr.dictionary(["a", c], { skip: c }), RangeError);
    }
    return faststr.memoryBytes;
  };
  assert.equal(cycle(50), cycle(5000));
});

test("options count after a position that is left undefined", async () => {
  const faststr = await instance();
  const blind = { ignoreCase: true };
  for (const input of ["Error error", Buffer.from("Error error")]) {
    inBothForms(faststr, input, (call) => {
      assert.equal(call("count", "error", undefined, blind), 2);
      assert.equal(call("findAll", "error", undefined, blind).length, 2);
      assert.equal(call("indexOf", "error", undefined, blind), 0);
      assert.equal(call("lastIndexOf", "ERROR", undefined, blind), 6);
    });
  }
  assert.equal(faststr.indexOfAny(Buffer.from("xE"), "e", undefined, blind), 1);
});

test("a detached buffer is a TypeError", async () => {
  const faststr = await instance();
  const view = new Uint8Array(8);
  structuredClone(view.buffer, { transfer: [view.buffer] });
  const refusal = { name: "TypeError", message: /detached/ };
  for (const gone of [view, view.buffer]) {
    assert.throws(() => faststr.load(gone), refusal);
    assert.throws(() => faststr.count(gone, "a"), refusal);
    assert.throws(() => faststr.indexOf(new Uint8Array(1), gone), refusal);
  }
  assert.equal(faststr.count(new Uint8Array(), "a"), 0);
});

test("more matches than a plain array can hold are all given", async () => {
  const offsets = (await instance()).findAll("a".repeat(120e6), "a");
  assert.deepEqual([offsets.length, offsets.at(-1)], [120e6, 120e6 - 1]);
});

test("an empty needle cannot be counted, and a string set must be ASCII", async () => {
  const faststr = await instance();
  for (const input of ["abc", new Uint8Array(3)]) {
    assert.throws(() => faststr.count(input, ""), RangeError);
    assert.throws(() => faststr.load(input).findAll(""), RangeError);
  }
  assert.throws(() => faststr.indexOfAny(new Uint8Array(3), "é"), RangeError);
});

test("a disposed text is an error, and harms no other", async () => {
  const faststr = await instance();
  const [first, second] = [faststr.load("first"), faststr.load("second")];
  first[Symbol.dispose]();
  first.dispose();
  assert.throws(() => first.indexOf("f"), /disposed/);
  assert.throws(() => first.length, /disposed/);
  assert.equal(second.indexOf("con"), 2);
});

test("1 GiB loads; more, or more than memory holds, is an error that leaves all usable", async () => {
  const faststr = await instance();
  const small = faststr.load("held before the memory grew");
  const huge = new Uint8Array(MAX_BYTES + 1);
  assert.throws(() => faststr.load(huge), { name: "RangeError", message: /1 GiB/ });
  assert.throws(() => faststr.count(huge, "a"), { name: "RangeError", message: /1 GiB/ });

  huge[MAX_BYTES - 1] = 7;
  const large = faststr.load(huge.subarray(0, MAX_BYTES));
  assert.throws(() => faststr.load(huge.subarray(0, MAX_BYTES)), {
    name: "RangeError",
    message: /out of memory/,
  });
  assert.deepEqual([...large.findAll("\x07")], [MAX_BYTES - 1]);
  assert.equal(small.indexOf("memory"), 16);
  assert.equal(faststr.load("later").lastIndexOf("er"), 3);
});

test("a text that keeps growing takes the place of the one that was disposed", async () => {
  const MIB = 2 ** 20,
    log = new Uint8Array(MAX_BYTES);
  log[0] = 65;
  for (const sizes of [
    [100, 101, 102, 120, 121],
    [1023, 1024],
  ]) {
    for (const isSearched of [false, true]) {
      const faststr = await instance();
      for (const size of sizes) {
        const text = faststr.load(log.subarray(0, size * MIB));
        if (isSearched) {
          assert.equal(text.indexOf("a", { loose: true, skip: `${size}` }), 0);
          assert.ok(faststr.dictionary(["A", "B", `${size}`]).includes(text));
        }
        text.dispose();
        assert.ok(faststr.memoryBytes < (size + 4) * MIB, `${faststr.memoryBytes} for ${size} MiB`);
      }
    }
  }
});

test("any view of bytes is read from its own offset", async () => {
  const faststr = await instance();
  const whole = new TextEncoder().encode("ab".repeat(3000) + "needle" + "ab".repeat(3000));
  const shared = new Uint8Array(new SharedArrayBuffer(whole.length - 100));
  shared.set(whole.subarray(100));
  const foreign = runInNewContext("Uint8Array").from(shared);
  for (const input of [
    whole.subarray(100),
    Buffer.from(whole.buffer, 100),
    whole.slice(100).buffer,
    shared.buffer,
    foreign,
  ]) {
    assert.equal(faststr.indexOf(input, whole.subarray(5980, 6006)), 5880);
    assert.equal(faststr.load(input).lastIndexOf("needle"), 5900);
  }
});

test("loading and disposing 100,000 texts does not grow the memory", async () => {
  const faststr = await instance();
  const inputs = ["x".repeat(3000), "ж".repeat(700), new Uint8Array(5000), ""];
  const cycle = (times) => {
    for (let i = 0; i < times; i++) {
      const text = faststr.load(inputs[i % inputs.length]);
      text.count(`needle ${i}`);
      text.dispose();
    }
    return faststr.memoryBytes;
  };
  assert.equal(cycle(inputs.length), cycle(100000));
});

test("a text that is dropped is freed by the collector", async () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const faststr = await instance();
  for (let i = 0; i < 40; i++) {
    faststr.load(new Uint8Array(1 << 20));
    collect();
    await setTimeout(1);
  }
  assert.ok(faststr.memoryBytes < 20 << 20, `${faststr.memoryBytes} bytes`);
});
