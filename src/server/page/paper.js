// The sheets of a job, cut out of its one picture, and the boxes of what is on them.

import { byId, count, element } from "./common.js";

const SHOWN_SHEETS = 500;
const SHOWN_BOXES = 200;
/** So that the highlight does not flicker between two lines. */
const REACH_DOTS = 6;

/** @typedef {{start: number, end: number}} Span Bytes of the job. */

const percent = (part, whole) => `${(100 * part) / whole}%`;

export class Paper {
  #root = byId("paper");
  /** Every item, with its span and its sheet. */
  #items = [];
  #boxes = [];
  #onPoint;

  /** @param {(span: Span | null) => void} onPoint */
  constructor(onPoint) {
    this.#onPoint = onPoint;
  }

  clear() {
    this.#root.replaceChildren();
    this.#items = [];
  }

  /** @param {object} job @param {string} pictureUrl */
  show({ receipt, listing }, pictureUrl) {
    this.clear();
    let top = 0;
    for (const sheet of receipt.sheets.slice(0, SHOWN_SHEETS)) {
      this.#addSheet(sheet, top, pictureUrl, listing.item_ends);
      top += sheet.height + listing.gap;
    }
    const note = (text) => this.#root.append(element("p", "note", text));
    const unshown = receipt.sheets.length - SHOWN_SHEETS;
    if (unshown > 0) note(`The PNG has ${count(unshown, "more sheet")}.`);
    if (receipt.sheets.length === 0) note("This job fed no paper.");
    const events = (kind) => receipt.events.filter((event) => event.kind === kind).length;
    if (events("drawer")) note(count(events("drawer"), "drawer pulse"));
    if (events("beep")) note(count(events("beep"), "beep"));
  }

  #addSheet(sheet, top, pictureUrl, itemEnds) {
    const picture = Object.assign(element("img", ""), { src: pictureUrl, alt: "", draggable: false });
    picture.style.top = percent(-top, sheet.height);
    const area = element("div", "area", element("div", "ink", picture));
    area.style.aspectRatio = `${sheet.width} / ${sheet.height}`;
    const piece = element("div", `sheet cut-${sheet.cut ?? "none"}`, area);
    piece.style.setProperty("--dots", sheet.width);
    this.#root.append(piece);

    const first = this.#items.length;
    const items = sheet.items.map((item, index) => {
      return { ...item, start: item.offset, end: itemEnds[first + index], sheet, area };
    });
    items.forEach((item) => this.#items.push(item));
    area.onpointermove = area.onpointerdown = (event) => {
      const bounds = area.getBoundingClientRect();
      const scale = sheet.width / bounds.width;
      const [x, y] = [(event.clientX - bounds.left) * scale, (event.clientY - bounds.top) * scale];
      const distance = (item) => Math.max(item.x - x, x - item.x - item.width, item.y - y, y - item.y - item.height);
      const within = (dots) => items.findLast((item) => distance(item) <= dots);
      this.#onPoint(within(0) ?? within(REACH_DOTS) ?? null);
    };
  }

  /**
   * Puts a flag in the margin, level with what was printed from `offset` or last before it.
   * @param {number} offset
   * @param {HTMLElement} flag
   */
  flag(offset, flag) {
    const item = this.#items.findLast((item) => item.start <= offset) ?? this.#items[0];
    if (!item) return;
    flag.style.top = percent(item.end > offset ? item.y : item.y + item.height, item.sheet.height);
    item.area.append(flag);
  }

  /**
   * Frames what these bytes drew.
   * @param {Span | null} span
   * @param {boolean} scrolls
   */
  highlight(span, scrolls) {
    this.#boxes.forEach((box) => box.remove());
    const drawn = span ? this.#items.filter((item) => item.start < span.end && item.end > span.start) : [];
    this.#boxes = drawn.slice(0, SHOWN_BOXES).map(({ x, y, width, height, sheet, area }) => {
      const box = area.appendChild(element("div", "box"));
      Object.assign(box.style, {
        left: percent(x, sheet.width),
        top: percent(y, sheet.height),
        width: percent(width, sheet.width),
        height: percent(height, sheet.height),
      });
      return box;
    });
    if (scrolls) this.#boxes[0]?.scrollIntoView({ block: "nearest" });
  }
}
