// The viewer's back end when the browser itself keeps and draws the jobs.

/* global CODE_PAGES */
/** @import { Backend, Choices, JobId, JobList } from "../../src/server/page/backend.js" */

import { printers, render } from "tearoff";

import { showAlert } from "../../src/server/page/alert.js";
import { messageOf } from "../../src/server/page/common.js";
import { drawJob, optionsOf, summarize } from "./drawing.js";
import { JobStore } from "./store.js";

/** A larger dump could have millions of commands, and listing them would freeze the page. */
const LARGEST_DUMP_MIB = 4;

/** @implements {Backend} */
export class BrowserBackend {
  welcome = {
    heading: "See what a receipt printer would print",
    advice: ["Paste or drop an ESC/POS or Star job: raw bytes, hex, base64 or a string from code."],
  };
  placeOfFlags = "on tearoff's command line";

  #store = new JobStore();
  /** @type {(list: JobList) => void} */
  #onChange = () => {};

  async catalog() {
    const defaultPrinter = (await render(new Uint8Array())).printer;
    return {
      printers: await printers(),
      codePages: CODE_PAGES,
      defaults: { printer: defaultPrinter, flush: false, cutter_gap: false },
    };
  }

  /** @param {(list: JobList) => void} onChange */
  watch(onChange) {
    this.#onChange = onChange;
    this.#announce();
  }

  /**
   * @param {string} name
   * @param {Blob} file
   * @param {Choices} choices
   */
  async add(name, file, choices) {
    if (file.size > LARGEST_DUMP_MIB * 2 ** 20) {
      const limit = `the playground's limit of ${LARGEST_DUMP_MIB} MiB`;
      throw new Error(`${name} passes ${limit}; draw it with the tearoff command`);
    }
    const dump = new Uint8Array(await file.arrayBuffer());
    const form = choices.input ?? "auto";
    const receipt = await render(dump, optionsOf(form, choices)).catch((cause) => {
      throw new Error(`${name}: ${messageOf(cause)}`, { cause });
    });
    const summary = summarize(this.#store.nextId(), receipt);
    if (!this.#store.add({ name, dump, form, summary })) {
      showAlert(`The browser has no room to keep ${name}, so a reload will lose it.`);
    }
    this.#announce();
    return summary.id;
  }

  /**
   * @param {JobId} id
   * @param {Choices} choices
   */
  async draw(id, choices) {
    const job = this.#store.listed().find(({ summary }) => summary.id === id);
    if (job === undefined) {
      throw new Error(`there is no job ${id}`);
    }
    return drawJob(job, choices);
  }

  async clear() {
    this.#store.clear();
    this.#announce();
  }

  async undoClear() {
    this.#store.undoClear();
    this.#announce();
  }

  #announce() {
    const jobs = this.#store.listed().map(({ summary }) => summary);
    this.#onChange({ jobs, run: 1, current: null, clearedCount: this.#store.clearedCount() });
  }
}
