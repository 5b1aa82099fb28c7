import { element } from "./dom.js";
import { showLines } from "./line-list.js";
import { Searcher } from "./searcher.js";

const needle = element("needle", HTMLInputElement),
  ignoreCase = element("ignore-case", HTMLInputElement);
const chooser = element("file", HTMLInputElement),
  encoding = element("encoding", HTMLSelectElement);
const progress = element("progress", HTMLProgressElement);
const about = element("about"),
  notice = element("notice"),
  summary = element("summary");

/** @type {File | undefined} None means the sample. */
let file;
/** @type {Searcher | undefined} */
let searcher;
let busy = false,
  duelTimer = 0;

/** @param {number} count @param {string} one @param {string} many */
const counted = (count, one, many) => `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
/** @param {number} bytes */
const sized = (bytes) =>
  bytes < 1e5 ? counted(bytes, "byte", "bytes") : `${(bytes / 1e6).toFixed(1)} MB`;

/** @param {string} message */
function warn(message) {
  notice.textContent = message;
  notice.hidden = !message;
}

/** @param {ReturnType<import("./duel.js").Duel["run"]>} [result] */
function showDuel(result) {
  for (const [side, speed] of Object.entries({ our: result?.ours, their: result?.theirs })) {
    element(`${side}-bar`).style.width =
      result && speed ? `${(100 * speed) / Math.max(result.ours, result.theirs)}%` : "0";
    element(`${side}-speed`).textContent = speed ? `${speed.toFixed(2)} GB/s` : "";
  }
  if (result) element("rival").textContent = result.rival;
  element("race-note").textContent = result
    ? `Counting matches in ${result.partial ? "the first" : "all"} ${sized(result.bytes)}, held as a string. Longer is faster.`
    : "";
}

/** One search runs at a time; keys pressed meanwhile are answered together, after it. */
async function search() {
  const current = searcher;
  if (busy || !current) return;
  clearTimeout(duelTimer);
  const [sought, blind] = [needle.value, ignoreCase.checked];
  busy = true;
  try {
    const { matches, rows, milliseconds } = await current.call("search", sought, blind);
    await showLines(rows, (first, count) => current.call("rows", first, count));
    summary.textContent = sought
      ? `${counted(matches, "match", "matches")} on ${counted(rows, "line", "lines")}, found in ${milliseconds.toFixed(1)} ms`
      : "Type to search.";
  } catch (error) {
    warn(`The search failed: ${/** @type {Error} */ (error).message}.`);
  }
  busy = false;
  if (sought !== needle.value || blind !== ignoreCase.checked) search();
  else if (!sought) showDuel();
  else
    duelTimer = window.setTimeout(
      () =>
        current
          .call("duel", sought, blind)
          .then(showDuel, (error) => warn(`No comparison: ${error.message}.`)),
      250,
    );
}

async function load() {
  const name = file?.name ?? "A made-up server log";
  searcher?.close();
  clearTimeout(duelTimer);
  searcher = new Searcher((fraction) => (progress.value = fraction));
  busy = true;
  Object.assign(progress, { hidden: false, value: 0 });
  about.textContent = `Loading ${name}`;
  summary.textContent = "";
  warn("");
  showDuel();
  showLines(0, async () => []);
  try {
    const facts = await searcher.call("load", file, encoding.value);
    element("backend").textContent = `backend: ${facts.backend}`;
    about.textContent = `${name}: ${sized(facts.size)}, ${counted(facts.lines, "line", "lines")}, ${facts.encoding.toUpperCase()}`;
    if (!facts.valid)
      warn(
        "This file is not valid UTF-8. The bad bytes show as � and match nothing; if it has another encoding, choose that above.",
      );
    else if (facts.hasNul)
      warn("This file holds NUL bytes, so it may be binary, or UTF-16. If so, choose that above.");
    busy = false;
    search();
  } catch (error) {
    about.textContent = "";
    warn(`Cannot search ${name}: ${/** @type {Error} */ (error).message}.`);
  }
  progress.hidden = true;
}

/** @param {File} [chosen] */
function open(chosen) {
  file = chosen;
  encoding.value = "";
  needle.focus();
  load();
}

needle.addEventListener("input", search);
ignoreCase.addEventListener("change", search);
encoding.addEventListener("change", load);
element("sample").addEventListener("click", () => open());
element("open").addEventListener("click", () => chooser.click());
chooser.addEventListener("change", () => {
  if (chooser.files?.length) open(chooser.files[0]);
  chooser.value = ""; // so that the same file can be chosen again
});

addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dropping");
});
addEventListener("dragleave", () => document.body.classList.remove("dropping"));
addEventListener("drop", (event) => {
  document.body.classList.remove("dropping");
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  open(event.dataTransfer.files[0]);
});
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === needle || event.target instanceof HTMLTextAreaElement)
    return;
  event.preventDefault();
  needle.focus();
  needle.select();
});

load();
