// Opens files, and searches them as the query changes.
import { counted, element, warn } from "./dom.js";
import { currentQuery, firstBox, setTerms } from "./query.js";
import { Searcher } from "./searcher.js";
import { showSearch } from "./tabs.js";
import { chooseNext, showFile, showMatches } from "./viewer.js";

const SAMPLE_TERMS = ["timed out", "slow query"];

const chooser = element("file", HTMLInputElement),
  encoding = element("encoding", HTMLSelectElement);
const progress = element("progress", HTMLProgressElement);
const about = element("about"),
  summary = element("summary");

/** @type {File | undefined} None means the sample. */
let file;
/** @type {Searcher | undefined} */
let searcher;
let busy = false,
  duelTimer = 0;

/** @param {number} bytes */
const sized = (bytes) =>
  bytes < 1e5 ? counted(bytes, "byte", "bytes") : `${(bytes / 1e6).toFixed(1)} MB`;

/** @param {ReturnType<import("./duel.js").Duel["run"]>} [result] */
function showDuel(result) {
  for (const [side, speed] of Object.entries({ our: result?.ours, their: result?.theirs })) {
    element(`${side}-bar`).style.width =
      result && speed ? `${(100 * speed) / Math.max(result.ours, result.theirs)}%` : "0";
    element(`${side}-speed`).textContent = speed ? `${speed.toFixed(2)} GB/s` : "";
  }
  element("race").style.visibility = result ? "" : "hidden";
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
  showDuel();
  const query = currentQuery(),
    { terms, options } = query;
  busy = true;
  try {
    const { matches, lines, rows, milliseconds } = await current.call("search", terms, options);
    await showMatches(matches, rows);
    summary.textContent = terms.length
      ? `${counted(matches, "match", "matches")} on ${counted(lines, "line", "lines")}, found in ${milliseconds.toFixed(1)} ms`
      : "Type to search.";
  } catch (error) {
    summary.textContent = `The search failed: ${/** @type {Error} */ (error).message}.`;
  }
  busy = false;
  if (JSON.stringify(query) !== JSON.stringify(currentQuery())) search();
  else if (terms.length === 1 && !options.ignoreAccents && !options.wholeWord)
    duelTimer = window.setTimeout(
      () =>
        current
          .call("duel", terms[0], !!options.ignoreCase)
          .then(showDuel, (error) => warn(`No comparison: ${error.message}.`)),
      250,
    );
}

/** @param {Awaited<ReturnType<import("./search-worker.js").Calls["load"]>>} facts */
function doubtsAbout({ isGuess, valid, hasNul, hasMixedEnds }) {
  return [
    isGuess &&
      "This file has no byte-order mark, and UTF-16 is a guess; if it reads wrongly, choose its encoding above.",
    !valid &&
      "This file is not valid UTF-8. The bad bytes show as � and match nothing; if it has another encoding, choose that above.",
    hasNul &&
      "This file holds NUL bytes, so it may be binary, or UTF-16. If so, choose that above.",
    hasMixedEnds &&
      "This file has mixed line ends. A lone CR ends a line here, so other tools may number the lines differently.",
  ].filter(Boolean);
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
  showFile();
  try {
    const facts = await searcher.call("load", file, encoding.value);
    element("backend").textContent = `backend: ${facts.backend}`;
    about.textContent = `${name}: ${sized(facts.size)}, ${counted(facts.lines, "line", "lines")}, ${facts.encoding.toUpperCase()}`;
    warn(doubtsAbout(facts).join(" "));
    await showFile({ searcher, name: file?.name ?? "sample", lines: facts.lines }, facts.rows);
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
  if (!chosen) setTerms(SAMPLE_TERMS);
  else if (!file) setTerms([]);
  file = chosen;
  encoding.value = "";
  showSearch();
  firstBox.focus();
  load();
}

element("query").addEventListener("input", search);
element("terms").addEventListener(
  "keydown",
  (event) => event.key === "Enter" && chooseNext(event.shiftKey),
);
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
  if (event.key !== "/" || element("search").hidden || event.target instanceof HTMLInputElement)
    return;
  event.preventDefault();
  firstBox.focus();
  firstBox.select();
});

open();
