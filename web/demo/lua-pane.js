// Each script gets a worker of its own, so stopping one is ending its worker.
import { element, make } from "./dom.js";

const script = element("script", HTMLTextAreaElement),
  stop = element("stop", HTMLButtonElement);
const output = element("output"),
  status = element("lua-status");
/** @type {Worker | undefined} */
let worker;

/** @param {string} outcome */
function finish(outcome) {
  if (!worker) return;
  worker.onmessage = null;
  worker.terminate();
  worker = undefined;
  if (document.activeElement === stop) element("run").focus();
  stop.disabled = true;
  status.textContent = outcome;
  output.querySelector("div:last-of-type")?.scrollIntoView();
}

function run() {
  finish("");
  output.textContent = "";
  status.textContent = "Running…";
  stop.disabled = false;
  worker = new Worker(new URL("lua-worker.js", import.meta.url));
  worker.onmessage = ({ data: { text, outcome } }) =>
    outcome ? finish(outcome) : output.append(/^lua: /.test(text) ? make("div", "") : "", text); // an error starts a line
  worker.onerror = ({ message = "it could not be fetched" }) => finish(`Lua failed: ${message}`);
  worker.postMessage(script.value);
}

element("run").addEventListener("click", run);
stop.addEventListener("click", () => finish("Stopped"));
addEventListener("keydown", (event) => {
  if (element("lua").hidden) return;
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) run();
  if (event.key === "Escape") finish("Stopped");
});
