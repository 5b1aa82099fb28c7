// Runs one script on the wasm interpreter. A classic worker, as its loader is a classic script.
Reflect.get(globalThis, "importScripts")("../dist/lua-web.js");

/** A script that prints without end must not drown the page. */
const MOST_LINES = 1000,
  MOST_CHARACTERS = 1e5,
  CUT = "\n(only the first 1000 lines or 100,000 characters are shown)\n";

/** Shows each write to a file at once. Emscripten would wait for a line's end, and misread bad bytes. @param {any} file */
function capture(file) {
  const decoder = new TextDecoder();
  let [lines, characters] = [MOST_LINES, MOST_CHARACTERS];
  /** @param {unknown} _ @param {Int8Array} heap @param {number} at @param {number} length */
  function write(_, heap, at, length) {
    if (characters < 0) return length;
    const all = decoder.decode(heap.slice(at, at + length), { stream: true });
    const text = all.slice(0, characters).match(`^([^\n]*(\n|$)){0,${lines}}`)?.[0] ?? "";
    lines -= text.split("\n").length - 1;
    characters = text === all ? characters - text.length : -1;
    postMessage({ text: text === all ? text : text + CUT });
    return length;
  }
  file.stream_ops = { ...file.stream_ops, write };
}

addEventListener("message", ({ data: source }) => {
  /** @type {any} */
  const settings = {
    thisProgram: "lua",
    arguments: ["script.lua"],
    locateFile: (/** @type {string} */ name) => `../dist/${name}`,
    preRun() {
      settings.FS.writeFile("script.lua", source);
      settings.FS.init(() => null);
      settings.FS.streams.slice(1, 3).forEach(capture);
    },
    onExit: (/** @type {number} */ code) =>
      postMessage({ outcome: code ? `Ended with exit code ${code}` : "Finished" }),
  };
  const fail = (/** @type {unknown} */ error) => postMessage({ outcome: `Lua failed: ${error}` });
  Reflect.get(globalThis, "createProgram")(settings).catch(fail);
});
