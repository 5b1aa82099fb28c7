// Holds a part of the list and ranks it, so that typing never waits.
import { fuzzy, list } from "../dist/fuzzy.js";
import { decode } from "./decode.js";
import { samplePaths } from "./fuzzy-sample.js";
import { unpack } from "./gzip.js";
import { LF } from "./layout.js";
import { answerCalls } from "./remote.js";

/** @typedef {[index: number, parts: number]} Part Workers take blocks in turn, and so share the work of any query. */
const BLOCK = 1024;

/** @type {{items: string[], places: number[], paths: boolean, ranked: ReturnType<list>}} */
let held = { items: [], places: [], paths: false, ranked: list([]) };

/** @param {string[]} all @param {Part} part */
function hold(all, [index, parts]) {
  const some = all.slice(0, 1000),
    paths = some.filter((item) => /[/\\]/.test(item)).length > some.length / 2;
  if (paths) all.sort(); // with a folder's files together, ranking is up to twice as fast
  const places = [...all.keys()].filter((place) => Math.floor(place / BLOCK) % parts === index),
    items = places.map((place) => all[place]);
  const ranked = list(items, { paths });
  held.ranked.dispose();
  held = { items, places, paths, ranked };
  return { count: all.length, paths };
}

const calls = {
  /** An item for each line that is not blank. `find -print0` ends them with NULs. @param {Uint8Array} bytes @param {Part} part */
  open(bytes, part) {
    const file = unpack(bytes, () => {}),
      hasNulEnds = file.bytes.at(-1) === 0 && file.bytes[1] > 0 && !file.bytes.includes(LF),
      { bytes: utf8, isGuess } = decode(file, hasNulEnds && file.bytes[0] < 0xfe ? "utf-8" : "");
    const text = new TextDecoder().decode(utf8);
    const doubts = {
      fault: file.fault,
      size: file.size,
      isGuess,
      hasBadBytes: text.includes("\ufffd"),
    };
    return {
      ...hold(
        text.split(/[\r\n\0]+/).filter((line) => line.trim()),
        part,
      ),
      doubts,
    };
  },
  openSample: (/** @type {Part} */ part) => ({ ...hold(samplePaths(), part), doubts: undefined }),
  /** @param {string} text @param {number} limit */
  rank(text, limit) {
    const { items, places, paths, ranked } = held,
      started = performance.now();
    const query = fuzzy(text, { paths }),
      { indexes, scores, total } = ranked.rank(query, { limit });
    const milliseconds = performance.now() - started;
    const best = Array.from(indexes, (index, i) => ({
      item: items[index],
      place: places[index],
      score: scores[i],
      ...query.ranges(items[index]),
    }));
    return { best, total, milliseconds };
  },
};

/** @typedef {typeof calls} Calls */

answerCalls(() => calls);
