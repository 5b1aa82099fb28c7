// The search boxes, one for each term, and the switches.
/** @import { Query, Role, Term } from "./filter.js" */
import { element } from "./dom.js";

/** As many as style.css can tell apart by colour. */
const MOST_TERMS = 6;
const list = element("terms"),
  add = element("add-term", HTMLButtonElement);
const isOn = (/** @type {string} */ id) => element(id, HTMLInputElement).checked;

export const firstBox = element("needle", HTMLInputElement);
const firstTerm = element("first-term");
const boxes = () => [...list.querySelectorAll("input")],
  menus = () => [...list.querySelectorAll("select")];

/** With the empty ones. @returns {Term[]} */
export const allTerms = () =>
  boxes().map((box, i) => ({ text: box.value, role: /** @type {Role} */ (menus()[i].value) }));

/** Also gives each box the colour of its matches. @returns {Query} */
export function currentQuery() {
  let colours = 0;
  allTerms().forEach(({ text, role }, i) => {
    const isMarked = boxes()[i].classList.toggle("marked", !!text && role !== "exclude");
    if (isMarked) boxes()[i].style.setProperty("--term", String(colours++));
  });
  return {
    terms: allTerms().filter(({ text }) => text),
    options: {
      ignoreCase: isOn("ignore-case") && "unicode",
      ignoreAccents: isOn("ignore-accents"),
      loose: isOn("loose"),
      wholeWord: isOn("whole-word"),
    },
  };
}

/** @param {Partial<Term>[]} terms */
export function setTerms([first = {}, ...others]) {
  const copies = others.map(() => /** @type {Element} */ (firstTerm.cloneNode(true)));
  for (const copy of copies)
    for (const part of [copy, ...copy.children]) part.removeAttribute("id");
  list.querySelectorAll(".term + .term").forEach((term) => term.remove());
  list.append(...copies);
  [first, ...others].forEach(({ text = "", role = "find" }, i) => {
    [boxes()[i].value, menus()[i].value] = [text, role];
  });
  add.disabled = list.children.length === MOST_TERMS;
}

add.addEventListener("click", () => {
  setTerms([...allTerms(), {}]);
  currentQuery(); // for its colours
  boxes().at(-1)?.focus();
});
list.addEventListener("click", ({ target }) => {
  const removed = [...list.querySelectorAll("button")].findIndex((button) => button === target);
  if (removed < 0) return;
  setTerms(allTerms().filter((_, i) => i !== removed));
  list.dispatchEvent(new Event("input", { bubbles: true }));
  firstBox.focus();
});
