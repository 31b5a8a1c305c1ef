// A narrow screen shows one pane at a time, with a tab for each. A wide one shows them all.

import { byId } from "./common.js";

/** @param {string} pane `jobs`, `paper` or `details`. */
export function showPane(pane) {
  document.body.dataset.pane = pane;
  for (const tab of byId("tabs").querySelectorAll("button")) {
    tab.ariaPressed = String(tab.value === pane);
  }
}

export function connectTabs() {
  for (const tab of byId("tabs").querySelectorAll("button")) {
    tab.onclick = () => showPane(tab.value);
  }
  showPane("paper");
}
