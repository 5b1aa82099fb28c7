// Opens files, and searches them as the query changes.
import { counted, element } from "./dom.js";
import { describe, doubtsAbout } from "./file-facts.js";
import { clearNotices, setNotice } from "./notices.js";
import { currentQuery, firstBox, setTerms } from "./query.js";
import { cancelRace, raceSoon } from "./race.js";
import { Searcher } from "./searcher.js";
import { showSearch } from "./tabs.js";
import { Viewer } from "./viewer.js";
import { connectControls } from "./viewer-controls.js";

const SAMPLE_TERMS = ["timed out", "slow query"];

const chooser = element("file", HTMLInputElement),
  encoding = element("encoding", HTMLSelectElement),
  crEndsLine = element("cr-ends-line", HTMLInputElement);
const progress = element("progress", HTMLProgressElement);
const about = element("about"),
  summary = element("summary");
const viewer = new Viewer();

/** @type {File | undefined} None means the sample. */
let file;
/** @type {Searcher | undefined} */
let searcher;
/** @type {import("./file-facts.js").Facts | undefined} */
let facts;
let isSearchWaiting = false;

const fileName = () => file?.name ?? "A made-up server log";

/** @param {import("./filter.js").Query} query @param {import("./viewer.js").Found} found */
function summaryOf({ terms }, { hits, lines, milliseconds }) {
  if (terms.length === 0) return "Type to search.";
  const onlyExcludes = terms.every((term) => term.role === "exclude");
  const matches = onlyExcludes ? "" : `${counted(hits, "match", "matches")} on `;
  return `${matches}${counted(lines, "line", "lines")}, found in ${milliseconds.toFixed(1)} ms`;
}

/** One search runs at a time; keys pressed meanwhile are answered together, after it. */
function search() {
  const current = searcher;
  if (isSearchWaiting || !current || !facts) return;
  isSearchWaiting = true;
  viewer.inTurn(async () => {
    isSearchWaiting = false;
    cancelRace();
    const query = currentQuery();
    try {
      summary.textContent = summaryOf(query, await viewer.search(query));
      raceSoon(current, query);
    } catch (error) {
      summary.textContent = `The search failed: ${/** @type {Error} */ (error).message}.`;
      await viewer.search({ terms: [], options: {} });
    }
  });
}

async function splitLines() {
  if (!facts) return;
  const lines = await viewer.splitLines(crEndsLine.checked);
  about.textContent = `${fileName()}: ${describe(facts, lines)}`;
  setNotice(
    "line ends",
    crEndsLine.checked &&
      facts.hasLf &&
      "This file has mixed line ends. While a lone CR ends a line, the numbers differ from those of grep -n.",
  );
}

async function load() {
  searcher?.close();
  searcher = new Searcher((fraction) => (progress.value = fraction));
  facts = undefined;
  isSearchWaiting = false;
  Object.assign(progress, { hidden: false, value: 0 });
  about.textContent = `Loading ${fileName()}`;
  summary.textContent = "";
  element("lone-cr").hidden = true;
  clearNotices();
  cancelRace();
  viewer.close();
  try {
    facts = await searcher.call("load", file, encoding.value);
    element("backend").textContent = `backend: ${facts.backend}`;
    setNotice("file", doubtsAbout(facts));
    // grep would see a file with no LF, as old Macs wrote, as a single line.
    crEndsLine.checked = facts.hasLoneCr && !facts.hasLf;
    viewer.open(searcher, file?.name ?? "sample");
    await splitLines();
    element("lone-cr").hidden = !facts.hasLoneCr;
    search();
  } catch (error) {
    facts = undefined;
    viewer.close();
    about.textContent = "";
    setNotice("file", `Cannot search ${fileName()}: ${/** @type {Error} */ (error).message}.`);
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

connectControls(viewer);
element("query").addEventListener("input", search);
crEndsLine.addEventListener("change", () => {
  viewer.inTurn(splitLines);
  isSearchWaiting = false; // one that is waiting would run before the lines are split
  search();
});
element("options").addEventListener("click", () => {
  const isShown = element("search").classList.toggle("shows-options");
  element("options").setAttribute("aria-expanded", String(isShown));
});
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
