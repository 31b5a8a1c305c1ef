/** Has a diagnostic name options as JavaScript spells them, instead of by their flags. */

import type { Diagnostic, OptionMention } from "./types.js";

export function reworded(diagnostic: Diagnostic): Diagnostic {
  const words = diagnostic.parts?.map((part) => (typeof part === "string" ? part : spelled(part)));
  return words ? { ...diagnostic, message: words.join("") } : diagnostic;
}

function spelled({ name, value, verb }: OptionMention): string {
  const key = name.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
  const property = value === null ? key : `${key}: ${literal(name, value)}`;
  return `${verb ? "give " : ""}{ ${property} }`;
}

function literal(name: string, value: string): string {
  if (name === "logo") {
    const sign = value.lastIndexOf("=");
    return `{ ${JSON.stringify(value.slice(0, sign))}: ${JSON.stringify(value.slice(sign + 1))} }`;
  }
  return value === "true" ? value : JSON.stringify(value);
}
