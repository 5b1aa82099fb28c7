// Times faststr and the browser's own search, each counting matches in the same string.

/** The browser needs the text as a string, and a long duel would hold up typing. */
const MOST_BYTES = 16 << 20;

/** @param {() => number} count */
function timed(count) {
  let rounds = 0,
    matches,
    elapsed;
  const started = performance.now();
  do {
    matches = count();
    rounds++;
  } while ((elapsed = performance.now() - started) < 10);
  return { matches, milliseconds: elapsed / rounds };
}

/** @param {string} needle */
const blindPattern = (needle) => new RegExp(needle.replace(/[$()*+./?[\\\]^{|}]/g, "\\$&"), "giu");

export class Duel {
  /** @param {import("../faststr.js").Faststr} faststr @param {Uint8Array} bytes */
  constructor(faststr, bytes) {
    this.bytes = Math.min(bytes.length, MOST_BYTES);
    this.partial = bytes.length > MOST_BYTES;
    this.string = new TextDecoder().decode(bytes.subarray(0, this.bytes));
    this.text = faststr.load(this.string);
  }

  /** @param {string} needle @param {boolean} ignoreCase */
  run(needle, ignoreCase) {
    const { string } = this,
      pattern = ignoreCase ? blindPattern(needle) : undefined;
    const ours = () => this.text.count(needle, { ignoreCase: ignoreCase && "unicode" });
    function theirs() {
      let count = 0;
      if (pattern) while (pattern.test(string)) count++;
      else for (let at = 0; (at = string.indexOf(needle, at)) >= 0; at += needle.length) count++;
      return count;
    }
    const rounds = [ours, theirs, ours, theirs].map(timed);
    if (rounds[0].matches !== rounds[1].matches)
      throw new Error("faststr and the browser disagree");
    const speed = (/** @type {number} */ i) =>
      this.bytes / Math.min(rounds[i].milliseconds, rounds[i + 2].milliseconds) / 1e6;
    return {
      ours: speed(0),
      theirs: speed(1),
      rival: pattern ? "RegExp" : "indexOf",
      bytes: this.bytes,
      partial: this.partial,
    };
  }
}
