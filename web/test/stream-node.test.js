// The tests of streams that need Node, or that would be too slow in every engine.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { test } from "node:test";
import { patterns } from "faststr/patterns";
import { instance } from "./support.js";

const faststr = await instance();

test("the example masks keys in a stream of tokens", () => {
  const output = execFileSync(process.execPath, ["examples/mask-tokens.js"], { encoding: "utf8" });
  assert.equal(
    output.trim().split("\n").map(JSON.parse).join("|"),
    "Use| |*** for| the| task|-list|.| |Password: ***",
  );
});

test("a stream of over 4 GiB has right positions, in constant memory", () => {
  const chunk = Buffer.from(`dle${".".repeat(2 ** 16 - 6)}nee`),
    chunks = 2 ** 16 + 3;
  const scanner = faststr.dictionary(["needle", "pin"]).scanner();
  scanner.write(chunk);
  let memory;
  for (let i = 1; i < chunks; i++) {
    const [{ start, end }, another] = scanner.write(chunk);
    assert.ok(start === i * chunk.length - 3 && end === start + 6 && !another, `chunk ${i}`);
    assert.equal(faststr.memoryBytes, (memory ??= faststr.memoryBytes));
  }
});

test("a chunk may be a Buffer, which is not kept", () => {
  for (const searcher of [faststr.dictionary(["secret"]), patterns(["secret"])]) {
    const replacer = searcher.replacer("*"),
      chunk = Buffer.from("sec");
    replacer.write(chunk);
    assert.equal(Buffer.from(replacer.end(chunk.fill("x"))).toString(), "secxxx");
  }
});
