// The matching lines and the whole file, and the ways to move through them and take them away.
import { counted, element, warn } from "./dom.js";
import { RowList } from "./row-list.js";
/** @import { Searcher } from "./searcher.js" */

/** More would hold up the browser, and whatever it is pasted into. */
const MOST_COPIED = 32e6;

const results = new RowList(element("results")),
  whole = new RowList(element("whole"));
const lineBox = element("line", HTMLInputElement),
  position = element("position");
const buttons = ["previous", "next", "copy", "save"].map((id) => element(id, HTMLButtonElement));

/** @type {{searcher: Searcher, name: string, lines: number} | undefined} */
let file;
let matches = 0;
/** The chosen match; or halfway between two, after going to a line. */
let current = -0.5;

/** @param {number} count @param {number} rows */
function listMatches(count, rows) {
  matches = count;
  current = -0.5;
  position.textContent = "";
  element("results-pane").hidden = !count;
  for (const button of buttons) button.disabled = !count;
  return results.show(rows, async (from, to) => file?.searcher.call("rows", true, from, to) ?? []);
}

/** @param {typeof file} [opened] @param {number} [rows] */
export function showFile(opened, rows = 0) {
  file = opened;
  lineBox.value = "";
  listMatches(0, 0);
  return whole.show(rows, async (from, to) => file?.searcher.call("rows", false, from, to) ?? []);
}

/** @param {number} count @param {number} rows */
export async function showMatches(count, rows) {
  await listMatches(count, rows);
  await (count ? choose(0, true) : whole.choose(undefined, {}));
}

/** @param {number} match @param {boolean} movesList */
async function choose(match, movesList) {
  if (!file) return;
  current = match;
  const place = await file.searcher.call("placeOfMatch", match);
  await Promise.all([
    results.choose(movesList ? place.listed : undefined, place),
    whole.choose(place.row, place),
  ]);
  position.textContent = `${(match + 1).toLocaleString("en")} of ${matches.toLocaleString("en")}`;
}

/** @param {boolean} backward */
export function chooseNext(backward) {
  const next = backward ? Math.ceil(current) - 1 : Math.floor(current) + 1;
  if (matches) choose((next + matches) % matches, true);
}

async function goToLine() {
  if (!file?.lines || !lineBox.value) return;
  const line = Math.max(1, Math.min(Math.floor(lineBox.valueAsNumber), file.lines));
  const { row, matchesBefore } = await file.searcher.call("placeOfLine", line);
  current = matchesBefore - 0.5;
  await Promise.all([results.choose(undefined, { row }), whole.choose(row, { row })]);
  position.textContent = `line ${line.toLocaleString("en")}`;
}

async function copy() {
  if (!file) return;
  const lines = await file.searcher.call("matchingLines");
  if (lines.size > MOST_COPIED) throw new Error("they are over 32 MB; save them instead");
  await navigator.clipboard.writeText(await lines.text());
  position.textContent = `copied ${counted(lines.size, "byte", "bytes")}`;
}

async function save() {
  if (!file) return;
  const href = URL.createObjectURL(await file.searcher.call("matchingLines"));
  Object.assign(document.createElement("a"), {
    href,
    download: `${file.name}.matches.txt`,
  }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60000);
}

element("previous").addEventListener("click", () => chooseNext(true));
element("next").addEventListener("click", () => chooseNext(false));
for (const [name, action] of Object.entries({ copy, save }))
  element(name).addEventListener("click", () =>
    action().catch((error) => warn(`Cannot ${name} the lines: ${error.message}.`)),
  );
lineBox.addEventListener("keydown", ({ key }) => key === "Enter" && goToLine());
element("results").addEventListener("click", ({ target }) => {
  if (!(target instanceof Element) || getSelection()?.isCollapsed === false) return;
  const mark = target.closest("mark") ?? target.closest(".row")?.querySelector("mark");
  if (mark) choose(Number(mark.dataset.match), false);
});
