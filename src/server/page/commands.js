// The list of a job's commands. Only the rows in view exist, so its length costs nothing.

import { byId, count, element, hexOffset } from "./common.js";

const ROW_PIXELS = 24;
const SPARE_ROWS = 8;

/** @typedef {import("./paper.js").Span} Span */

export class Commands {
  #list = byId("commands");
  #rows = byId("command-rows");
  #commands = [];
  #firstDrawn = 0;
  /** @type {Span | null} */
  #span = null;
  #onPoint;

  /** @param {(span: Span) => void} onPoint */
  constructor(onPoint) {
    this.#onPoint = onPoint;
    this.#list.onscroll = () => this.#draw();
    new ResizeObserver(() => this.#draw()).observe(this.#list);
    this.#rows.onpointermove = this.#rows.onpointerdown = (event) => {
      this.#point(Math.floor((event.clientY - this.#rows.getBoundingClientRect().top) / ROW_PIXELS));
    };
    this.#list.onkeydown = (event) => {
      const page = Math.floor(this.#list.clientHeight / ROW_PIXELS);
      const steps = { ArrowUp: -1, ArrowDown: 1, PageUp: -page, PageDown: page, Home: -Infinity, End: Infinity };
      if (!(event.key in steps)) return;
      event.preventDefault();
      this.#point(this.#index() + steps[event.key]);
      this.#reveal();
    };
  }

  /** @param {object} listing @param {object[]} diagnostics */
  show(listing, diagnostics) {
    this.#commands = listing.commands.map(([start, length, bytes, mnemonic, meaning]) => {
      return { start, end: start + length, bytes, mnemonic, meaning, isFaulty: false };
    });
    for (const { offset, severity } of diagnostics) {
      const command = this.#commands[this.#indexAt(offset)];
      if (command && severity !== "note") command.isFaulty = true;
    }
    const unlisted = listing.unlisted ? `, and ${listing.unlisted.toLocaleString("en")} not listed` : "";
    byId("command-count").textContent = this.#commands.length ? this.#commands.length.toLocaleString("en") + unlisted : "";
    this.#rows.style.height = `${this.#commands.length * ROW_PIXELS}px`;
    this.#span = null;
    this.#draw();
  }

  /**
   * Marks the commands that these bytes are part of.
   * @param {Span | null} span
   * @param {boolean} scrolls
   */
  highlight(span, scrolls) {
    this.#span = span;
    if (scrolls) this.#reveal();
    this.#mark();
  }

  #indexAt(offset) {
    let [low, high] = [0, this.#commands.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#commands[middle].end <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #index() {
    return this.#span ? this.#indexAt(this.#span.start) : -1;
  }

  #point(index) {
    const command = this.#commands[Math.max(0, Math.min(index, this.#commands.length - 1))];
    if (command) this.#onPoint(command);
  }

  #reveal() {
    const top = this.#index() * ROW_PIXELS;
    const { scrollTop, clientHeight } = this.#list;
    if (this.#span && (top < scrollTop || top + ROW_PIXELS > scrollTop + clientHeight)) {
      this.#list.scrollTop = top - clientHeight / 2;
    }
  }

  #draw() {
    const first = Math.max(0, Math.floor(this.#list.scrollTop / ROW_PIXELS) - SPARE_ROWS);
    const shown = this.#commands.slice(first, first + Math.ceil(this.#list.clientHeight / ROW_PIXELS) + 2 * SPARE_ROWS);
    const rows = shown.map(({ start, mnemonic, meaning, isFaulty }, index) => {
      const cells = [element("span", "offset", hexOffset(start)), element("b", "", mnemonic), element("span", "", meaning)];
      const row = element("div", isFaulty ? "command faulty" : "command", ...cells);
      Object.assign(row, { id: `command-${first + index}`, role: "option" });
      Object.assign(row.style, { top: `${(first + index) * ROW_PIXELS}px`, lineHeight: `${ROW_PIXELS}px` });
      return row;
    });
    this.#firstDrawn = first;
    this.#rows.replaceChildren(...rows);
    this.#mark();
  }

  #mark() {
    const span = this.#span ?? { start: 0, end: 0 };
    [...this.#rows.children].forEach((row, index) => {
      const { start, end } = this.#commands[this.#firstDrawn + index];
      row.ariaSelected = String(start < span.end && end > span.start);
    });
    const command = this.#commands[this.#index()];
    this.#list.setAttribute("aria-activedescendant", command ? `command-${this.#index()}` : "");
    byId("command-detail").replaceChildren(...(command ? detail(command) : ["Point at the paper, or at a command."]));
  }
}

function detail({ start, end, bytes, mnemonic, meaning }) {
  const rest = end - start - (bytes.length + 1) / 3;
  const shown = rest > 0 ? `${bytes} and ${count(rest, "more byte")}` : bytes;
  return [element("p", "", element("b", "", mnemonic), ` ${meaning}`), element("code", "", shown)];
}
