// Tells from a file's first bytes what it is.

/** What archives start with, as Latin-1. */
const ARCHIVES = Object.entries({
  // eslint-disable-next-line no-control-regex
  "a ZIP archive": /^PK(\x03\x04|\x05\x06)/,
  "a bzip2 archive": /^BZh\d1AY&SY/,
  "an xz archive": /^\xfd7zXZ/,
  "a Zstandard archive": /^\(\xb5\/\xfd/,
  "a 7-Zip archive": /^7z\xbc\xaf/,
  // eslint-disable-next-line no-control-regex
  "a RAR archive": /^Rar!\x1a/,
  "a tar archive": /^.{257}ustar[\0 ][0 ]/s,
});

/** @param {Uint8Array} head @param {number[]} mark */
export const startsWith = (head, mark) => mark.every((byte, i) => head[i] === byte);

/** @param {Uint8Array} head */
export const isGzip = (head) => startsWith(head, [0x1f, 0x8b]);

/** @param {Uint8Array} head */
function refuseUnreadable(head) {
  const latin1 = String.fromCharCode(...head);
  const archive = isGzip(head)
    ? "gzipped twice"
    : ARCHIVES.find(([, start]) => start.test(latin1))?.[0];
  if (archive) throw new Error(`it is ${archive}; unpack it first`);
  if (
    /^\xff\xfe\0\0|^\0\0\xfe\xff|^(([^\0].|\0[^\0])\0\0)+$|^(\0\0([^\0].|\0[^\0]))+$/s.test(latin1)
  )
    throw new Error("it is UTF-32, which browsers cannot decode; save it as UTF-8");
}

/** Printable ASCII or a blank. @param {number} unit */
const isPlain = (unit) => (unit >= 32 && unit < 127) || unit === 9 || unit === 10 || unit === 13;

/** UTF-16 in an alphabet is full of bytes that are controls in UTF-8. @param {Uint8Array} head */
function looksLikeUtf8(head) {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(head, { stream: true });
  } catch {
    return false;
  }
  const controls = head.filter((byte) => byte < 32 && byte !== 27 && !isPlain(byte)).length;
  return controls <= Math.max(1, head.length / 32);
}

/**
 * How much like text the bytes are as UTF-16. Text keeps to ASCII, one alphabet's block of 256, and
 * Chinese and Japanese characters.
 * @param {Uint8Array} head @param {string} encoding
 */
function asUtf16(head, encoding) {
  const text = new TextDecoder(encoding).decode(head, { stream: true });
  const blocks = new Uint32Array(256);
  let plain = 0,
    ordinary = 0;
  for (const character of text) {
    if (isPlain(character.charCodeAt(0))) plain++;
    else if (/[\u3000-\u30ff\u4e00-\u9fff\uff01-\uffef\p{Emoji}\p{P}]/u.test(character)) ordinary++;
    else if (/[\p{L}\p{M}\p{N}]/u.test(character)) blocks[character.charCodeAt(0) >> 8]++;
  }
  const alphabet = Math.max(...blocks),
    share = (plain + ordinary + (alphabet > 2 ? alphabet : 0)) / text.length;
  return { encoding, share, plain: plain / text.length };
}

/** @param {Uint8Array} head @returns {{encoding: string, isGuess?: boolean}} */
export function detect(head) {
  refuseUnreadable(head);
  if (startsWith(head, [0xff, 0xfe])) return { encoding: "utf-16le" };
  if (startsWith(head, [0xfe, 0xff])) return { encoding: "utf-16be" };
  if (looksLikeUtf8(head)) return { encoding: "utf-8" };
  const [best] = [asUtf16(head, "utf-16le"), asUtf16(head, "utf-16be")].sort(
    (a, b) => b.share + b.plain - a.share - a.plain,
  );
  // Spaces and line ends are what no other encoding has by chance.
  const isSure = best.plain > 1 / 16;
  return isSure || best.share > 0.9
    ? { encoding: best.encoding, isGuess: !isSure }
    : { encoding: "utf-8" };
}
