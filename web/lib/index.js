// Starts the wasm module: the caller's, or the inlined build that this engine can run.
import { slices } from "../dist/inlined.js";
import { wrongType } from "./arguments.js";
import { bestBuild } from "./builds.js";
import { callsOf } from "./calls.js";
import { Engine } from "./engine.js";
import { refuseOptions } from "./options.js";

export { MAX_BYTES } from "./arguments.js";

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
  const module = givenModule(options) ?? (await WebAssembly.compile(bestBuild(slices)));
  return callsOf(new Engine(await WebAssembly.instantiate(module)));
}

/** @type {typeof import("../faststr.js").initSync} */
export function initSync(options) {
  const module = givenModule(options) ?? new WebAssembly.Module(bestBuild(slices));
  return callsOf(new Engine(new WebAssembly.Instance(module)));
}
