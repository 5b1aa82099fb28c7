// Shows the panel of the chosen tab.
import { element } from "./dom.js";

const tabs = ["search-tab", "fuzzy-tab", "lua-tab"].map((id) => element(id));

/** @param {HTMLElement} chosen */
function select(chosen) {
  for (const tab of tabs) {
    tab.setAttribute("aria-selected", String(tab === chosen));
    element(String(tab.getAttribute("aria-controls"))).hidden = tab !== chosen;
  }
}

export const showSearch = () => select(tabs[0]);

for (const tab of tabs) tab.addEventListener("click", () => select(tab));
