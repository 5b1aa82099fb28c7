// Calls from the page to a worker, and the worker's side of them.

/**
 * Fetched once, so that workers start with the network off too.
 * @param {string} name A bundle in dist/.
 */
export async function scriptOf(name) {
  const response = await fetch(new URL(`../dist/${name}`, import.meta.url));
  if (!response.ok) throw new Error(`${name} is missing; build the page with scripts/web`);
  return URL.createObjectURL(await response.blob());
}

/**
 * Closing one drops its memory, and any answers still to come.
 * @template {Record<string, (...args: any[]) => unknown>} Calls
 */
export class Remote {
  #worker;
  /** @type {Map<number, {resolve: (result: any) => void, reject: (error: Error) => void}>} */
  #waiting = new Map();
  #calls = 0;

  /** @param {string} script @param {(fraction: number) => void} [onProgress] */
  constructor(script, onProgress) {
    this.#worker = new Worker(script);
    this.#worker.onmessage = ({ data: { id, result, error, progress } }) => {
      if (progress !== undefined) onProgress?.(progress);
      else if (error !== undefined) this.#waiting.get(id)?.reject(new Error(error));
      else this.#waiting.get(id)?.resolve(result);
      this.#waiting.delete(id);
    };
    this.#worker.onerror = ({ message = "its worker did not start" }) =>
      this.#waiting.forEach(({ reject }) => reject(new Error(message)));
  }

  /**
   * Bytes among the arguments are given away, and not copied.
   * @template {keyof Calls} Name
   * @param {Name} name @param {Parameters<Calls[Name]>} args
   * @returns {Promise<Awaited<ReturnType<Calls[Name]>>>}
   */
  call(name, ...args) {
    const buffers = args.flatMap((arg) => (arg instanceof Uint8Array ? [arg.buffer] : []));
    return new Promise((resolve, reject) => {
      this.#waiting.set(++this.#calls, { resolve, reject });
      this.#worker.postMessage({ id: this.#calls, name, args }, buffers);
    });
  }

  close() {
    this.#worker.onmessage = null;
    this.#worker.terminate();
  }
}

/** In a worker. @param {(name: string) => any} ownerOf The object that has that method. */
export function answerCalls(ownerOf) {
  addEventListener("message", async ({ data: { id, name, args } }) => {
    try {
      postMessage({ id, result: await ownerOf(name)[name](...args) });
    } catch (error) {
      postMessage({ id, error: /** @type {Error} */ (error).message });
    }
  });
}
