// The notice above the lists. Each cause has its own message, so that it can go when the cause does.
import { element } from "./dom.js";

/** @type {Map<string, string>} */
const messages = new Map();

function draw() {
  const textContent = [...messages.values()].join(" ");
  Object.assign(element("notice"), { textContent, hidden: !textContent });
}

/** @param {"file" | "line ends" | "race" | "lines"} cause @param {string | false} [message] None withdraws it. */
export function setNotice(cause, message) {
  if (message) messages.set(cause, message);
  else messages.delete(cause);
  draw();
}

export function clearNotices() {
  messages.clear();
  draw();
}
