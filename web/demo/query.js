// The search boxes, one for each term, and the switches.
import { element } from "./dom.js";

/** As many as style.css has colours. */
const MOST_TERMS = 6;
const list = element("terms"),
  add = element("add-term", HTMLButtonElement);
const boxes = () => [...list.querySelectorAll("input")];
const isOn = (/** @type {string} */ id) => element(id, HTMLInputElement).checked;

export const firstBox = element("needle", HTMLInputElement);

export function currentQuery() {
  const filled = boxes().filter((box) => box.value);
  for (const box of boxes())
    box.className = filled.includes(box) ? `term-${filled.indexOf(box)}` : "";
  /** @type {import("../faststr.js").SearchOptions} */
  const options = {
    ignoreCase: isOn("ignore-case") && "unicode",
    ignoreAccents: isOn("ignore-accents"),
    wholeWord: isOn("whole-word"),
  };
  return { terms: filled.map((box) => box.value), options };
}

function addBox() {
  const box = Object.assign(document.createElement("input"), {
    type: "search",
    placeholder: "or this",
    spellcheck: false,
  });
  box.setAttribute("aria-label", "Another text to find");
  list.append(box);
  add.disabled = boxes().length === MOST_TERMS;
  return box;
}

/** @param {string[]} terms */
export function setTerms([first = "", ...others]) {
  list.replaceChildren(firstBox);
  add.disabled = false;
  firstBox.value = first;
  for (const term of others) addBox().value = term;
}

add.addEventListener("click", () => addBox().focus());
