// Turns keys, clicks and buttons into what the viewer does.
/** @import { ListName } from "./document.js" */
/** @import { Viewer } from "./viewer.js" */
import { element } from "./dom.js";
import { followDrag } from "./drag.js";
import { setNotice } from "./notices.js";
import { copy, save } from "./take.js";
import { LIST_NAMES } from "./viewer.js";

const lineBox = element("line", HTMLInputElement),
  selectTo = element("select-to");

const hasTextSelected = () => getSelection()?.isCollapsed === false;

/** On a layout such as Russian, Ctrl+C goes by where the key lies. @param {KeyboardEvent} event */
function shortcutName({ key, code }) {
  if (key.length > 1) return key;
  return (key > "\x7f" ? code.replace(/^Key/, "") : key).toLowerCase();
}

/** "Select to…" stands in for Shift, once, where there is no keyboard. @param {MouseEvent | KeyboardEvent} event */
function selectsWith(event) {
  const isPressed = selectTo.ariaPressed === "true";
  selectTo.ariaPressed = "false";
  return event.shiftKey || isPressed;
}

/** @param {"copy" | "save"} verb @param {Promise<Blob | undefined>} text @param {(lines: Blob) => unknown} action */
async function take(verb, text, action) {
  try {
    const lines = await text;
    if (lines) await action(lines);
    setNotice("lines");
  } catch (error) {
    setNotice("lines", `Cannot ${verb} the lines: ${/** @type {Error} */ (error).message}.`);
  }
}

/** @param {Viewer} viewer @param {ListName} name @param {KeyboardEvent} event @returns {(() => unknown) | undefined} */
function actionOfListKey(viewer, name, event) {
  const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
  const list = viewer.lists[name];
  const go = (/** @type {number} */ index) =>
    viewer.chooseRow(name, index, { selects: shiftKey, reveals: true });
  const ends = { Home: () => go(0), End: () => go(Infinity) };
  if (altKey) return undefined;
  if (ctrlKey || metaKey)
    return {
      ...ends,
      a: () => viewer.selectAll(name),
      c: hasTextSelected() ? undefined : () => take("copy", viewer.selectedText(name), copy),
    }[shiftKey ? key : shortcutName(event)];
  return {
    ...ends,
    ArrowDown: () => viewer.chooseNextRow(name, true, shiftKey),
    ArrowUp: () => viewer.chooseNextRow(name, false, shiftKey),
    PageDown: async () => go(await list.turnPage(true)),
    PageUp: async () => go(await list.turnPage(false)),
    n: () => viewer.chooseNextHit(false),
    N: () => viewer.chooseNextHit(true),
    Enter: () => element(name === "results" ? "whole" : "results").focus(),
    Escape: () => viewer.deselect(),
  }[key];
}

/** @param {Viewer} viewer @param {KeyboardEvent} event @returns {(() => unknown) | undefined} */
function actionOfSearchKey(viewer, { key, shiftKey, target, isComposing }) {
  if (!(target instanceof HTMLInputElement) || isComposing) return undefined;
  return {
    Enter: () => viewer.chooseNextHit(shiftKey),
    ArrowDown: () => viewer.chooseNextRow("results", true, shiftKey),
    ArrowUp: () => viewer.chooseNextRow("results", false, shiftKey),
  }[key];
}

/** @param {Viewer} viewer @param {HTMLElement} target @param {(event: KeyboardEvent) => (() => unknown) | undefined} actionOf */
function connectKeys(viewer, target, actionOf) {
  target.addEventListener("keydown", (event) => {
    const action = actionOf(event);
    if (!action) return;
    event.preventDefault();
    // Queued up, the repeats of a held key would run on after it is let go.
    if (!event.repeat || !viewer.isBusy) viewer.inTurn(action);
  });
}

/** @param {Viewer} viewer @param {ListName} name */
function connectMouse(viewer, name) {
  const list = viewer.lists[name],
    { view } = list;
  /** @param {Event} event @param {string} selector @returns {HTMLElement | null} */
  const under = ({ target }, selector) =>
    target instanceof Element ? target.closest(selector) : null;
  /** @param {number} index @param {boolean} selects */
  const choose = (index, selects) =>
    viewer.inTurn(() => viewer.chooseRow(name, index, { selects }));

  view.addEventListener("mousedown", (event) => {
    const row = under(event, ".row");
    if (!row || event.button !== 0) return;
    if (!event.shiftKey) return followDrag(list, row, event.clientY, choose);
    event.preventDefault(); // the browser would select the text between
    getSelection()?.removeAllRanges();
    view.focus();
  });
  view.addEventListener("click", (event) => {
    const row = under(event, ".row"),
      mark = under(event, "mark");
    if (!row || hasTextSelected() || view.classList.contains("dragging")) return;
    const selects = selectsWith(event);
    if (mark && !selects) viewer.inTurn(() => viewer.chooseHit(Number(mark.dataset.hit), name));
    else choose(Number(row.dataset.index), selects);
  });
}

/** @param {Viewer} viewer */
export function connectControls(viewer) {
  /** @param {string} id @param {() => unknown} action */
  const onClick = (id, action) =>
    element(id).addEventListener("click", () => viewer.inTurn(action));

  for (const name of LIST_NAMES) {
    connectKeys(viewer, element(name), (event) => actionOfListKey(viewer, name, event));
    connectMouse(viewer, name);
    onClick(`copy-${name}`, () => take("copy", viewer.textToTake(name), copy));
    onClick(`save-${name}`, () =>
      take("save", viewer.textToTake(name), (lines) =>
        save(lines, `${viewer.fileName}.${name === "results" ? "matches" : "lines"}.txt`),
      ),
    );
  }
  connectKeys(viewer, element("terms"), (event) => actionOfSearchKey(viewer, event));
  connectKeys(viewer, lineBox, (event) => {
    if (event.key !== "Enter" || !lineBox.value) return undefined;
    const line = lineBox.valueAsNumber,
      selects = selectsWith(event);
    return () => viewer.chooseLine(line, selects);
  });
  onClick("previous", () => viewer.chooseNextHit(true));
  onClick("next", () => viewer.chooseNextHit(false));
  selectTo.addEventListener("click", () => {
    selectTo.ariaPressed = String(selectTo.ariaPressed !== "true");
  });
}
