// Puts advice in the page's words, which name its controls instead of the command line's flags.

/** @import { Diagnostic, OptionMention } from "./backend.js" */

import { element } from "./common.js";
import { findControl, labelOf, revealControl } from "./controls.js";

/**
 * The message, with a button for each control that it speaks of.
 * @param {Diagnostic} diagnostic
 * @param {string} placeOfFlags Where the flags belong that have no control.
 */
export function adviceForPage({ message, parts = [message] }, placeOfFlags) {
  const words = parts.flatMap((part) => (typeof part === "string" ? [part] : spelled(part)));
  const hasFlag = parts.some((part) => typeof part !== "string" && !findControl(part.name));
  return hasFlag ? [...words, ` (${placeOfFlags})`] : words;
}

/**
 * Why a dump was refused, and the control that has it read in another way.
 * @param {string} message
 */
export function refusalForPage(message) {
  return [message, " (here, --input is ", ...spelled({ name: "input", value: null }), ")"];
}

/**
 * @param {OptionMention} option
 * @returns {(Node | string)[]}
 */
function spelled({ name, value, verb }) {
  const control = findControl(name);
  const hasValue = value !== null && value !== "true";
  if (control === undefined) {
    const flag = `--${name.replaceAll("_", "-")}`;
    return [verb ? "give " : "", flag, hasValue ? ` ${value}` : ""];
  }
  const button = element("button", "control-link", labelOf(control));
  button.onclick = () => revealControl(control);
  return verb
    ? ["set ", button, hasValue ? ` to ${value}` : ""]
    : [button, hasValue ? ` set to ${value}` : ""];
}
