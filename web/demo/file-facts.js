// Puts into words what loading found out about a file.
import { counted, sized } from "./dom.js";
/** @typedef {Awaited<ReturnType<import("./search-worker.js").Calls["load"]>>} Facts */

/** @param {Facts} facts @param {number} lines */
export function describe({ size, unpackedSize, encoding }, lines) {
  const unpacked = unpackedSize === undefined ? "" : ` (${sized(unpackedSize)} unpacked)`;
  return `${sized(size)}${unpacked}, ${counted(lines, "line", "lines")}, ${encoding.toUpperCase()}`;
}

/** @param {import("./gzip.js").GzipFault} fault @param {number} size */
function gzipDoubt({ kind, at }, size) {
  const byte = `byte ${at.toLocaleString("en")}`;
  return {
    cut: "This gzip file is cut short. Its readable part is shown.",
    checksum: `This gzip file fails its checksum at ${byte}. The text up to there is shown, and some of it may be wrong.`,
    damaged: `This gzip file is damaged near ${byte}. The text up to there is shown, and its last lines may be wrong.`,
    trailing: `The gzip data is followed by ${counted(size - at, "byte", "bytes")} of something else, which is not shown.`,
  }[kind];
}

/** @param {Facts} facts */
export function doubtsAbout({ gzipFault, size, isGuess, valid, hasNul }) {
  const doubts = [
    gzipFault && gzipDoubt(gzipFault, size),
    isGuess &&
      "This file has no byte-order mark, and UTF-16 is a guess; if it reads wrongly, choose its encoding.",
    !valid &&
      "This file is not valid UTF-8. The bad bytes show as � and match nothing; if it has another encoding, choose that.",
    hasNul &&
      "This file holds NUL bytes, so it may be binary. If it is UTF-16, choose that encoding.",
  ];
  return doubts.filter(Boolean).join(" ");
}
