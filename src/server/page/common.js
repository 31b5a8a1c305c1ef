// Helpers for every part of the page.

const ALERT_MS = 10000;
let alertTimer;

/** @param {string} id */
export const byId = (id) => document.getElementById(id);

/**
 * Strings among the children become text, never markup.
 * @param {string} tag
 * @param {string} className
 * @param {...(Node|string)} children
 */
export function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

/** @param {number} number @param {string} noun */
export const count = (number, noun) => `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;

/** @param {number} offset */
export const hexOffset = (offset) => `0x${offset.toString(16).padStart(4, "0")}`;

/**
 * The server's JSON answer. A refusal is thrown with the server's explanation.
 * @param {string} path
 * @param {RequestInit} [options]
 */
export async function request(path, options) {
  const response = await fetch(path, options);
  const answer = response.status === 204 ? null : await response.json();
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

/** @param {Error} error */
export function showError(error) {
  Object.assign(byId("alert"), { textContent: error.message, hidden: false });
  clearTimeout(alertTimer);
  alertTimer = setTimeout(() => (byId("alert").hidden = true), ALERT_MS);
}
