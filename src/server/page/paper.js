// The sheets of a job, and the boxes of what is on them.

/** @import { Drawing, Item, Sheet, Span } from "./backend.js" */

import { byId, count, element } from "./common.js";

export const SHOWN_SHEETS = 500;
const SHOWN_BOXES = 200;
/** The pointer reaches this far, so that the highlight does not flicker between two lines. */
const REACH_DOTS = 6;

/**
 * @typedef {object} PlacedItem
 * @property {Item} item
 * @property {Sheet} sheet
 * @property {HTMLElement} area The sheet's printable area on the screen.
 */

export class Paper {
  #root = byId("paper");
  /** @type {PlacedItem[]} */
  #items = [];
  /** @type {HTMLElement[]} */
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

  /** @param {Drawing} drawing */
  show({ sheets, events }) {
    this.clear();
    for (const sheet of sheets.slice(0, SHOWN_SHEETS)) {
      this.#addSheet(sheet);
    }
    if (sheets.length > SHOWN_SHEETS) {
      this.#addNote(`The PNG has ${count(sheets.length - SHOWN_SHEETS, "more sheet")}.`);
    }
    if (sheets.length === 0) {
      this.#addNote("This job fed no paper.");
    }
    for (const [kind, noun] of Object.entries({ drawer: "drawer pulse", beep: "beep" })) {
      const eventCount = events.filter((event) => event.kind === kind).length;
      if (eventCount > 0) {
        this.#addNote(count(eventCount, noun));
      }
    }
  }

  /**
   * Puts a flag in the margin, level with what was printed from `offset` or last before it.
   * @param {number} offset
   * @param {HTMLElement} flag
   */
  flag(offset, flag) {
    const placed = this.#items.findLast(({ item }) => item.start <= offset) ?? this.#items[0];
    if (placed) {
      const { item, sheet, area } = placed;
      flag.style.top = percent(item.end > offset ? item.y : item.y + item.height, sheet.height);
      area.append(flag);
    }
  }

  /**
   * Frames what these bytes drew.
   * @param {Span | null} span
   * @param {boolean} shouldScroll
   */
  highlight(span, shouldScroll) {
    for (const box of this.#boxes) {
      box.remove();
    }
    const drawn = this.#items.filter(({ item }) => {
      return span !== null && item.start < span.end && item.end > span.start;
    });
    this.#boxes = drawn.slice(0, SHOWN_BOXES).map(addBox);
    if (shouldScroll) {
      this.#boxes[0]?.scrollIntoView({ block: "nearest" });
    }
  }

  /** @param {string} text */
  #addNote(text) {
    this.#root.append(element("p", "note", text));
  }

  /** @param {Sheet} sheet */
  #addSheet(sheet) {
    const picture = element("img", "");
    picture.src = sheet.pictureUrl;
    picture.alt = "";
    picture.draggable = false;
    picture.style.top = percent(-sheet.pictureTop, sheet.height);
    const area = element("div", "area", element("div", "ink", picture));
    area.style.aspectRatio = `${sheet.width} / ${sheet.height}`;
    const piece = element("div", `sheet cut-${sheet.cut ?? "none"}`, area);
    piece.style.setProperty("--dots", String(sheet.width));
    this.#root.append(piece);

    for (const item of sheet.items) {
      this.#items.push({ item, sheet, area });
    }
    area.onpointermove = (event) => this.#onPoint(itemAtPointer(sheet, area, event));
    area.onpointerdown = area.onpointermove;
  }
}

/**
 * @param {number} part
 * @param {number} whole
 */
function percent(part, whole) {
  return `${(100 * part) / whole}%`;
}

/** @param {PlacedItem} placed */
function addBox({ item, sheet, area }) {
  const box = element("div", "box");
  box.style.left = percent(item.x, sheet.width);
  box.style.top = percent(item.y, sheet.height);
  box.style.width = percent(item.width, sheet.width);
  box.style.height = percent(item.height, sheet.height);
  area.append(box);
  return box;
}

/**
 * @param {Sheet} sheet
 * @param {HTMLElement} area
 * @param {PointerEvent} event
 */
function itemAtPointer(sheet, area, event) {
  const bounds = area.getBoundingClientRect();
  const dotsPerPixel = sheet.width / bounds.width;
  const x = (event.clientX - bounds.left) * dotsPerPixel;
  const y = (event.clientY - bounds.top) * dotsPerPixel;
  /** @param {Item} item */
  const distance = (item) => {
    return Math.max(item.x - x, x - item.x - item.width, item.y - y, y - item.y - item.height);
  };
  const under = sheet.items.findLast((item) => distance(item) <= 0);
  return under ?? sheet.items.findLast((item) => distance(item) <= REACH_DOTS) ?? null;
}
