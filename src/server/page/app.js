// Follows the server's state, and passes on what the user does.

import { byId, count, element, request, showError } from "./common.js";
import { showJob } from "./viewer.js";

const UPDATE_GAP_MS = 100;
const RETRY_MS = 1000;

const switches = [...byId("sensors").querySelectorAll("input")];
/** The button of each job in the list, by id, oldest first. */
const buttons = new Map();
const currentButton = listButton("current", "Printing…", "The job is still arriving");
let state = { run: 0, version: 0, current: null };
let lastId = 0;
/** The job that the user went back to, or null to follow the newest. */
let pinnedId = null;
let shownKey;
let unsentSwitches = 0;

function listButton(id, title, facts, ...badges) {
  const button = element("button", "job", element("b", "", title), ...badges, element("small", "", facts));
  element("li", "", button);
  button.onclick = () => {
    pinnedId = id === newestId() ? null : id;
    showChosenJob();
  };
  return button;
}

function jobButton({ id, title, time_ms, sheets, warnings, save_error }) {
  const facts = `#${id} · ${new Date(time_ms).toLocaleTimeString()} · ${count(sheets, "sheet")}`;
  const badge = save_error ? element("span", "badge error", "not saved") : element("span", "badge warning", `${warnings}`);
  Object.assign(badge, { hidden: !save_error && warnings === 0, title: save_error ?? count(warnings, "warning") });
  return listButton(id, title || (sheets ? "No text" : "No paper"), facts, badge);
}

function newestId() {
  if (state.current) return "current";
  return buttons.has(lastId) ? lastId : null;
}

async function showChosenJob() {
  if (!buttons.has(pinnedId)) pinnedId = null;
  const id = pinnedId ?? newestId();
  const key = `${state.run}-${id === "current" ? state.current : id}`;
  if (key === shownKey) return;
  shownKey = key;
  byId("jobs").querySelector("[aria-current]")?.removeAttribute("aria-current");
  (id === "current" ? currentButton : buttons.get(id))?.setAttribute("aria-current", "true");
  await showJob(id, key);
}

function showStatus(className, textContent) {
  Object.assign(byId("status"), { className, textContent });
}

function showSensors() {
  // Until the server has heard of a change, its state would flip the switch back.
  if (unsentSwitches === 0) switches.forEach((input) => (input.checked = state.sensors[input.name]));
}

function update(next) {
  const isRestart = next.run !== state.run;
  state = next;
  if (isRestart) [lastId, pinnedId] = [0, null];
  for (const [id, button] of buttons) {
    if (!isRestart && id >= state.first_id) break;
    button.parentElement.remove();
    buttons.delete(id);
  }
  for (const job of state.jobs) {
    lastId = job.id;
    buttons.set(job.id, jobButton(job));
    byId("jobs").prepend(buttons.get(job.id).parentElement);
  }
  if (state.current) byId("jobs").prepend(currentButton.parentElement);
  else currentButton.parentElement.remove();
  byId("clear").disabled = buttons.size === 0;
  document.querySelectorAll(".address").forEach((place) => (place.textContent = state.address));
  if (state.offline) showStatus("offline", state.unfinished ? `Offline, holding ${count(state.unfinished, "job")}` : "Offline");
  else showStatus("online", state.unfinished ? "Printing" : "Online");
  showSensors();
}

async function follow() {
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  for (;;) {
    // A browser allows one server only a few connections, for all of its tabs together.
    if (document.hidden) await new Promise((resolve) => addEventListener("visibilitychange", resolve, { once: true }));
    try {
      update(await request(`page/state?run=${state.run}&version=${state.version}&after=${lastId}`));
      await showChosenJob();
      await pause(UPDATE_GAP_MS);
    } catch {
      showStatus("lost", "No connection to tearoff serve");
      state.version = 0;
      await pause(RETRY_MS);
    }
  }
}

async function upload(files) {
  for (const file of files) {
    if (file.size > state.max_job_bytes) {
      showError(new Error(`${file.name} passes the limit of ${state.max_job_bytes} bytes; raise --max-job`));
      continue;
    }
    pinnedId = null;
    await request(`api/jobs?name=${encodeURIComponent(file.name)}`, { method: "POST", body: file }).catch(showError);
  }
}

byId("sensors").onchange = async ({ target }) => {
  unsentSwitches += 1;
  try {
    state.sensors = await request("api/sensors", { method: "POST", body: JSON.stringify({ [target.name]: target.checked }) });
  } catch (error) {
    showError(error);
  }
  unsentSwitches -= 1;
  showSensors();
};
byId("clear").onclick = () => request("api/jobs", { method: "DELETE" }).catch(showError);
byId("open").onclick = () => byId("file").click();
byId("file").onchange = ({ target }) => {
  upload([...target.files]);
  target.value = "";
};
byId("alert").onclick = () => (byId("alert").hidden = true);
byId("jobs").onkeydown = (event) => {
  const item = event.target.closest("li");
  const neighbour = { ArrowUp: item?.previousElementSibling, ArrowDown: item?.nextElementSibling }[event.key];
  if (!neighbour) return;
  event.preventDefault();
  neighbour.firstChild.focus();
  neighbour.firstChild.click();
};
document.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add("dropping");
};
document.ondragleave = () => document.body.classList.remove("dropping");
document.ondrop = (event) => {
  event.preventDefault();
  document.body.classList.remove("dropping");
  upload([...event.dataTransfer.files]);
};

follow();
