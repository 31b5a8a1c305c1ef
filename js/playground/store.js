// The playground's jobs. They are kept in the tab's own storage, so they last until it is closed.

/** @import { JobSummary } from "../../src/server/page/backend.js" */

const JOB_KEY_PREFIX = "tearoff-job-";
const CLEARED_KEY = "tearoff-cleared-through";

/**
 * @typedef {object} Job
 * @property {string} name
 * @property {Uint8Array} dump
 * @property {string} form The form in which the dump was read when it was added.
 * @property {JobSummary} summary
 */

export class JobStore {
  /**
   * The oldest comes first.
   * @type {Job[]}
   */
  #jobs = [];
  /** The jobs up to this id were cleared, and are kept only to undo that. */
  #clearedThrough = 0;

  constructor() {
    withStorage((storage) => {
      for (const [key, json] of Object.entries(storage)) {
        if (key.startsWith(JOB_KEY_PREFIX)) {
          this.#jobs.push(jobFromJson(json));
        }
      }
      this.#jobs.sort((first, second) => first.summary.id - second.summary.id);
      this.#clearedThrough = Number(storage.getItem(CLEARED_KEY));
    });
  }

  listed() {
    return this.#jobs.filter(({ summary }) => summary.id > this.#clearedThrough);
  }

  clearedCount() {
    return this.#jobs.length - this.listed().length;
  }

  nextId() {
    return Math.max(this.#jobs.at(-1)?.summary.id ?? 0, this.#clearedThrough) + 1;
  }

  /**
   * Returns whether the job will outlast a reload.
   * @param {Job} job
   */
  add(job) {
    this.#jobs.push(job);
    return withStorage((storage) => storage.setItem(keyOf(job), jobToJson(job)));
  }

  /** Hides every job. Those that were hidden before are forgotten for good. */
  clear() {
    for (const job of this.#jobs.splice(0, this.clearedCount())) {
      withStorage((storage) => storage.removeItem(keyOf(job)));
    }
    this.#setClearedThrough(this.nextId() - 1);
  }

  undoClear() {
    this.#setClearedThrough(0);
  }

  /** @param {number} id */
  #setClearedThrough(id) {
    this.#clearedThrough = id;
    withStorage((storage) => storage.setItem(CLEARED_KEY, String(id)));
  }
}

/**
 * Returns whether the work was done. The storage may be full, or forbidden by the user.
 * @param {(storage: Storage) => void} work
 */
function withStorage(work) {
  try {
    work(sessionStorage);
    return true;
  } catch {
    return false;
  }
}

/** @param {Job} job */
function keyOf(job) {
  return JOB_KEY_PREFIX + job.summary.id;
}

/** @param {Job} job */
function jobToJson(job) {
  const characters = Array.from(job.dump, (byte) => String.fromCharCode(byte));
  return JSON.stringify({ ...job, dump: btoa(characters.join("")) });
}

/**
 * @param {string} json
 * @returns {Job}
 */
function jobFromJson(json) {
  const stored = JSON.parse(json);
  const dump = Uint8Array.from(atob(stored.dump), (character) => character.charCodeAt(0));
  return { ...stored, dump };
}
