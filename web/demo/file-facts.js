// Puts into words what loading found out about a file.
import { counted, sized } from "./dom.js";
/** @typedef {ReturnType<import("./search-worker.js").Calls["decode"]>} Facts */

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
    spliced: `This gzip file is cut short, and another starts at ${byte}. Only the first is shown, and its last lines may never have been written.`,
    checksum: `This gzip file fails its checksum at ${byte}. The text up to there is shown, and some of it may be wrong.`,
    damaged: `This gzip file is damaged near ${byte}. The text up to there is shown, and its last lines may be wrong.`,
    trailing: `The gzip data is followed by ${counted(size - at, "byte", "bytes")} of something else, which is not shown.`,
  }[kind];
}

/** @param {Partial<Facts>} facts @param {number} [others] The files that were dropped with it. */
export function doubtsAbout({ fault, size = 0, isGuess, isGarbled, valid, hasNul }, others) {
  const doubts = [
    others && `Only the first of the ${others + 1} files is open.`,
    fault && gzipDoubt(fault, size),
    isGarbled &&
      "A part of this file is not UTF-16, or has lost a byte. It reads wrongly there, and is not found.",
    isGuess &&
      "This file has no byte-order mark, and UTF-16 is a guess; if it reads wrongly, choose its encoding.",
    !valid &&
      "This file is not valid UTF-8. The bad bytes show as � and match nothing; if it has another encoding, choose that.",
    hasNul &&
      "This file holds NUL bytes, so it may be binary. If it is UTF-16, choose that encoding.",
  ];
  return doubts.filter(Boolean).join(" ");
}
