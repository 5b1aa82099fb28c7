// Usage: node chromium.js [--copy PATH]... PROGRAM.js ARGS...
// Runs a C program that Emscripten built in headless Chromium. It sees the FASTSTR_ and LUA_
// variables, and copies of the files under each PATH.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { launch } from "./browser.js";

/**
 * @param {string} path
 * @returns {string[]}
 */
function filesUnder(path) {
  if (!existsSync(path)) return []; // a dangling link
  if (!statSync(path).isDirectory()) return [resolve(path)];
  return readdirSync(path).flatMap((name) => filesUnder(join(path, name)));
}

/**
 * Runs in the page, and resolves to the exit code.
 * @param {{wasm: string, args: string[], env: object, cwd: string, files: string[][]}} job
 * @returns {Promise<number>}
 */
function runProgram({ wasm, args, env, cwd, files }) {
  const decode = (/** @type {string} */ base64) =>
    Uint8Array.from(atob(base64), (c) => c.charCodeAt(0));
  return new Promise((onExit, onAbort) => {
    /** @type {any} */
    const settings = { arguments: args, wasmBinary: decode(wasm), onExit, onAbort };
    settings.preRun = [
      () => {
        Object.assign(settings.ENV, env);
        for (const [folder, path, contents] of files) {
          settings.FS.mkdirTree(folder);
          settings.FS.writeFile(path, decode(contents));
        }
        settings.FS.mkdirTree(cwd);
        settings.FS.chdir(cwd);
      },
    ];
    Reflect.get(globalThis, "createProgram")(settings).catch(onAbort);
  });
}

const args = process.argv.slice(2);
const copies = [];
while (args[0] === "--copy") copies.push(...filesUnder(args.splice(0, 2)[1]));
const program = args.splice(0, 1)[0];

const browser = await launch("chromium");
try {
  const page = await browser.newPage();
  page.on("console", (message) => console.log(message.text()));
  await page.addScriptTag({ path: program });
  process.exitCode = await page.evaluate(runProgram, {
    wasm: readFileSync(program.replace(/\.js$/, ".wasm"), "base64"),
    args,
    env: Object.fromEntries(
      Object.entries(process.env).filter(([name]) => /^(FASTSTR|LUA)_/.test(name)),
    ),
    cwd: process.cwd(),
    files: copies.map((path) => [dirname(path), path, readFileSync(path, "base64")]),
  });
} finally {
  await browser.close();
}
