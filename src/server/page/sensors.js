// The state of the server's printer, and the switches that set its sensors.

import { showAlert } from "./alert.js";
import { byId, count, element, messageOf } from "./common.js";
import { request } from "./request.js";

const LABELS = {
  paper_low: "Paper low",
  paper_out: "Paper out",
  cover_open: "Cover open",
  cutter_error: "Cutter error",
  drawer_open: "Drawer open",
  feed_button: "Feed button",
};

/**
 * @typedef {object} PrinterState
 * @property {string} address
 * @property {Record<string, boolean>} sensors
 * @property {boolean} offline
 * @property {number} unfinished The number of jobs that are arriving or held.
 */

export class SensorPanel {
  #address = element("code", "");
  #status = element("span", "", "Connecting");
  #switches = element("div", "");
  /** @type {Record<string, boolean>} */
  #sensors = {};
  #unsentChanges = 0;

  constructor() {
    this.#status.id = "status";
    this.#status.role = "status";
    this.#switches.id = "sensors";
    this.#switches.role = "group";
    this.#switches.ariaLabel = "Sensors";
    for (const [name, label] of Object.entries(LABELS)) {
      const input = element("input", "");
      input.type = "checkbox";
      input.role = "switch";
      input.name = name;
      input.onchange = () => this.#send(name, input.checked);
      this.#switches.append(element("label", "", input, label));
    }
    byId("header").append(this.#address, this.#status, this.#switches);
  }

  /** @param {PrinterState} state */
  show({ address, sensors, offline, unfinished }) {
    this.#address.textContent = address;
    if (offline) {
      const held = unfinished > 0 ? `, holding ${count(unfinished, "job")}` : "";
      this.#showStatus("offline", `Offline${held}`);
    } else {
      this.#showStatus("online", unfinished > 0 ? "Printing" : "Online");
    }
    this.#sensors = sensors;
    this.#showSwitches();
  }

  showLostConnection() {
    this.#showStatus("lost", "No connection to tearoff serve");
  }

  /**
   * @param {string} className
   * @param {string} text
   */
  #showStatus(className, text) {
    this.#status.className = className;
    this.#status.textContent = text;
  }

  #showSwitches() {
    // Until the server has heard of a change, its state would flip the switch back.
    if (this.#unsentChanges === 0) {
      for (const input of this.#switches.querySelectorAll("input")) {
        input.checked = this.#sensors[input.name] ?? false;
      }
    }
  }

  /**
   * @param {string} name
   * @param {boolean} isOn
   */
  async #send(name, isOn) {
    this.#unsentChanges += 1;
    try {
      const body = JSON.stringify({ [name]: isOn });
      this.#sensors = await request("api/sensors", { method: "POST", body });
    } catch (error) {
      showAlert(messageOf(error));
    }
    this.#unsentChanges -= 1;
    this.#showSwitches();
  }
}
