// Starts the wasm module: the caller's, or the inlined build that this engine can run.
import { slices } from "../dist/inlined.js";
import { wrongType } from "./arguments.js";
import { callsOf } from "./calls.js";
import { Engine } from "./engine.js";
import { refuseOptions } from "./options.js";

export { MAX_BYTES } from "./arguments.js";

/** Undoes ../inline.js. @param {0 | 1} build */
function bytesOf(build) {
  const spelled = new TextEncoder().encode(slices.map((slice) => slice[build]).join(""));
  let length = 0;
  for (let i = 0; i < spelled.length; i++) {
    const high = spelled[i] < 63 ? (spelled[i++] & 3) << 6 : 0;
    spelled[length++] = high | (spelled[i] - 63);
  }
  return spelled.subarray(0, length);
}

function bestBuild() {
  const simd128 = bytesOf(0);
  return WebAssembly.validate(simd128) ? simd128 : bytesOf(1);
}

/** @param {any} options @returns {WebAssembly.Module | undefined} */
function givenModule(options = {}) {
  if (typeof options !== "object" || options === null || options instanceof WebAssembly.Module) {
    throw wrongType("the options", "an object such as { module }", options);
  }
  refuseOptions([options]);
  const { module } = options;
  if (module === undefined) return undefined;
  if (!(module instanceof WebAssembly.Module))
    throw wrongType("module", "a WebAssembly.Module", module);
  if (!WebAssembly.Module.exports(module).some(({ name }) => name === "prepareWith")) {
    throw new TypeError("faststr: module was not compiled from this package's faststr.wasm");
  }
  return module;
}

/** @type {typeof import("../faststr.js").init} */
export async function init(options) {
  const module = givenModule(options) ?? (await WebAssembly.compile(bestBuild()));
  return callsOf(new Engine(await WebAssembly.instantiate(module)));
}

/** @type {typeof import("../faststr.js").initSync} */
export function initSync(options) {
  const module = givenModule(options) ?? new WebAssembly.Module(bestBuild());
  return callsOf(new Engine(new WebAssembly.Instance(module)));
}
