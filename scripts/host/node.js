// Usage: node node.js PROGRAM.js ARGS...
// Runs a C program that Emscripten built, with this process's environment and exit code.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, resolve } from "node:path";

const [program, ...args] = process.argv.slice(2);
const createProgram = createRequire(import.meta.url)(resolve(program));

const settings = {
  ENV: {},
  arguments: args,
  thisProgram: basename(program, ".js"),
  // Older loaders would fetch() the path.
  wasmBinary: readFileSync(program.replace(/\.js$/, ".wasm")),
  preRun: [() => Object.assign(settings.ENV, process.env)],
};
await createProgram(settings);
