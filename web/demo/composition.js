// The composed (NFC) form of a text, which is what is searched, and the way from its positions back
// to the file's own text, which is what is shown and copied.
/** @import { Faststr, LoadedBytes } from "../faststr.js" */
import { ByteBuffer } from "./byte-buffer.js";
import { Clusters, SUSPECT_LEADS } from "./clusters.js";
import { rank } from "./sorted.js";

/**
 * A table of every change could outgrow the text. So a checkpoint stands for the changes that start
 * within this many bytes of it, and they are found again when needed.
 */
const CHECKPOINT_BYTES = 256;

export class Composition {
  #own;
  #clusters;
  /**
   * Where each checkpoint's first change starts, and where its last one ends, in both texts.
   * @type {Record<"own" | "composed" | "ownEnd" | "composedEnd", number[]>}
   */
  #checkpoints = { own: [], composed: [], ownEnd: [], composedEnd: [] };

  /** @param {Faststr} faststr @param {Uint8Array} own */
  constructor(faststr, own) {
    this.#own = own;
    this.#clusters = new Clusters(own);
    this.text = faststr.load(own);
    /** The same array as `own`, if nothing changes. */
    this.bytes = this.#compose(this.text);
    if (this.bytes === own) return;
    this.text.dispose();
    this.text = faststr.load(this.bytes);
  }

  /** @param {LoadedBytes} text */
  #compose(text) {
    const own = this.#own,
      checkpoints = this.#checkpoints;
    /** @type {ByteBuffer | undefined} */
    let output;
    let copied = 0,
      nextCheckpoint = 0;
    /** @param {number} start @param {number} end @param {Uint8Array} composed */
    function replace(start, end, composed) {
      output ??= new ByteBuffer(own.length);
      output.append(own, copied, start);
      if (start >= nextCheckpoint) {
        checkpoints.own.push(start);
        checkpoints.composed.push(output.length);
        nextCheckpoint = start + CHECKPOINT_BYTES;
      }
      output.append(composed);
      const latest = checkpoints.own.length - 1;
      checkpoints.ownEnd[latest] = copied = end;
      checkpoints.composedEnd[latest] = output.length;
    }
    for (let at = 0, suspect; (suspect = text.indexOfAny(SUSPECT_LEADS, at)) >= 0;) {
      // A mark's cluster starts a character before it, which has at most 4 bytes.
      const from = Math.max(at, suspect - 4);
      at = this.#clusters.forEachChange(from, suspect + CHECKPOINT_BYTES, replace);
    }
    output?.append(own, copied);
    return output?.bytes ?? own;
  }

  /**
   * Where a position of the composed text lies in the file's own. One inside a cluster that changed
   * goes to the cluster's start, or with `roundsUp` to its end.
   * @param {number} position
   */
  ownPosition(position, roundsUp = false) {
    const { own, composed, ownEnd, composedEnd } = this.#checkpoints,
      checkpoint = rank(composed, position) - 1;
    if (checkpoint < 0) return position;
    if (position >= composedEnd[checkpoint])
      return position - composedEnd[checkpoint] + ownEnd[checkpoint];
    const from = own[checkpoint];
    let shift = from - composed[checkpoint];
    this.#clusters.forEachChange(from, from + CHECKPOINT_BYTES, (start, end, { length }) => {
      const into = position + shift - start;
      if (into >= length) shift += end - start - length;
      else if (into > 0) shift = (roundsUp ? end : start) - position;
    });
    return position + shift;
  }
}
