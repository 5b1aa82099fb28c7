// Holds the file and does all the searching, so that the page never waits.
import { init } from "../dist/faststr.js";
import { readAsUtf8 } from "./decode.js";
import { Document } from "./document.js";
import { Duel } from "./duel.js";
import { sampleLog } from "./sample.js";

/** @type {Document} */
let loaded;
/** @type {Duel} */
let duel;

const calls = {
  /** Once for each worker. @param {File | undefined} file @param {string} chosenEncoding */
  async load(file, chosenEncoding) {
    const faststr = await init();
    const { bytes, ...facts } = await readAsUtf8(file ?? sampleLog(), chosenEncoding, (progress) =>
      postMessage({ progress }),
    );
    loaded = new Document(faststr, bytes);
    duel = new Duel(faststr, bytes);
    return {
      ...facts,
      backend: faststr.backend,
      size: bytes.length,
      rows: loaded.rowStarts.length,
      lines: loaded.lineStarts.length,
      valid: loaded.text.isUtf8(),
      hasNul: loaded.text.strlen() < bytes.length,
    };
  },
  /** @type {Document["search"]} */
  search: (terms, options) => loaded.search(terms, options),
  /** @type {Document["rows"]} */
  rows: (onlyMatching, from, to) => loaded.rows(onlyMatching, from, to),
  placeOfMatch: (/** @type {number} */ match) => loaded.placeOfMatch(match),
  placeOfLine: (/** @type {number} */ line) => loaded.placeOfLine(line),
  matchingLines: () => loaded.matchingLines(),
  duel: (/** @type {string} */ needle, /** @type {boolean} */ ignoreCase) =>
    duel.run(needle, ignoreCase),
};

/** @typedef {typeof calls} Calls */

addEventListener("message", async ({ data: { id, name, args } }) => {
  try {
    postMessage({ id, result: await Reflect.get(calls, name)(...args) });
  } catch (error) {
    postMessage({ id, error: /** @type {Error} */ (error).message });
  }
});
