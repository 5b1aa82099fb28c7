// Takes files from the reader.
import { ByteBuffer, TooLarge } from "./byte-buffer.js";
import { element } from "./dom.js";
import { MAX_BYTES } from "../lib/arguments.js";

/** @typedef {File & {isFolder?: boolean, others?: number}} Chosen `others` were dropped with it. */

/**
 * Call it at once: Chromium refuses a file that has changed since it was chosen, unless it is open.
 * @param {Chosen} file @param {(fraction: number) => void} [onProgress]
 */
export async function read(file, onProgress) {
  if (file.isFolder) throw new Error("it is a folder");
  if (file.size > MAX_BYTES) throw new TooLarge();
  const reader = file.stream().getReader(),
    buffer = new ByteBuffer(file.size);
  const fail = () => Promise.reject(new Error("it is still being written, or may not be read"));
  for (let chunk; (chunk = (await reader.read().catch(fail)).value);) {
    buffer.append(chunk);
    onProgress?.(buffer.length / file.size);
  }
  return buffer.bytes;
}

/**
 * @param {string} button @param {string} input The ids of an Open button and its hidden input.
 * @param {() => boolean} takesDrops @param {(file: Chosen) => void} open
 */
export function onFile(button, input, takesDrops, open) {
  const chooser = element(input, HTMLInputElement);
  element(button).addEventListener("click", () => chooser.click());
  chooser.addEventListener("change", () => {
    if (chooser.files?.length) open(chooser.files[0]);
    chooser.value = ""; // so that the same file can be chosen again
  });
  addEventListener("drop", ({ dataTransfer: dropped }) => {
    if (!dropped?.files.length || !takesDrops()) return;
    const item = [...dropped.items].find(({ kind }) => kind === "file");
    const isFolder = item?.webkitGetAsEntry()?.isDirectory;
    open(Object.assign(dropped.files[0], { isFolder, others: dropped.files.length - 1 }));
  });
}

for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"]))
  addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
  });
