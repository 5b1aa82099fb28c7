// Opens files, and searches them as the query changes.
import { counted, element } from "./dom.js";
import { describe, doubtsAbout } from "./file-facts.js";
import { onFile, read } from "./files.js";
import { clearNotices, setNotice } from "./notices.js";
import { allTerms, currentQuery, firstBox, setTerms } from "./query.js";
import { cancelRace, raceSoon } from "./race.js";
import { Remote, scriptOf } from "./remote.js";
import { showSearch } from "./tabs.js";
import { Viewer } from "./viewer.js";
import { connectControls } from "./viewer-controls.js";

const SAMPLE_TERMS = ["timed out", "slow query"];

const encoding = element("encoding", HTMLSelectElement),
  crEndsLine = element("cr-ends-line", HTMLInputElement),
  progress = element("progress", HTMLProgressElement);
const about = element("about"),
  summary = element("summary");
const script = scriptOf("search-worker.js"),
  viewer = new Viewer();

/** @type {import("./files.js").Chosen | undefined} None means the sample. */
let file;
/** @type {import("./file-facts.js").Facts | undefined} */
let facts;
let isSearchWaiting = false,
  opening = new AbortController();

const nameOf = (/** @type {File=} */ chosen) => chosen?.name ?? "A made-up server log";
/** @param {File | undefined} chosen @param {any} error */
const refuse = (chosen, error) =>
  setNotice("file", `Cannot search ${nameOf(chosen)}: ${error.message}.`);

/** @param {import("./filter.js").Query} query @param {import("./viewer.js").Found} found */
function summaryOf({ terms }, { hits, lines, milliseconds }) {
  if (terms.length === 0) return "Type to search.";
  const onlyExcludes = terms.every((term) => term.role === "exclude");
  const matches = onlyExcludes ? "" : `${counted(hits, "match", "matches")} on `;
  return `${matches}${counted(lines, "line", "lines")}, found in ${milliseconds.toFixed(1)} ms`;
}

async function search() {
  isSearchWaiting = false;
  cancelRace();
  if (!facts) return;
  const query = currentQuery();
  try {
    summary.textContent = summaryOf(query, await viewer.search(query));
    raceSoon(viewer.searcher, query);
  } catch (error) {
    summary.textContent = `The search failed: ${/** @type {Error} */ (error).message}.`;
    await viewer.search({ terms: [], options: {} });
  }
}

/** @param {boolean} isNewText */
async function splitLines(isNewText) {
  if (!facts) return;
  const lines = await viewer.splitLines(crEndsLine.checked, isNewText);
  about.textContent = `${nameOf(file)}: ${describe(facts, lines)}`;
  setNotice(
    "line ends",
    crEndsLine.checked &&
      facts.hasLf &&
      "This file has mixed line ends. While a lone CR ends a line, the numbers differ from those of grep -n.",
  );
  await search();
}

async function decode() {
  try {
    const hadChoice = facts?.hasLoneCr;
    facts = await viewer.searcher.call("decode", encoding.value);
    element("backend").textContent = `backend: ${facts.backend}`;
    element("lone-cr").hidden = !facts.hasLoneCr;
    setNotice("file", doubtsAbout(facts, file?.others));
    // grep would see a file with no LF, as old Macs wrote, as a single line.
    if (!hadChoice) crEndsLine.checked = facts.hasLoneCr && !facts.hasLf;
    await splitLines(true);
  } catch (error) {
    refuse(file, error);
  }
}

/** The open file stays until the new one is unpacked, and any saving is done. @param {typeof file} chosen */
async function open(chosen) {
  opening.abort();
  const { signal } = (opening = new AbortController());
  const showProgress = (/** @type {number} */ value) =>
    signal.aborted || Object.assign(progress, { hidden: false, value });
  showProgress(0);
  showSearch();
  firstBox.focus();
  try {
    const [bytes, code] = await Promise.all([chosen && read(chosen, showProgress), script]);
    signal.throwIfAborted();
    const searcher = new Remote(code, showProgress);
    signal.onabort = () => searcher === viewer.searcher || searcher.close();
    await searcher.call("open", bytes);
    await viewer.inTurn(async () => {
      if (signal.aborted) return;
      if (!chosen) setTerms(SAMPLE_TERMS.map((text) => ({ text })));
      else if (!file)
        setTerms(allTerms().filter(({ text }) => text && !SAMPLE_TERMS.includes(text)));
      [file, facts] = [chosen, undefined];
      about.textContent = summary.textContent = encoding.value = "";
      element("lone-cr").hidden = true;
      clearNotices();
      cancelRace();
      viewer.open(searcher, file?.name ?? "sample");
      await decode();
    });
  } catch (error) {
    if (!signal.aborted) refuse(chosen, error);
  }
  progress.hidden ||= !signal.aborted;
}

connectControls(viewer);
onFile("open", "file", () => element("fuzzy").hidden, open);
element("sample").addEventListener("click", () => open(undefined));
encoding.addEventListener("change", () => viewer.inTurn(decode));
crEndsLine.addEventListener("change", () => viewer.inTurn(() => splitLines(false)));
// One search runs at a time; keys pressed meanwhile are answered together, after it.
element("query").addEventListener("input", () => {
  if (!isSearchWaiting) viewer.inTurn(search);
  isSearchWaiting = true;
});
element("options").addEventListener("click", () => {
  element("options").ariaExpanded = String(element("search").classList.toggle("shows-options"));
});

open(undefined);
