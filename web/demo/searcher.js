// The page's side of search-worker.js.
/** @import { Calls } from "./search-worker.js" */

/** One for each file: closing it drops the file's memory, and any answers still to come. */
export class Searcher {
  #worker = new Worker(new URL("search-worker.js", import.meta.url), { type: "module" });
  /** @type {Map<number, {resolve: (result: any) => void, reject: (error: Error) => void}>} */
  #waiting = new Map();
  #calls = 0;

  /** @param {(fraction: number) => void} onProgress */
  constructor(onProgress) {
    this.#worker.onmessage = ({ data: { id, result, error, progress } }) => {
      if (progress !== undefined) onProgress(progress);
      else if (error !== undefined) this.#waiting.get(id)?.reject(new Error(error));
      else this.#waiting.get(id)?.resolve(result);
      this.#waiting.delete(id);
    };
    this.#worker.onerror = () => {
      for (const { reject } of this.#waiting.values())
        reject(new Error("the search worker did not start; build the page with scripts/web"));
    };
  }

  /**
   * @template {keyof Calls} Name
   * @param {Name} name
   * @param {Parameters<Calls[Name]>} args
   * @returns {Promise<Awaited<ReturnType<Calls[Name]>>>}
   */
  call(name, ...args) {
    return new Promise((resolve, reject) => {
      this.#waiting.set(++this.#calls, { resolve, reject });
      this.#worker.postMessage({ id: this.#calls, name, args });
    });
  }

  close() {
    this.#worker.onmessage = null;
    this.#worker.terminate();
  }
}
