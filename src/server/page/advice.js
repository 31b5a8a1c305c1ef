// Diagnostics give advice in terms of the command line. Here it names the page's controls instead.

import { element } from "./common.js";
import { findControl, labelOf, revealControl } from "./controls.js";

/** A quotation from the job, which is left as it is, or a flag with the words around it. */
const QUOTATION_OR_FLAG = /"[^"]*"|(\bgive )?(?<![\w-])--([a-z]+(?:-[a-z]+)*)(?: ([\w-]+))?/g;

/**
 * The message, with a button for each control that it speaks of.
 * @param {string} message
 * @param {string} placeOfFlags Where the flags belong that have no control.
 */
export function adviceForPage(message, placeOfFlags) {
  /** @type {(Node | string)[]} */
  const parts = [];
  let copiedLength = 0;
  let hasOtherFlag = false;
  for (const match of message.matchAll(QUOTATION_OR_FLAG)) {
    const [matched, verb, flag, nextWord] = match;
    if (flag === undefined) {
      continue;
    }
    const control = findControl(flag.replaceAll("-", "_"));
    if (control === undefined) {
      hasOtherFlag = true;
      continue;
    }
    const button = element("button", "control-link", labelOf(control));
    button.onclick = () => revealControl(control);
    parts.push(message.slice(copiedLength, match.index), verb ? "set " : "", button);
    if (nextWord !== undefined && hasOption(control, nextWord)) {
      parts.push(verb ? ` to ${nextWord}` : ` set to ${nextWord}`);
    } else if (nextWord !== undefined) {
      parts.push(` ${nextWord}`);
    }
    copiedLength = match.index + matched.length;
  }
  parts.push(message.slice(copiedLength));
  if (hasOtherFlag) {
    parts.push(` (${placeOfFlags})`);
  }
  return parts;
}

/**
 * @param {HTMLElement} control
 * @param {string} value
 */
function hasOption(control, value) {
  return [...control.querySelectorAll("option")].some((option) => option.value === value);
}
