// The viewer as a whole: it decides which job is on show, and passes on what the user does.

/** @import { Backend, Choices, JobId, JobList } from "./backend.js" */

import { addressOf, readAddress, replaceAddress } from "./address.js";
import { refusalForPage } from "./advice.js";
import { hideAlert, showAlert } from "./alert.js";
import { byId, messageOf } from "./common.js";
import { connectControls, fillControls, showChoices } from "./controls.js";
import { connectDumpSources } from "./dumps.js";
import { Jobs } from "./jobs.js";
import { connectTabs, showPane } from "./panes.js";
import { Viewer } from "./viewer.js";

export class App {
  #backend;
  #viewer;
  #jobs = new Jobs((id) => this.#choose(id));
  /** @type {JobList} */
  #list = { jobs: [], run: 0, current: null, clearedCount: 0 };
  /**
   * The job that the user asked for, or null to follow the newest.
   * @type {number | null}
   */
  #pinnedId = null;
  /**
   * The choices for each job. Those under null were made with no finished job on show.
   * @type {Map<number | null, Choices>}
   */
  #choices = new Map();
  /** This tells whether the viewer already shows what is wanted. */
  #shownKey = "";

  /** @param {Backend} backend */
  constructor(backend) {
    this.#backend = backend;
    this.#viewer = new Viewer(backend);
  }

  async start() {
    connectTabs();
    connectControls((choices) => this.#redraw(choices));
    connectDumpSources((dumps) => this.#add(dumps));
    byId("clear").onclick = () => this.#clear();
    byId("undo").onclick = () => this.#backend.undoClear().catch((error) => this.#report(error));
    try {
      fillControls(await this.#backend.catalog());
    } catch (error) {
      this.#viewer.showNotice("tearoff could not start", [messageOf(error)]);
      return;
    }
    this.#pinAddress();
    window.onhashchange = () => {
      this.#pinAddress();
      this.#show();
    };
    this.#backend.watch((list) => this.#update(list));
  }

  #pinAddress() {
    const { id, choices } = readAddress();
    this.#pinnedId = id;
    this.#choices.set(id, choices);
  }

  /** @param {JobList} list */
  #update(list) {
    const earlier = this.#list;
    this.#list = list;
    const isRestart = earlier.run !== 0 && earlier.run !== list.run;
    if (isRestart) {
      this.#choices.clear();
    }
    // An address may name a job that is gone. The page says so only until the next one comes.
    const hasNewJob = earlier.run !== 0 && earlier.jobs.at(-1)?.id !== list.jobs.at(-1)?.id;
    const mayMoveOn = hasNewJob || isListed(earlier, this.#pinnedId);
    const hasGone = this.#pinnedId !== null && mayMoveOn && !isListed(list, this.#pinnedId);
    if (isRestart || hasGone) {
      this.#pinnedId = null;
    }
    this.#jobs.show(list);
    this.#show();
  }

  /** @returns {JobId | null} */
  #newestId() {
    if (this.#list.current !== null) {
      return "current";
    }
    return this.#list.jobs.at(-1)?.id ?? null;
  }

  #shownId() {
    return this.#pinnedId ?? this.#newestId();
  }

  /** @param {JobId | null} id */
  #choicesFor(id) {
    return this.#choices.get(finishedId(id)) ?? {};
  }

  #show() {
    const id = this.#shownId();
    const choices = this.#choicesFor(id);
    // Whoever is on the newest job follows the next one, unless they are trying settings on it.
    const isFollowing = id === this.#newestId() && Object.keys(choices).length === 0;
    this.#pinnedId = isFollowing ? null : finishedId(id);
    this.#jobs.mark(id);

    const isKept = id === "current" || isListed(this.#list, id);
    const revision = id === "current" ? this.#list.current : id;
    const key = JSON.stringify([this.#list.run, revision, isKept, choices]);
    if (key === this.#shownKey) {
      return;
    }
    this.#shownKey = key;
    replaceAddress(finishedId(id), choices);
    showChoices(choices);
    if (id === null) {
      const { heading, advice } = this.#backend.welcome;
      this.#viewer.showNotice(heading, advice);
    } else if (isKept) {
      this.#viewer.showJob(id, choices);
    } else {
      const advice = "It was cleared, or is no longer kept.";
      this.#viewer.showNotice(`There is no job ${id}`, [advice]);
    }
  }

  /** @param {JobId} id */
  #choose(id) {
    if (id !== this.#shownId()) {
      history.pushState(null, "", addressOf(finishedId(id), this.#choicesFor(id)));
    }
    this.#pinnedId = finishedId(id);
    this.#show();
  }

  /** @param {Choices} choices */
  #redraw(choices) {
    this.#choices.set(finishedId(this.#shownId()), choices);
    this.#show();
  }

  /**
   * Draws dumps with the choices that the controls show.
   * @param {File[]} dumps
   */
  async #add(dumps) {
    const choices = this.#choicesFor(this.#shownId());
    hideAlert();
    for (const dump of dumps) {
      try {
        const id = await this.#backend.add(dump.name, dump, choices);
        this.#choices.set(id, choices);
        this.#choose(id);
        showPane("paper");
      } catch (error) {
        showAlert(...refusalForPage(messageOf(error)));
      }
    }
  }

  async #clear() {
    try {
      await this.#backend.clear();
      this.#pinnedId = null;
      this.#show();
    } catch (error) {
      this.#report(error);
    }
  }

  /** @param {unknown} error */
  #report(error) {
    showAlert(messageOf(error));
  }
}

/**
 * A job that is still arriving has no number yet.
 * @param {JobId | null} id
 */
function finishedId(id) {
  return id === "current" ? null : id;
}

/**
 * @param {JobList} list
 * @param {number | null} id
 */
function isListed(list, id) {
  return list.jobs.some((job) => job.id === id);
}
