// The bars that race faststr against the browser's own search.
import { element, sized } from "./dom.js";
import { setNotice } from "./notices.js";

/** The race holds up the worker, so it waits for a pause in typing. */
const PAUSE_MS = 250;
let timer = 0;

/** @param {ReturnType<import("./duel.js").Duel["run"]>} [result] */
function showBars(result) {
  const { ours = 0, theirs = 0 } = result ?? {};
  for (const [side, speed] of Object.entries({ our: ours, their: theirs })) {
    Object.assign(element(`${side}-bar`), { max: Math.max(ours, theirs), value: speed });
    element(`${side}-speed`).textContent = speed ? `${speed.toFixed(2)} GB/s` : "";
  }
  element("race").style.visibility = result ? "" : "hidden";
  if (result) element("rival").textContent = result.rival;
  element("race-note").textContent = result
    ? `Counting matches in ${result.partial ? "the first" : "all"} ${sized(result.bytes)}, held as a string. Longer is faster.`
    : "";
}

export function cancelRace() {
  clearTimeout(timer);
  timer = 0;
  setNotice("race");
  showBars();
}

/** Only if the browser can do the same search. @param {import("./search-worker.js").Searcher} searcher @param {import("./filter.js").Query} query */
export function raceSoon(searcher, { terms, options }) {
  if (terms.length !== 1 || terms[0].role === "exclude") return;
  if (options.ignoreAccents || options.loose || options.wholeWord) return;
  const thisRace = (timer = window.setTimeout(async () => {
    try {
      const result = await searcher.call("duel", terms[0].text, !!options.ignoreCase);
      if (timer === thisRace) showBars(result);
    } catch (error) {
      if (timer === thisRace)
        setNotice("race", `No comparison: ${/** @type {Error} */ (error).message}.`);
    }
  }, PAUSE_MS));
}
