// Tells the user that something they asked for could not be done.

import { byId } from "./common.js";

const ALERT_MS = 15000;

let timer = 0;

/** @param {...(Node | string)} message */
export function showAlert(...message) {
  const alert = byId("alert");
  alert.replaceChildren(...message);
  alert.hidden = false;
  alert.onclick = hideAlert;
  window.clearTimeout(timer);
  timer = window.setTimeout(hideAlert, ALERT_MS);
}

export function hideAlert() {
  byId("alert").hidden = true;
}
