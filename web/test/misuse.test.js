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
  assert.throws(() => faststr.dictionary(["a"], { wholeWord: "yes" }), /true or false, not "yes"/);
});

test("options for a call that takes none are an error, and other surplus arguments are not", async () => {
  const faststr = await instance();
  const dictionary = faststr.dictionary(["b"]),
    bytes = Buffer.from("ABC");
  for (const options of [{ ignoreCase: true }, { wholeword: true }]) {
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
