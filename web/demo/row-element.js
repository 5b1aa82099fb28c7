// Draws one row. A file's text only ever becomes text nodes.
import { make } from "./dom.js";

/**
 * What stands out in a list: the chosen row, its `index` there, its hit, and the selected lines.
 * @typedef {{row?: number, index?: number, hit?: number, selected?: {first: number, last: number}}} Emphasis
 */

/** A CR would be invisible, so each gets an element that style.css labels. @param {string} text */
const withVisibleCrs = (text) =>
  text.split(/(\r)/).map((part) => (part === "\r" ? make("span", "cr", part) : part));

/** @param {import("./document.js").Row} row @param {Emphasis} emphasis */
export function rowElement({ row, position, line, continues, goesOn, pieces }, emphasis) {
  const content = make("span", `text${continues ? " continues" : ""}${goesOn ? " goes-on" : ""}`);
  for (const { text, match, position: start, term } of pieces) {
    if (match === undefined) {
      content.append(...withVisibleCrs(text).filter(Boolean));
      continue;
    }
    const mark = make("mark", match === emphasis.hit ? "chosen" : "", text);
    mark.style.setProperty("--term", String(term));
    mark.dataset.position = String(start);
    content.append(mark);
  }
  const element = make("div", "row"),
    { first = 0, last = 0 } = emphasis.selected ?? {};
  element.classList.toggle("chosen", row === emphasis.row);
  element.classList.toggle("selected", first <= line && line <= last);
  if (row === emphasis.row) element.setAttribute("aria-current", "true");
  Object.assign(element.dataset, { row, position, line });
  element.append(make("span", "number", line), content);
  return element;
}

/** The text of some rows, or of parts of them. A long line's rows are joined again. @param {ParentNode} parent */
export function textOfRows(parent) {
  const rows = /** @type {HTMLElement[]} */ ([...parent.querySelectorAll(".row")]);
  const texts = rows.map((row, i) => {
    const before = rows[i - 1]?.dataset;
    const isJoined =
      !before ||
      (before.line === row.dataset.line && Number(before.row) + 1 === Number(row.dataset.row));
    return (isJoined ? "" : "\n") + (row.querySelector(".text")?.textContent ?? "");
  });
  return texts.join("");
}
