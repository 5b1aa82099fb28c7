// Takes lines away from the page, to the clipboard or to a file.
import { counted } from "./dom.js";

/** More would hold up the browser, and whatever it is pasted into. */
const MOST_COPIED = 32e6;

/** A page served over plain HTTP has no `navigator.clipboard`. @param {string} text */
function copyByCommand(text) {
  const supply = (/** @type {ClipboardEvent} */ event) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
  };
  addEventListener("copy", supply);
  const isCopied = document.execCommand("copy");
  removeEventListener("copy", supply);
  if (!isCopied) throw new Error("the browser refused; save them instead");
}

/** Returns what to tell the reader. @param {Blob} lines */
export async function copy(lines) {
  if (lines.size > MOST_COPIED) throw new Error("they are over 32 MB; save them instead");
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(await lines.arrayBuffer());
  if (navigator.clipboard) await navigator.clipboard.writeText(text);
  else copyByCommand(text);
  return `copied ${counted(lines.size, "byte", "bytes")}`;
}

/** @param {Blob} lines @param {string} download The file's name. */
export function save(lines, download) {
  const href = URL.createObjectURL(lines);
  Object.assign(document.createElement("a"), { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
  return `saved ${counted(lines.size, "byte", "bytes")}`;
}
