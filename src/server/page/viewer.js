// One job on show: its paper, commands and diagnostics, each pointing at the others.

/** @import { Backend, Choices, Diagnostic, Drawing, JobId, Span } from "./backend.js" */

import { adviceForPage } from "./advice.js";
import { Commands } from "./commands.js";
import { byId, element, hexOffset, messageOf, typedById } from "./common.js";
import { showDownloads } from "./downloads.js";
import { showPane } from "./panes.js";
import { Paper } from "./paper.js";

const SHOWN_DIAGNOSTICS = 300;

export class Viewer {
  #backend;
  /** @type {Paper} */
  #paper = new Paper((span) => this.#point(span, this.#paper));
  /** @type {Commands} */
  #commands = new Commands((span) => this.#point(span, this.#commands));
  /** This counts requests, so that a slow drawing never replaces a later one. */
  #latestRequest = 0;
  /** @type {JobId | null} */
  #shownId = null;
  /** @type {Drawing | null} */
  #drawing = null;

  /** @param {Backend} backend */
  constructor(backend) {
    this.#backend = backend;
  }

  /**
   * Shows some words in place of a job.
   * @param {string} heading
   * @param {(Node | string)[]} advice
   */
  showNotice(heading, advice) {
    this.#latestRequest += 1;
    this.#replaceDrawing(null, null);
    byId("notice-heading").textContent = heading;
    byId("notice-advice").replaceChildren(...advice);
    this.#paper.clear();
    this.#commands.show([], 0, []);
    byId("diagnostics").replaceChildren();
    byId("warning-count").textContent = "";
  }

  /**
   * @param {JobId} id
   * @param {Choices} choices
   */
  async showJob(id, choices) {
    this.#latestRequest += 1;
    const request = this.#latestRequest;
    try {
      const drawing = await this.#backend.draw(id, choices);
      if (request === this.#latestRequest) {
        this.#showDrawing(id, drawing);
      } else {
        drawing.dispose?.();
      }
    } catch (error) {
      // A job that ends while it is being fetched is about to be listed under its number.
      const mayHaveEnded = id === "current" && Object.keys(choices).length === 0;
      if (request === this.#latestRequest && !mayHaveEnded) {
        this.showNotice("The job cannot be drawn", [messageOf(error)]);
      }
    }
  }

  /**
   * @param {JobId | null} id
   * @param {Drawing | null} drawing
   */
  #replaceDrawing(id, drawing) {
    this.#drawing?.dispose?.();
    this.#drawing = drawing;
    this.#shownId = id;
    byId("notice").hidden = drawing !== null;
    byId("job-bar").hidden = drawing === null;
    typedById("width", HTMLInputElement).placeholder = String(drawing?.sheets[0]?.width ?? "dots");
    document.title = typeof id === "number" ? `Job ${id} · tearoff` : "tearoff";
  }

  /**
   * @param {JobId} id
   * @param {Drawing} drawing
   */
  #showDrawing(id, drawing) {
    // A job that grows, ends or is redrawn while it is being read keeps its place on the screen.
    if (this.#shownId !== "current" && this.#shownId !== id) {
      for (const part of ["desk", "commands", "diagnostics"]) {
        byId(part).scrollTop = 0;
      }
    }
    this.#replaceDrawing(id, drawing);
    const language = drawing.language === "star" ? "Star" : "ESC/POS";
    const facts = element("small", "", `${drawing.source} · ${drawing.printer} · ${language}`);
    byId("job-name").replaceChildren(id === "current" ? "Printing" : `Job ${id}`, facts);
    showDownloads(id, drawing);
    this.#paper.show(drawing);
    this.#commands.show(drawing.commands, drawing.unlistedCommands, drawing.diagnostics);
    this.#showDiagnostics(drawing);
  }

  /** @param {Drawing} drawing */
  #showDiagnostics({ diagnostics, saveError }) {
    const cards = diagnostics.slice(0, SHOWN_DIAGNOSTICS).map((it) => this.#diagnosticCard(it));
    const unshownCount = diagnostics.length - cards.length;
    if (unshownCount > 0) {
      cards.push(element("li", "note", `The JSON has ${unshownCount} more.`));
    }
    if (saveError) {
      cards.unshift(element("li", "error", element("b", "", "not saved"), saveError));
    }
    byId("diagnostics").replaceChildren(...cards);
    const warnings = diagnostics.filter(({ severity }) => severity !== "note");
    const warningCount = warnings.reduce((sum, { repeats }) => sum + 1 + (repeats ?? 0), 0);
    byId("warning-count").textContent = String(warningCount || "");
  }

  /**
   * Makes the card, and puts a flag for it beside the paper.
   * @param {Diagnostic} diagnostic
   */
  #diagnosticCard(diagnostic) {
    const { severity, code, offset, repeats } = diagnostic;
    const span = { start: offset, end: offset + 1 };
    const place = element("span", "offset", hexOffset(offset));
    const text = element("p", "", ...adviceForPage(diagnostic, this.#backend.placeOfFlags));
    if (repeats) {
      text.append(` (and ${repeats} more)`);
    }
    const card = element("li", severity, element("b", "", `${severity}: ${code}`, place), text);
    card.tabIndex = 0;
    card.onpointerenter = () => this.#point(span, null);
    card.onfocus = () => this.#point(span, null);

    const flag = element("span", `flag ${severity}`, severity === "note" ? "i" : "!");
    flag.title = text.textContent ?? "";
    flag.onpointermove = (event) => {
      event.stopPropagation();
      this.#point(span, this.#paper);
      card.scrollIntoView({ block: "nearest" });
    };
    flag.onclick = () => {
      showPane("details");
      card.focus();
    };
    this.#paper.flag(offset, flag);
    return card;
  }

  /**
   * The part that is being pointed at stays still, and the others scroll.
   * @param {Span | null} span
   * @param {Paper | Commands | null} origin
   */
  #point(span, origin) {
    for (const part of [this.#paper, this.#commands]) {
      part.highlight(span, part !== origin);
    }
  }
}
