// Turns keys, clicks and buttons into what the viewer does.
/** @import { ListName } from "./document.js" */
/** @import { Viewer } from "./viewer.js" */
import { element } from "./dom.js";
import { followDrag } from "./drag.js";
import { setNotice } from "./notices.js";
import { firstBox } from "./query.js";
import { textOfRows } from "./row-element.js";
import { copy, save } from "./take.js";
import { LIST_NAMES } from "./viewer.js";

const lineBox = element("line", HTMLInputElement),
  selectTo = element("select-to");

function hasTextSelected() {
  const box = document.activeElement;
  if (box instanceof HTMLInputElement) return box.selectionStart !== box.selectionEnd;
  return getSelection()?.isCollapsed === false;
}

/** On a layout such as Russian, it goes by where the key lies. @param {KeyboardEvent} event */
function latinKey({ key, code, shiftKey }) {
  if (code === "Slash" && key === ".") return "/";
  if (key <= "\x7f" || !code.startsWith("Key")) return key;
  return shiftKey ? code[3] : code[3].toLowerCase();
}

/** Ctrl and a letter. @param {KeyboardEvent} event @param {string} letter */
function isShortcut(event, letter) {
  const { ctrlKey, metaKey, shiftKey, altKey } = event;
  return (ctrlKey || metaKey) && !shiftKey && !altKey && latinKey(event).toLowerCase() === letter;
}

/** Whether Shift is held, or "Select to…" is pressed in its stead. That button is let go. @param {MouseEvent | KeyboardEvent} event */
function takeShift(event) {
  const isPressed = selectTo.ariaPressed === "true";
  selectTo.ariaPressed = "false";
  return event.shiftKey || isPressed;
}

/** @param {"copy" | "save"} verb @param {Promise<Blob | undefined>} text @param {(lines: Blob) => string | Promise<string>} action */
async function take(verb, text, action) {
  try {
    if (verb === "save") element("position").textContent = "saving…";
    const lines = await text;
    if (lines) element("position").textContent = await action(lines);
    setNotice("lines");
  } catch (error) {
    setNotice("lines", `Cannot ${verb} the lines: ${/** @type {Error} */ (error).message}.`);
  }
}

/** @param {Viewer} viewer @param {ListName} name @param {KeyboardEvent} event @returns {(() => unknown) | undefined} */
function actionOfListKey(viewer, name, event) {
  const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
  const list = viewer.lists[name];
  const go = (/** @type {number} */ index) => viewer.chooseRow(name, index, shiftKey);
  /** @type {Record<string, (() => unknown) | undefined>} */
  const ends = { Home: () => go(0), End: () => go(Infinity) };
  if (altKey) return undefined;
  if (isShortcut(event, "a")) return () => viewer.select(name);
  if (ctrlKey || metaKey) return ends[key];
  return {
    ...ends,
    ArrowDown: () => viewer.chooseNextRow(name, true, shiftKey),
    ArrowUp: () => viewer.chooseNextRow(name, false, shiftKey),
    PageDown: async () => go(await list.turnPage(true)),
    PageUp: async () => go(await list.turnPage(false)),
    " ": () => list.scrollBy(shiftKey ? -Infinity : Infinity),
    n: () => viewer.chooseNextHit(false),
    N: () => viewer.chooseNextHit(true),
    Enter: () => element(name === "results" ? "whole" : "results").focus(),
    Escape: () => viewer.select(),
  }[latinKey(event)];
}

/** @param {Viewer} viewer @param {KeyboardEvent} event @returns {(() => unknown) | undefined} */
function actionOfSearchKey(viewer, { key, shiftKey, target, isComposing }) {
  if (!(target instanceof HTMLInputElement) || isComposing) return undefined;
  return {
    Enter: () => viewer.chooseNextHit(shiftKey),
    ArrowDown: () => viewer.chooseNextRow("results", true, shiftKey),
    ArrowUp: () => viewer.chooseNextRow("results", false, shiftKey),
    Escape: () => element(viewer.lists.results.total ? "results" : "whole").focus(),
  }[key];
}

/** Selected lines are copied wherever the focus is, and the chosen line only from a list. @param {Viewer} viewer @param {KeyboardEvent} event */
function actionOfCopyKey(viewer, event) {
  const isInList = LIST_NAMES.some((name) => event.target === element(name));
  if (!isShortcut(event, "c") || hasTextSelected() || element("search").hidden) return undefined;
  if (!isInList && !viewer.selectedList) return undefined;
  return () => take("copy", viewer.selectedText(viewer.selectedList ?? "whole"), copy);
}

/** The browser would put a line break between the rows of a long line. @param {ClipboardEvent} event */
function copyAcrossRows(event) {
  const selection = getSelection(),
    range = selection?.rangeCount ? selection.getRangeAt(0) : undefined,
    parent = range?.commonAncestorContainer;
  if (!range || !(parent instanceof Element) || !parent.matches(".rows")) return;
  event.clipboardData?.setData("text/plain", textOfRows(range.cloneContents()));
  event.preventDefault();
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
  /** @param {number} position @param {boolean} selects */
  const choose = (position, selects) =>
    viewer.inTurn(() => viewer.choosePosition(name, position, selects));

  view.addEventListener("mousedown", (event) => {
    const row = under(event, ".row");
    if (!row || event.button !== 0) return;
    if (under(event, ".number")) getSelection()?.removeAllRanges(); // the browser would keep it
    if (!event.shiftKey) return followDrag(list, row, event.clientY, choose);
    event.preventDefault(); // the browser would select the text between
    getSelection()?.removeAllRanges();
    view.focus();
  });
  view.addEventListener("click", (event) => {
    const row = under(event, ".row"),
      mark = under(event, "mark");
    if (!row || hasTextSelected() || view.classList.contains("dragging")) return;
    const selects = takeShift(event);
    choose(Number((mark && !selects ? mark : row).dataset.position), selects);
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
    element(name).addEventListener("focus", () => viewer.inTurn(() => viewer.confirm()));
    onClick(`copy-${name}`, () => take("copy", viewer.textToTake(name), copy));
    onClick(`save-${name}`, () =>
      take("save", viewer.textToTake(name), (lines) =>
        save(lines, `${viewer.fileName}.${name === "results" ? "matches" : "lines"}.txt`),
      ),
    );
  }
  connectKeys(viewer, document.body, (event) => actionOfCopyKey(viewer, event));
  addEventListener("keydown", (event) => {
    const isTyping =
      document.activeElement?.matches("[type=search]") || event.ctrlKey || event.metaKey;
    if (latinKey(event) !== "/" || isTyping || element("search").hidden) return;
    event.preventDefault();
    firstBox.focus();
    firstBox.select();
  });
  document.addEventListener("copy", copyAcrossRows);
  connectKeys(viewer, element("terms"), (event) => actionOfSearchKey(viewer, event));
  connectKeys(viewer, lineBox, (event) => {
    if (event.key !== "Enter" || !lineBox.value) return undefined;
    const line = lineBox.valueAsNumber,
      selects = takeShift(event);
    return () => viewer.chooseLine(line, selects);
  });
  onClick("previous", () => viewer.chooseNextHit(true));
  onClick("next", () => viewer.chooseNextHit(false));
  selectTo.addEventListener("click", () => {
    selectTo.ariaPressed = String(selectTo.ariaPressed !== "true");
  });
}
