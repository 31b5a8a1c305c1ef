// The page's address names the job on show and how it is drawn: `#job=5&printer=generic-58`.

/** @import { Choices } from "./backend.js" */

import { findControl } from "./controls.js";

/**
 * @param {number | null} id
 * @param {Choices} choices
 */
export function addressOf(id, choices) {
  const fields = id === null ? choices : { job: String(id), ...choices };
  return `#${new URLSearchParams(fields)}`;
}

/**
 * Changes the address without making a step for the browser's Back button.
 * @param {number | null} id
 * @param {Choices} choices
 */
export function replaceAddress(id, choices) {
  const address = addressOf(id, choices);
  if (address !== (location.hash || "#")) {
    history.replaceState(null, "", address === "#" ? location.pathname : address);
  }
}

export function readAddress() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const job = fields.get("job") ?? "";
  /** @type {Choices} */
  const choices = {};
  for (const [name, value] of fields) {
    if (findControl(name) && value !== "") {
      choices[name] = value;
    }
  }
  return { id: /^\d+$/.test(job) ? Number(job) : null, choices };
}
