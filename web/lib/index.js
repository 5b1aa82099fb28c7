// Starts the wasm module: the caller's, or the inlined build that this engine can run.
import { simd128, swar } from "../dist/inlined.js";
import { wrongType } from "./arguments.js";
import { callsOf } from "./calls.js";
import { Engine } from "./engine.js";

export { MAX_BYTES } from "./arguments.js";

/** @param {string} inlined One character for each byte. */
function bytesOf(inlined) {
  const bytes = new Uint8Array(inlined.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = inlined.charCodeAt(i);
  return bytes;
}

function bestBuild() {
  const bytes = bytesOf(simd128);
  return WebAssembly.validate(bytes) ? bytes : bytesOf(swar);
}

/** @param {any} options @returns {WebAssembly.Module | undefined} */
function givenModule(options = {}) {
  if (typeof options !== "object" || options === null || options instanceof WebAssembly.Module) {
    throw wrongType("the options", "an object such as { module }", options);
  }
  const { module } = options;
  if (module === undefined) return undefined;
  if (!(module instanceof WebAssembly.Module))
    throw wrongType("module", "a WebAssembly.Module", module);
  if (!WebAssembly.Module.exports(module).some(({ name }) => name === "fillRanges")) {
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
