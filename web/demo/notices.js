// The notice above the lists. Each cause has its own message, so that it can go when the cause does.
import { element } from "./dom.js";

/** @typedef {"file" | "line ends" | "race" | "lines"} Cause */
/** @type {Map<Cause, string>} */
const messages = new Map();

/** @param {Cause} cause @param {string | false} [message] None withdraws it. */
export function setNotice(cause, message) {
  if (message) messages.set(cause, message);
  else messages.delete(cause);
  const textContent = [...messages.values()].join(" ");
  Object.assign(element("notice"), { textContent, hidden: !textContent });
}

export function clearNotices() {
  for (const cause of messages.keys()) setNotice(cause);
}
