import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { inspect, isDeepStrictEqual } from "node:util";
import { init } from "faststr";

/** An instance of the build that FASTSTR_EXPECT names. */
export async function instance() {
  const backend = process.env.FASTSTR_EXPECT ?? "simd128";
  // Node has SIMD, so it is handed the other build. An engine without must pick that for itself.
  const file =
    backend === "swar" && readFileSync?.(new URL("../dist/faststr-swar.wasm", import.meta.url));
  const faststr = await init(file ? { module: new WebAssembly.Module(file) } : {});
  assert.equal(faststr.backend, backend);
  return faststr;
}

const seed = Number(process.env.FASTSTR_SEED ?? 1);

/** The share of a sweep's rounds that FASTSTR_SHARE asks for, in per cent. */
export const shareOf = (rounds) =>
  Math.ceil((rounds * Number(process.env.FASTSTR_SHARE ?? 100)) / 100);

export function seeded() {
  let state = (seed % 2147483646) + 1;
  const below = (bound) => (state = (state * 48271) % 2147483647) % bound;
  const pick = (list) => list[below(list.length)];
  const text = (pieces, count) => Array.from({ length: count }, () => pick(pieces)).join("");
  return { below, pick, text };
}

export function agree(actual, expected, inputs) {
  if (isDeepStrictEqual(actual, expected)) return;
  assert.deepEqual(
    actual,
    expected,
    `${inspect({ actual, expected, inputs })} with FASTSTR_SEED=${seed}`,
  );
}

/** Calls `check` with the loaded text's methods, and then with the one-shot forms. */
export function inBothForms(faststr, input, check) {
  const loaded = faststr.load(input);
  check((name, ...args) => loaded[name](...args));
  loaded.dispose();
  check((name, ...args) => faststr[name](input, ...args));
}
