// One job on show: its paper, commands and diagnostics, each pointing at the others.

import { Commands } from "./commands.js";
import { byId, element, hexOffset, request } from "./common.js";
import { Paper } from "./paper.js";

const SHOWN_DIAGNOSTICS = 300;

const paper = new Paper((span) => point(span, paper));
const commands = new Commands((span) => point(span, commands));
let latestLoad = 0;
let shownId = null;

/** The part that is being pointed at stays still, and the others scroll. */
function point(span, origin) {
  for (const part of [paper, commands]) part.highlight(span, part !== origin);
}

/**
 * @param {number | "current" | null} id
 * @param {string} revision Differs whenever the same id may stand for another picture.
 */
export async function showJob(id, revision) {
  const load = ++latestLoad;
  // A job that has gone meanwhile is followed by a state that names another.
  const job = id === null ? null : await request(`page/jobs/${id}`).catch(() => undefined);
  if (load !== latestLoad || job === undefined) return;
  byId("welcome").hidden = job !== null;
  byId("job-bar").hidden = job === null;
  if (job === null) {
    paper.clear();
    commands.show({ commands: [] }, []);
    return byId("diagnostics").replaceChildren();
  }
  // A job that grows or ends while it is being read keeps its place on the screen.
  if (shownId !== "current") ["desk", "commands", "diagnostics"].forEach((part) => (byId(part).scrollTop = 0));
  shownId = id;
  const { summary, receipt, listing } = job;
  const language = receipt.language === "star" ? "Star" : "ESC/POS";
  const facts = element("small", "", `${summary.source} · ${receipt.printer} · ${language}`);
  byId("job-name").replaceChildren(id === "current" ? "Printing" : `Job ${id}`, facts);
  for (const link of byId("job-bar").querySelectorAll("a")) {
    const name = `${id}.${link.dataset.extension}`;
    const hidden = link.dataset.extension === "png" && summary.sheets === 0;
    Object.assign(link, { href: `api/jobs/${name}`, download: `job-${name}`, hidden });
  }
  paper.show(job, `api/jobs/${id}.png?${revision}`);
  commands.show(listing, receipt.diagnostics);
  showDiagnostics(job);
}

function showDiagnostics({ summary, receipt }) {
  const cards = receipt.diagnostics.slice(0, SHOWN_DIAGNOSTICS).map(({ severity, code, offset, message, repeats }) => {
    const heading = element("b", "", `${severity}: ${code}`, element("span", "offset", hexOffset(offset)));
    const card = element("li", severity, heading, repeats ? `${message} (and ${repeats} more)` : message);
    const flag = Object.assign(element("span", `flag ${severity}`, severity === "note" ? "i" : "!"), { title: message });
    const span = { start: offset, end: offset + 1 };
    card.tabIndex = 0;
    card.onpointerenter = card.onfocus = () => point(span, null);
    flag.onpointermove = (event) => {
      event.stopPropagation();
      point(span, paper);
      card.scrollIntoView({ block: "nearest" });
    };
    paper.flag(offset, flag);
    return card;
  });
  const unshown = receipt.diagnostics.length - cards.length;
  if (unshown > 0) cards.push(element("li", "note", `The JSON has ${unshown} more.`));
  if (summary.save_error) cards.unshift(element("li", "error", element("b", "", "not saved"), summary.save_error));
  byId("diagnostics").replaceChildren(...cards);
}
