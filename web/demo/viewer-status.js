// What the viewer's controls say, and which of them can be used.
/** @import { ListName, Place } from "./document.js" */
import { counted, element } from "./dom.js";

const number = (/** @type {number} */ value) => value.toLocaleString("en");

/** @param {Place | undefined} place @param {number} hits */
export function showPosition(place, hits) {
  const position = element("position");
  if (!place) position.textContent = "";
  else if (place.hit === undefined) position.textContent = `line ${number(place.line)}`;
  else position.textContent = `${number(place.hit + 1)} of ${number(hits)}`;
  for (const id of ["previous", "next"]) element(id, HTMLButtonElement).disabled = !hits;
}

/**
 * Labels a list's Copy and Save.
 * @param {ListName} list @param {number | undefined} selectedLines
 * @param {boolean} hasDefault Whether there is anything to take without a selection.
 */
export function showWhatIsTaken(list, selectedLines, hasDefault) {
  const byDefault = list === "results" ? "all" : "line";
  const taken = selectedLines ? counted(selectedLines, "line", "lines") : byDefault;
  element(`copy-${list}`).textContent = `Copy ${taken}`;
  for (const action of ["copy", "save"])
    element(`${action}-${list}`, HTMLButtonElement).disabled = !selectedLines && !hasDefault;
}
