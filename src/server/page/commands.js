// The list of a job's commands.
//
// A row is as tall as its meaning needs. The rows come in blocks, and only the blocks near the view
// are filled, so that a long list costs little.

/** @import { Command, Diagnostic, Span } from "./backend.js" */

import { byId, count, element, hexOffset } from "./common.js";

const BLOCK_ROWS = 25;
/** The height of a row of one line, which a block assumes until it has been filled. */
const ROW_PIXELS = 24;
const NEAR_PIXELS = 300;

export class Commands {
  #list = byId("commands");
  /** @type {Command[]} */
  #commands = [];
  /**
   * The indices of the commands that have a warning.
   * @type {Set<number>}
   */
  #faulty = new Set();
  /** @type {HTMLElement[]} */
  #blocks = [];
  /** @type {Set<HTMLElement>} */
  #nearBlocks = new Set();
  /** @type {Set<HTMLElement>} */
  #filledBlocks = new Set();
  #observer = new IntersectionObserver((changes) => this.#followView(changes), {
    root: this.#list,
    rootMargin: `${NEAR_PIXELS}px`,
  });
  /** @type {Span | null} */
  #span = null;
  #onPoint;

  /** @param {(span: Span) => void} onPoint */
  constructor(onPoint) {
    this.#onPoint = onPoint;
    this.#list.onkeydown = (event) => this.#moveWithKey(event);
    // On a narrow screen the list is hidden while the user points at the paper.
    new ResizeObserver(() => this.#reveal()).observe(this.#list);
  }

  /**
   * @param {Command[]} commands
   * @param {number} unlistedCount
   * @param {readonly Diagnostic[]} diagnostics
   */
  show(commands, unlistedCount, diagnostics) {
    this.#commands = commands;
    this.#span = null;
    const warnings = diagnostics.filter(({ severity }) => severity !== "note");
    this.#faulty = new Set(warnings.map(({ offset }) => indexOfCommandAt(this.#commands, offset)));

    this.#observer.disconnect();
    this.#nearBlocks.clear();
    this.#filledBlocks.clear();
    this.#blocks = [];
    for (let first = 0; first < commands.length; first += BLOCK_ROWS) {
      const block = element("div", "");
      block.dataset.first = String(first);
      block.style.height = `${Math.min(BLOCK_ROWS, commands.length - first) * ROW_PIXELS}px`;
      this.#blocks.push(block);
      this.#observer.observe(block);
    }
    this.#list.replaceChildren(...this.#blocks);

    let tally = commands.length > 0 ? commands.length.toLocaleString("en") : "";
    if (unlistedCount > 0) {
      tally += `, and ${unlistedCount.toLocaleString("en")} not listed`;
    }
    byId("command-count").textContent = tally;
    this.#mark();
  }

  /**
   * Marks the commands that these bytes are part of.
   * @param {Span | null} span
   * @param {boolean} shouldScroll
   */
  highlight(span, shouldScroll) {
    this.#span = span;
    if (shouldScroll) {
      this.#reveal();
    }
    this.#mark();
  }

  #chosenIndex() {
    return this.#span ? indexOfCommandAt(this.#commands, this.#span.start) : -1;
  }

  /** @param {KeyboardEvent} event */
  #moveWithKey(event) {
    const pageRows = Math.floor(this.#list.clientHeight / ROW_PIXELS);
    const steps = new Map([
      ["ArrowUp", -1],
      ["ArrowDown", 1],
      ["PageUp", -pageRows],
      ["PageDown", pageRows],
      ["Home", -Infinity],
      ["End", Infinity],
    ]);
    const step = steps.get(event.key);
    if (step === undefined) {
      return;
    }
    event.preventDefault();
    const index = Math.max(0, Math.min(this.#chosenIndex() + step, this.#commands.length - 1));
    const command = this.#commands[index];
    if (command) {
      this.#onPoint(command);
      this.#reveal();
    }
  }

  /** Scrolls to the chosen command, unless it is in view. */
  #reveal() {
    const index = this.#chosenIndex();
    if (index < 0) {
      return;
    }
    // The neighbours are filled now, since filling them later would move the row.
    const blockIndex = Math.floor(index / BLOCK_ROWS);
    for (const block of this.#blocks.slice(Math.max(0, blockIndex - 2), blockIndex + 3)) {
      this.#fill(block);
    }
    const row = document.getElementById(rowId(index))?.getBoundingClientRect();
    const view = this.#list.getBoundingClientRect();
    if (row && (row.top < view.top || row.bottom > view.bottom)) {
      this.#list.scrollTop += row.top - view.top - Math.max(0, view.height - row.height) / 2;
    }
  }

  /** @param {IntersectionObserverEntry[]} changes */
  #followView(changes) {
    for (const { target, isIntersecting } of changes) {
      const block = /** @type {HTMLElement} */ (target);
      if (isIntersecting) {
        this.#nearBlocks.add(block);
        this.#fill(block);
      } else {
        this.#nearBlocks.delete(block);
      }
    }
    for (const block of this.#filledBlocks) {
      // A hidden block has no height to keep.
      if (!this.#nearBlocks.has(block) && block.offsetHeight > 0) {
        block.style.height = `${block.offsetHeight}px`;
        block.replaceChildren();
        this.#filledBlocks.delete(block);
      }
    }
  }

  /** @param {HTMLElement} block */
  #fill(block) {
    if (this.#filledBlocks.has(block)) {
      return;
    }
    const first = Number(block.dataset.first);
    const commands = this.#commands.slice(first, first + BLOCK_ROWS);
    block.replaceChildren(...commands.map((command, place) => this.#row(command, first + place)));
    block.style.height = "";
    this.#filledBlocks.add(block);
    this.#markBlock(block);
  }

  /**
   * @param {Command} command
   * @param {number} index
   */
  #row(command, index) {
    const row = element("div", this.#faulty.has(index) ? "command faulty" : "command");
    row.append(
      element("span", "offset", hexOffset(command.start)),
      element("b", "", command.mnemonic),
      element("span", "", command.meaning),
    );
    row.id = rowId(index);
    row.role = "option";
    row.onpointermove = () => this.#onPoint(command);
    row.onpointerdown = row.onpointermove;
    return row;
  }

  #mark() {
    for (const block of this.#filledBlocks) {
      this.#markBlock(block);
    }
    const index = this.#chosenIndex();
    const command = this.#commands[index];
    this.#list.setAttribute("aria-activedescendant", command ? rowId(index) : "");
    const hint = "Point at the paper, or at a command.";
    byId("command-bytes").replaceChildren(command ? bytesOf(command) : hint);
  }

  /** @param {HTMLElement} block */
  #markBlock(block) {
    const span = this.#span ?? { start: 0, end: 0 };
    const first = Number(block.dataset.first);
    for (const [place, row] of [...block.children].entries()) {
      const { start, end } = this.#commands[first + place] ?? span;
      row.ariaSelected = String(start < span.end && end > span.start);
    }
  }
}

/**
 * The index of the first command that ends after `offset`.
 * @param {Command[]} commands
 * @param {number} offset
 */
export function indexOfCommandAt(commands, offset) {
  let low = 0;
  let high = commands.length;
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if ((commands[middle]?.end ?? 0) <= offset) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

/** @param {number} index */
function rowId(index) {
  return `command-${index}`;
}

/** @param {Command} command */
function bytesOf({ start, end, bytes }) {
  const unshownCount = end - start - bytes.split(" ").length;
  const rest = unshownCount > 0 ? ` and ${count(unshownCount, "more byte")}` : "";
  return element("code", "", bytes + rest);
}
