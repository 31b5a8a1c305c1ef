// The controls that choose how the job on show is drawn.

/** @import { Catalog, Choices } from "./backend.js" */

import { byId, element, typedById } from "./common.js";
import { showPane } from "./panes.js";

/** @typedef {HTMLInputElement | HTMLSelectElement} Control */

/** @returns {Control[]} */
function allControls() {
  const root = byId("controls");
  return [...root.querySelectorAll("select"), ...root.querySelectorAll("input")];
}

/**
 * @param {Control} control
 * @returns {control is HTMLInputElement & { type: "checkbox" }}
 */
function isCheckbox(control) {
  return control.type === "checkbox";
}

/** @param {string} name */
export function findControl(name) {
  return allControls().find((control) => control.name === name);
}

/**
 * The words that stand beside a control.
 * @param {Control} control
 */
export function labelOf(control) {
  return control.labels?.[0]?.textContent ?? control.name;
}

/**
 * Brings a control into view, ready for use.
 * @param {Control} control
 */
export function revealControl(control) {
  showPane("paper");
  if (byId("more-controls").contains(control)) {
    showMoreControls(true);
  }
  control.focus();
}

/** @param {boolean} isShown */
function showMoreControls(isShown) {
  byId("more-controls").hidden = !isShown;
  byId("more").ariaExpanded = String(isShown);
}

/** @param {(choices: Choices) => void} onChoose */
export function connectControls(onChoose) {
  byId("controls").onchange = () => {
    if (allControls().every((control) => control.reportValidity())) {
      onChoose(readChoices());
    }
  };
  byId("reset").onclick = () => onChoose({});
  byId("more").onclick = () => showMoreControls(byId("more").ariaExpanded !== "true");
}

/** @param {Catalog} catalog */
export function fillControls({ printers, codePages, defaults }) {
  const printerOptions = [new Option(`${defaults.printer} (default)`, "")];
  for (const { name, description } of printers) {
    const option = new Option(name, name);
    option.title = description;
    printerOptions.push(option);
  }
  typedById("printer", HTMLSelectElement).replaceChildren(...printerOptions);
  typedById("codepage", HTMLSelectElement).append(...codePages.map((name) => new Option(name)));
  typedById("flush", HTMLInputElement).defaultChecked = defaults.flush;
  typedById("cutter_gap", HTMLInputElement).defaultChecked = defaults.cutter_gap;
}

/** The controls that differ from their defaults. */
function readChoices() {
  /** @type {Choices} */
  const choices = {};
  for (const control of allControls()) {
    if (isCheckbox(control)) {
      if (control.checked !== control.defaultChecked) {
        choices[control.name] = String(control.checked);
      }
    } else if (control.value !== "") {
      choices[control.name] = control.value;
    }
  }
  return choices;
}

/** @param {Choices} choices */
export function showChoices(choices) {
  for (const control of allControls()) {
    const choice = choices[control.name];
    if (isCheckbox(control)) {
      control.checked = choice === undefined ? control.defaultChecked : choice === "true";
    } else {
      control.value = choice ?? "";
    }
    // An address may spell a name in another way than the list does.
    if (control instanceof HTMLSelectElement && control.selectedIndex < 0 && choice) {
      control.append(element("option", "", choice));
      control.value = choice;
    }
    // No choice may change the paper unseen.
    if (choice !== undefined && byId("more-controls").contains(control)) {
      showMoreControls(true);
    }
  }
  byId("reset").hidden = Object.keys(choices).length === 0;
}
