// The list of jobs, newest first. Each is a link to its own address.

/** @import { JobId, JobList, JobSummary } from "./backend.js" */
/** @import { Title } from "./titles.js" */

import { addressOf } from "./address.js";
import { byId, count, element, typedById } from "./common.js";
import { showPane } from "./panes.js";
import { titlesOf } from "./titles.js";

export class Jobs {
  #list = byId("jobs");
  /** @type {Map<JobId, Row>} */
  #rows = new Map();
  #run = 0;
  #onChoose;

  /** @param {(id: JobId) => void} onChoose */
  constructor(onChoose) {
    this.#onChoose = onChoose;
    this.#list.onkeydown = (event) => this.#moveWithArrow(event);
  }

  /** @param {JobList} list */
  show({ jobs, run, current, clearedCount }) {
    const titles = titlesOf(jobs);
    for (const [id, row] of this.#rows) {
      const isListed = id === "current" ? current !== null : titles.has(id);
      if (!isListed || run !== this.#run) {
        row.item.remove();
        this.#rows.delete(id);
      }
    }
    this.#run = run;

    // Rows that exist stay where they are, so that they keep the focus and the pointer.
    /** @type {HTMLElement | null} */
    let olderItem = null;
    for (const job of jobs) {
      /** @type {Row} */
      const row = this.#rows.get(job.id) ?? this.#addRow(job.id, factsOf(job), olderItem);
      row.showTitle(titles.get(job.id));
      row.showBadge(job);
      olderItem = row.item;
    }
    if (current !== null && !this.#rows.has("current")) {
      const row = this.#addRow("current", "The job is still arriving", olderItem);
      row.showTitle({ heading: "Printing…", distinction: "" });
    }

    typedById("clear", HTMLButtonElement).disabled = jobs.length === 0;
    byId("cleared").hidden = clearedCount === 0;
    byId("cleared-count").textContent = `${count(clearedCount, "job")} cleared`;
    byId("job-count").textContent = jobs.length > 0 ? String(jobs.length) : "";
  }

  /** @param {JobId | null} chosenId */
  mark(chosenId) {
    for (const [id, row] of this.#rows) {
      row.link.ariaCurrent = id === chosenId ? "true" : null;
    }
  }

  /**
   * @param {JobId} id
   * @param {string} facts
   * @param {HTMLElement | null} olderItem
   */
  #addRow(id, facts, olderItem) {
    const row = new Row(addressOf(id === "current" ? null : id, {}), facts);
    row.link.onclick = (event) => {
      // With one of these keys, the browser opens the job's address elsewhere.
      if (event.ctrlKey || event.metaKey || event.shiftKey) {
        return;
      }
      event.preventDefault();
      this.#onChoose(id);
      if (event.isTrusted) {
        showPane("paper");
      }
    };
    this.#list.insertBefore(row.item, olderItem);
    this.#rows.set(id, row);
    return row;
  }

  /** @param {KeyboardEvent} event */
  #moveWithArrow(event) {
    const item = document.activeElement?.closest("li");
    const neighbours = new Map([
      ["ArrowUp", item?.previousElementSibling],
      ["ArrowDown", item?.nextElementSibling],
    ]);
    const link = neighbours.get(event.key)?.querySelector("a");
    if (link) {
      event.preventDefault();
      link.focus();
      link.click();
    }
  }
}

class Row {
  #heading = element("b", "");
  #distinction = element("span", "distinction");
  #badge = element("span", "badge");
  link = element("a", "job", this.#heading, this.#badge, this.#distinction);
  item = element("li", "", this.link);

  /**
   * @param {string} address
   * @param {string} facts
   */
  constructor(address, facts) {
    this.link.href = address;
    this.link.append(element("small", "", facts));
  }

  /** @param {Title | undefined} title */
  showTitle(title) {
    setText(this.#heading, title?.heading ?? "");
    setText(this.#distinction, title?.distinction ?? "");
  }

  /** @param {JobSummary} job */
  showBadge({ saveError, warningCount }) {
    this.#badge.className = saveError ? "badge error" : "badge warning";
    this.#badge.title = saveError ?? count(warningCount, "warning");
    setText(this.#badge, saveError ? "not saved" : String(warningCount || ""));
  }
}

/**
 * Text that is already right is not touched, which spares a long list from being laid out again.
 * @param {HTMLElement} place
 * @param {string} text
 */
function setText(place, text) {
  if (place.textContent !== text) {
    place.textContent = text;
  }
}

/** @param {JobSummary} job */
function factsOf({ id, timeMs, sheetCount }) {
  return `#${id} · ${new Date(timeMs).toLocaleTimeString()} · ${count(sheetCount, "sheet")}`;
}
