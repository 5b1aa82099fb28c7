// Runs one script on the wasm interpreter. A classic worker, as its loader is a classic script.
Reflect.get(globalThis, "importScripts")("../dist/lua-web.js");

/** A script that prints without end must not drown the page. */
const MOST_LINES = 1000,
  LONGEST_LINE = 2000;
let printed = 0;

/** @param {string} line */
function show(line) {
  if (++printed <= MOST_LINES)
    postMessage({ line: line.length > LONGEST_LINE ? line.slice(0, LONGEST_LINE) + "…" : line });
  else if (printed === MOST_LINES + 1)
    postMessage({ line: `(only the first ${MOST_LINES} lines are shown)` });
}

addEventListener("message", ({ data: source }) => {
  /** @param {unknown} error */
  const fail = (error) => postMessage({ outcome: `Lua failed: ${error}` });
  /** @type {any} */
  const settings = {
    thisProgram: "lua",
    arguments: ["script.lua"],
    locateFile: (/** @type {string} */ name) => `../dist/${name}`,
    preRun: [() => settings.FS.writeFile("script.lua", source)],
    stdin: () => null,
    print: show,
    printErr: show,
    onExit: (/** @type {number} */ code) =>
      postMessage({ outcome: code ? `Ended with exit code ${code}` : "Finished" }),
  };
  Reflect.get(globalThis, "createProgram")(settings).catch(fail);
});
