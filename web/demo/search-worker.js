// Holds the file and does all the searching, so that the page never waits.
import { initSync } from "../dist/faststr.js";
import { decode, isGarbledUtf16 } from "./decode.js";
import { Document } from "./document.js";
import { Duel } from "./duel.js";
import { unpack } from "./gzip.js";
import { hasLoneCr } from "./layout.js";
import { answerCalls } from "./remote.js";
import { sampleLog } from "./sample.js";

const faststr = initSync();
/** @type {ReturnType<unpack>} It is kept for another encoding, as the file may have changed by then. */
let file;
/** @type {Document} */
let loaded;
/** @type {Duel} */
let duel;

const calls = {
  /** Once for each worker. @param {Uint8Array} [bytes] None means the sample. */
  open(bytes = sampleLog()) {
    file = unpack(bytes, (progress) => postMessage({ progress }));
  },
  /** @param {string} chosenEncoding */
  decode(chosenEncoding) {
    const { bytes, ...facts } = { ...file, ...decode(file, chosenEncoding) };
    for (const old of [loaded, duel]) old?.text.dispose();
    loaded = new Document(faststr, bytes);
    duel = new Duel(faststr, loaded.bytes);
    const { text } = loaded;
    return {
      ...facts,
      backend: faststr.backend,
      valid: text.isUtf8(),
      isGarbled: isGarbledUtf16(file.bytes, facts.encoding, text),
      hasNul: text.strlen() < text.length,
      hasLf: text.includes("\n"),
      hasLoneCr: hasLoneCr(text),
    };
  },
  duel: (/** @type {string} */ needle, /** @type {boolean} */ ignoreCase) =>
    duel.run(needle.normalize(), ignoreCase),
};

/** @typedef {typeof calls & Omit<Document, "bytes" | "text">} Calls */
/** @typedef {import("./remote.js").Remote<Calls>} Searcher */

answerCalls((name) => (name in calls ? calls : loaded));
