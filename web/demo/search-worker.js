// Holds the file and does all the searching, so that the page never waits.
import { init } from "../dist/faststr.js";
import { readAsUtf8 } from "./decode.js";
import { Document } from "./document.js";
import { Duel } from "./duel.js";
import { hasLoneCr } from "./layout.js";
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
    duel = new Duel(faststr, loaded.bytes);
    const { text } = loaded;
    return {
      ...facts,
      backend: faststr.backend,
      valid: text.isUtf8(),
      hasNul: text.strlen() < text.length,
      hasLf: text.includes("\n"),
      hasLoneCr: hasLoneCr(text),
    };
  },
  /** @type {Document["splitLines"]} */
  splitLines: (crEndsLine) => loaded.splitLines(crEndsLine),
  /** @type {Document["search"]} */
  search: (query) => loaded.search(query),
  /** @type {Document["rows"]} */
  rows: (list, from, to) => loaded.rows(list, from, to),
  /** @type {Document["placeAt"]} */
  placeAt: (position) => loaded.placeAt(position),
  /** @type {Document["placeOfHit"]} */
  placeOfHit: (hit) => loaded.placeOfHit(hit),
  /** @type {Document["placeOfRow"]} */
  placeOfRow: (list, index) => loaded.placeOfRow(list, index),
  /** @type {Document["placeOfLine"]} */
  placeOfLine: (line) => loaded.placeOfLine(line),
  /** @type {Document["countLines"]} */
  countLines: (list, first, last) => loaded.countLines(list, first, last),
  /** @type {Document["textOfLines"]} */
  textOfLines: (list, first, last) => loaded.textOfLines(list, first, last),
  duel: (/** @type {string} */ needle, /** @type {boolean} */ ignoreCase) =>
    duel.run(needle.normalize(), ignoreCase),
};

/** @typedef {typeof calls} Calls */

addEventListener("message", async ({ data: { id, name, args } }) => {
  try {
    postMessage({ id, result: await Reflect.get(calls, name)(...args) });
  } catch (error) {
    postMessage({ id, error: /** @type {Error} */ (error).message });
  }
});
