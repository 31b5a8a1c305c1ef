// Turns what the npm package gives into what the viewer shows.

/** @import { Item, Receipt, RenderOptions } from "tearoff" */
/** @import { Choices, Command, Drawing, JobSummary } from "../../src/server/page/backend.js" */
/** @import { Job } from "./store.js" */

import { decodeDump, listCommands, render } from "tearoff";

import { indexOfCommandAt } from "../../src/server/page/commands.js";
import { SHOWN_SHEETS } from "../../src/server/page/paper.js";

// These limits are the same on the server.
const MOST_LISTED_COMMANDS = 100000;
const OUTER_LINES = 30;
const LINE_CHARACTERS = 60;

/**
 * @param {string} form The form of the dump, unless another is chosen.
 * @param {Choices} choices
 */
export function optionsOf(form, { flush, cutter_gap, ...names }) {
  // The package refuses a name that it does not know, and says what there is to choose from.
  return /** @type {RenderOptions} */ ({
    input: form,
    ...names,
    flush: flush === "true",
    cutterGap: cutter_gap === "true",
  });
}

/**
 * @param {number} id
 * @param {Receipt} receipt
 * @returns {JobSummary}
 */
export function summarize(id, receipt) {
  const lines = receipt.text.split("\n").filter((line) => /[\p{L}\p{N}]/u.test(line));
  lines.splice(OUTER_LINES, lines.length - 2 * OUTER_LINES);
  const warnings = receipt.diagnostics.filter(({ severity }) => severity !== "note");
  return {
    id,
    timeMs: Date.now(),
    lines: lines.map((line) => line.trim().replace(/\s+/g, " ").slice(0, LINE_CHARACTERS)),
    sheetCount: receipt.sheets.length,
    warningCount: warnings.reduce((sum, { repeats }) => sum + 1 + (repeats ?? 0), 0),
    saveError: null,
  };
}

/**
 * @param {Job} job
 * @param {Choices} choices
 * @returns {Promise<Drawing>}
 */
export async function drawJob({ name, dump, form }, choices) {
  const options = optionsOf(form, choices);
  const bytes = await decodeDump(dump, options);
  const listing = await listCommands(dump, options);
  const receipt = await render(dump, options);
  const commands = listing.slice(0, MOST_LISTED_COMMANDS).map((command) => {
    return { ...command, start: command.offset, end: command.offset + command.length };
  });
  const sheets = receipt.sheets.map((sheet, index) => ({
    ...sheet,
    items: sheet.items.map((item, place) => {
      return { ...item, start: item.offset, end: endOf(item, sheet.items[place + 1], commands) };
    }),
    pictureUrl: index < SHOWN_SHEETS ? URL.createObjectURL(file(sheet.png(), "image/png")) : "",
    pictureTop: 0,
  }));
  return {
    source: name,
    saveError: null,
    printer: receipt.printer,
    language: receipt.language,
    sheets,
    events: receipt.events,
    diagnostics: receipt.diagnostics,
    commands,
    unlistedCommands: listing.length - commands.length,
    downloads: {
      png: () => file(receipt.png(), "image/png"),
      pdf: () => file(receipt.pdf(), "application/pdf"),
      svg: () => file(receipt.svg(), "image/svg+xml"),
      bin: () => file(bytes, "application/octet-stream"),
      txt: () => file(receipt.text, "text/plain"),
      json: () => file(receipt.json(), "application/json"),
    },
    dispose() {
      for (const { pictureUrl } of sheets) {
        URL.revokeObjectURL(pictureUrl);
      }
    },
  };
}

/**
 * @param {BlobPart} contents
 * @param {string} type
 */
function file(contents, type) {
  return new Blob([contents], { type });
}

/**
 * Where the bytes that drew an item end. The package tells only where they begin.
 * @param {Item} item
 * @param {Item | undefined} nextItem
 * @param {Command[]} commands
 */
function endOf(item, nextItem, commands) {
  const limit = nextItem && nextItem.offset > item.offset ? nextItem.offset : Infinity;
  let index = indexOfCommandAt(commands, item.offset);
  let end = commands[index]?.end ?? item.offset + 1;
  // A run of text goes on past commands that leave its style as it is.
  let missingCharacters = item.kind === "text" ? item.text.length : 0;
  while (missingCharacters > 0) {
    const command = commands[index];
    if (command === undefined || command.start >= limit) {
      break;
    }
    if (command.mnemonic === "text") {
      end = command.end;
      missingCharacters -= command.meaning.length - '""'.length;
    } else if (command.start <= item.offset) {
      // These are the digits under a barcode, which come from its command alone.
      break;
    }
    index += 1;
  }
  return Math.min(end, limit);
}
