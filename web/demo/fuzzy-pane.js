// Ranks a list as its query is typed.
/** @import { Calls } from "./fuzzy-worker.js" */
import { counted, element, make } from "./dom.js";
import { doubtsAbout } from "./file-facts.js";
import { onFile, read } from "./files.js";
import { Remote, scriptOf } from "./remote.js";
import "./tabs.js";
import { copy } from "./take.js";

/** Of an item's code units. The rest is not shown, but is ranked and copied. */
const LONGEST_SHOWN = 400;
const MOST_SHOWN = 100;
/** One worker takes over two frames for some keys, in a list of 300,000 paths. */
const WORKERS = 2;

const panel = element("fuzzy"),
  box = element("fuzzy-query", HTMLInputElement),
  ranking = element("ranking"),
  about = element("list-about"),
  summary = element("rank-summary");
/** @type {Promise<Remote<Calls>[]>} */
const workers = scriptOf("fuzzy-worker.js").then((script) =>
  Array.from({ length: WORKERS }, () => new Remote(script)),
);

/** @type {ReturnType<Calls["rank"]>["best"]} */
let best = [];
let chosen = 0,
  latestOpening = 0;
/** @type {Promise<void> | undefined} */
let underWay;

/** @param {string} message */
const notify = (message) =>
  Object.assign(element("list-notice"), { textContent: message, hidden: !message });

/** @param {(typeof best)[number]} match @param {number} index */
function optionFor({ item, starts = new Uint32Array(), ends = starts }, index) {
  const option = Object.assign(make("div", ""), { id: `ranked-${index}`, role: "option" });
  // A long item is shown from just before its first match.
  let at = item.length > LONGEST_SHOWN ? Math.max((starts[0] ?? 0) - 40, 0) : 0;
  const whole = (/** @type {number} */ cut) => cut - +/[\udc00-\udfff]/.test(item.charAt(cut));
  const end = whole((at = whole(at)) + LONGEST_SHOWN);
  if (at) option.append("…");
  for (let i = 0; starts[i] < end; at = ends[i++])
    option.append(item.slice(at, starts[i]), make("mark", "", item.slice(starts[i], ends[i])));
  option.append(item.slice(at, end), end < item.length ? "…" : "");
  return option;
}

/** @param {number} index */
function choose(index) {
  ranking.children[chosen]?.removeAttribute("aria-selected");
  const option = ranking.children[(chosen = Math.max(0, Math.min(index, best.length - 1)))];
  option?.setAttribute("aria-selected", "true");
  box.setAttribute("aria-activedescendant", option?.id ?? "");
  return option;
}

/** @param {string} query */
async function rankBy(query) {
  try {
    const parts = await Promise.all(
      (await workers).map((one) => one.call("rank", query, MOST_SHOWN)),
    );
    const total = parts.reduce((sum, part) => sum + part.total, 0),
      milliseconds = Math.max(...parts.map((part) => part.milliseconds));
    best = parts
      .flatMap((part) => part.best)
      .sort((a, b) => b.score - a.score || a.place - b.place)
      .slice(0, MOST_SHOWN);
    const shown = best.length < total ? `; the best ${best.length} are shown` : "";
    summary.textContent = `${counted(total, "match", "matches")} in ${milliseconds.toFixed(1)} ms${shown}`;
  } catch (error) {
    summary.textContent = `Cannot rank: ${/** @type {Error} */ (error).message.replace("faststr: ", "")}.`;
    best = [];
  }
  ranking.scrollTop = 0;
  ranking.replaceChildren(...best.map(optionFor));
  choose(0);
}

/** One ranking runs at a time; keys pressed meanwhile are answered together, after it. */
function rank() {
  return (underWay ??= (async () => {
    ranking.ariaBusy = "true";
    for (let query; query !== box.value;) await rankBy((query = box.value));
    ranking.ariaBusy = "false";
    underWay = undefined;
  })());
}

/** The list stays as it was if this fails. @param {import("./files.js").Chosen} [file] None means the sample. */
async function open(file) {
  const thisOpening = ++latestOpening,
    name = file?.name ?? "A made-up project";
  panel.ariaBusy = "true";
  summary.textContent = `Loading ${name}`;
  box.focus();
  try {
    const [bytes, all] = await Promise.all([file && read(file), workers]);
    if (thisOpening !== latestOpening) return;
    const [{ count, paths, doubts }] = await Promise.all(
      all.map((one, i) =>
        bytes
          ? one.call("open", bytes.slice(), [i, WORKERS])
          : one.call("openSample", [i, WORKERS]),
      ),
    );
    about.textContent = `${name}: ${paths ? counted(count, "path", "paths") : counted(count, "line", "lines")}`;
    const badBytes = doubts?.hasBadBytes
      ? " It has � in it, which stands for bytes that were not valid UTF-8."
      : "";
    notify((doubtsAbout({ ...doubts, valid: true }, file?.others) + badBytes).trim());
  } catch (error) {
    notify(`Cannot rank ${name}: ${/** @type {Error} */ (error).message}.`);
  }
  await underWay; // it may be of the old list
  await rank();
  panel.ariaBusy = String(thisOpening !== latestOpening);
}

async function copyChosen() {
  await underWay;
  if (best.length)
    summary.textContent = await copy(new Blob([best[chosen].item])).catch(
      (error) => `Cannot copy: ${error.message}.`,
    );
}

box.addEventListener("input", rank);
panel.addEventListener("keydown", async (event) => {
  const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10, Enter: 0 }[event.key];
  if (step === undefined || event.isComposing || event.target instanceof HTMLButtonElement) return;
  event.preventDefault();
  await underWay;
  if (step) choose(chosen + step)?.scrollIntoView({ block: "nearest" });
  else copyChosen();
});
ranking.addEventListener("click", ({ target, pointerType }) => {
  const index = [...ranking.children].findIndex((option) =>
    option.contains(/** @type {Node} */ (target)),
  );
  if (index >= 0 && getSelection()?.type !== "Range" && choose(index)) {
    copyChosen();
    if (pointerType === "mouse") box.focus(); // after a tap, that would raise the keyboard
  }
});

/** Several lines are a list, and one is for the box. @param {Event} event @param {DataTransfer | null} data */
function takeLines(event, data) {
  const text = data?.getData("text/plain") ?? "";
  if (panel.hidden || (event.type === "drop" && data?.files.length) || !/[\r\n]/.test(text.trim()))
    return;
  event.preventDefault();
  open(new File([text], "Your list"));
}
addEventListener("paste", (event) => takeLines(event, event.clipboardData));
addEventListener("drop", (event) => takeLines(event, event.dataTransfer));
panel.addEventListener("dragover", (event) => event.preventDefault());

onFile("open-list", "list-file", () => !panel.hidden, open);
element("sample-list").addEventListener("click", () => open());
element("fuzzy-tab").addEventListener("click", () => (latestOpening ? box.focus() : open()));
