// The viewer's back end when `tearoff serve` keeps and draws the jobs.

/** @import { Backend, Catalog, Choices, Diagnostic, Drawing } from "./backend.js" */
/** @import { JobId, JobList, JobSummary, Sheet } from "./backend.js" */
/** @import { PrinterState } from "./sensors.js" */

import { element } from "./common.js";
import { request } from "./request.js";
import { SensorPanel } from "./sensors.js";

const UPDATE_GAP_MS = 100;
const RETRY_MS = 1000;
const EXTENSIONS = ["png", "pdf", "svg", "bin", "txt", "json"];

/**
 * @typedef {object} JobsState What `page/state` says of the jobs.
 * @property {number} run
 * @property {number} version
 * @property {number} max_job_bytes
 * @property {string | null} current
 * @property {number} cleared
 * @property {number} first_id Jobs before this one are gone.
 * @property {JobSummary[]} jobs Those that the page does not have yet.
 */

/**
 * @typedef {object} JobAnswer What `page/jobs/ID` says.
 * @property {{ source: string, save_error: string | null }} summary
 * @property {ReceiptJson} receipt
 * @property {Listing} listing
 */

/**
 * @typedef {object} ReceiptJson The parts of a receipt's JSON that the page reads.
 * @property {string} printer
 * @property {string} language
 * @property {{ width: number, height: number, cut: string | null, items: ItemJson[] }[]} sheets
 * @property {{ kind: string }[]} events
 * @property {Diagnostic[]} diagnostics
 */

/** @typedef {{ x: number, y: number, width: number, height: number, offset: number }} ItemJson */

/**
 * @typedef {object} Listing
 * @property {number} gap The rows between two sheets in the job's picture.
 * @property {number[]} item_ends Where the bytes of each item end, for all sheets in turn.
 * @property {number} unlisted
 * @property {[number, number, string, string, string][]} commands
 */

/** @implements {Backend} */
export class ServerBackend {
  #address = element("code", "");
  welcome = {
    heading: "Waiting for a receipt",
    advice: ["Print to ", this.#address, " as to any network printer, or paste or drop a dump."],
  };
  placeOfFlags = "when you start tearoff serve";

  #panel = new SensorPanel();
  /** @type {JobSummary[]} */
  #jobs = [];
  #run = 0;
  #version = 0;
  #maxJobBytes = Infinity;
  /** @type {string | null} */
  #current = null;
  /**
   * These are called after the next update.
   * @type {(() => void)[]}
   */
  #waiters = [];

  /** @returns {Promise<Catalog>} */
  catalog() {
    return request("page/catalog");
  }

  /** @param {(list: JobList) => void} onChange */
  async watch(onChange) {
    for (;;) {
      const state = await this.#nextState();
      if (state === null) {
        this.#panel.showLostConnection();
        this.#version = 0;
        await pause(RETRY_MS);
        continue;
      }
      this.#takeState(state);
      const { run, current, cleared } = state;
      onChange({ jobs: this.#jobs, run, current, clearedCount: cleared });
      for (const wake of this.#waiters.splice(0)) {
        wake();
      }
      await pause(UPDATE_GAP_MS);
      // A browser allows one server only a few connections, for all of its tabs together.
      while (document.hidden) {
        await new Promise((wake) => addEventListener("visibilitychange", wake, { once: true }));
      }
    }
  }

  /**
   * Waits until the server's state is not the one on show. It is null if the server is gone.
   * @returns {Promise<(JobsState & PrinterState) | null>}
   */
  async #nextState() {
    const known = `first=${this.#jobs[0]?.id ?? 0}&after=${this.#lastId()}`;
    try {
      return await request(`page/state?run=${this.#run}&version=${this.#version}&${known}`);
    } catch {
      return null;
    }
  }

  /** @param {JobsState & PrinterState} state */
  #takeState(state) {
    const firstNewId = state.jobs[0]?.id ?? Infinity;
    const earlierJobs = state.run === this.#run ? this.#jobs : [];
    const keptJobs = earlierJobs.filter(({ id }) => id >= state.first_id && id < firstNewId);
    this.#jobs = [...keptJobs, ...state.jobs];
    this.#run = state.run;
    this.#version = state.version;
    this.#maxJobBytes = state.max_job_bytes;
    this.#current = state.current;
    this.#address.textContent = state.address;
    this.#panel.show(state);
  }

  #lastId() {
    return this.#jobs.at(-1)?.id ?? 0;
  }

  /**
   * @param {string} name
   * @param {Blob} dump
   * @param {Choices} choices
   */
  async add(name, dump, { input }) {
    if (dump.size > this.#maxJobBytes) {
      throw new Error(`${name} passes the limit of ${this.#maxJobBytes} bytes; raise --max-job`);
    }
    const query = new URLSearchParams(input === undefined ? { name } : { name, input });
    /** @type {{ id: number }} */
    const { id } = await request(`api/jobs?${query}`, { method: "POST", body: dump });
    while (this.#lastId() < id) {
      await new Promise((wake) => this.#waiters.push(() => wake(null)));
    }
    return id;
  }

  /**
   * @param {JobId} id
   * @param {Choices} choices
   * @returns {Promise<Drawing>}
   */
  async draw(id, choices) {
    // The browser would show a picture that it has already, if its address were the same.
    const revision = id === "current" ? `${this.#run}-${this.#current}` : String(this.#run);
    const query = new URLSearchParams({ ...choices, revision });
    /** @param {string} extension */
    const urlOf = (extension) => `api/jobs/${id}.${extension}?${query}`;
    /** @type {JobAnswer} */
    const { summary, receipt, listing } = await request(`page/jobs/${id}?${query}`);
    return {
      source: summary.source,
      saveError: summary.save_error,
      printer: receipt.printer,
      language: receipt.language,
      sheets: sheetsOf(receipt, listing, urlOf("png")),
      events: receipt.events,
      diagnostics: receipt.diagnostics,
      commands: listing.commands.map(([start, length, bytes, mnemonic, meaning]) => {
        return { start, end: start + length, bytes, mnemonic, meaning };
      }),
      unlistedCommands: listing.unlisted,
      downloads: Object.fromEntries(EXTENSIONS.map((extension) => [extension, urlOf(extension)])),
    };
  }

  async clear() {
    await request(`page/clear?through=${this.#lastId()}`, { method: "POST" });
  }

  async undoClear() {
    await request("page/undo-clear", { method: "POST" });
  }
}

/**
 * @param {ReceiptJson} receipt
 * @param {Listing} listing
 * @param {string} pictureUrl The one picture of all the sheets.
 */
function sheetsOf(receipt, listing, pictureUrl) {
  /** @type {Sheet[]} */
  const sheets = [];
  const itemEnds = listing.item_ends.values();
  let pictureTop = 0;
  for (const sheet of receipt.sheets) {
    const items = sheet.items.map((item) => {
      return { ...item, start: item.offset, end: itemEnds.next().value ?? item.offset };
    });
    sheets.push({ ...sheet, items, pictureUrl, pictureTop });
    pictureTop += sheet.height + listing.gap;
  }
  return sheets;
}

/** @param {number} ms */
function pause(ms) {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
