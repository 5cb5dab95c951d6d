// Ticking cells, among as many as 2000.

import { button, element } from "../../element/dom.js";
import { COUNT, counted } from "../../site/counted.js";

const MOST = 20;
const HANDFUL = 10;
/** Rows are added this many at a time, as the list is scrolled. */
const PAGE = 60;

export class CellList {
  /** @type {string[]} */
  #labels = [];
  /** @type {number[]} */
  #spikes = [];
  /** @type {Set<number>} */
  #ticked = new Set();
  /** @type {number[]} the cells that match the filter, in the order of the rows */
  #listed = [];
  #changed;
  #filter = element("input", {
    type: "search",
    placeholder: "Find by name",
    "aria-label": "Find cells by name",
  });
  #rows = element("div", {
    class: "cells",
    role: "group",
    "aria-label": "Cells; arrow keys move between them",
  });
  #tally = element("p", { class: "hint", role: "status" });

  /** @param {() => void} changed */
  constructor(changed) {
    this.#changed = changed;
    /** @type {(label: string, pick: (all: number[]) => number[]) => HTMLElement} */
    const shortcut = (label, pick) =>
      button(label, () => {
        this.#filter.value = "";
        this.#tick(pick([...this.#labels.keys()]).slice(0, HANDFUL));
        changed();
      });
    const shortcuts = element(
      "div",
      { class: "buttons" },
      shortcut("First ten", (all) => all),
      shortcut("Most active", (all) => all.sort((a, b) => this.#spikes[b] - this.#spikes[a])),
      shortcut("Random", (all) => drawn(all.filter((cell) => this.#spikes[cell]))),
      shortcut("None", () => []),
    );
    const legend = element("legend", {}, "Cells");
    this.element = element("fieldset", {}, legend, shortcuts, this.#filter, this.#rows, this.#tally);

    this.#filter.addEventListener("input", () => this.#list());
    this.#rows.addEventListener("change", ({ target }) =>
      this.#toggle(/** @type {HTMLInputElement} */ (target)),
    );
    this.#rows.addEventListener("keydown", (event) => this.#press(event));
    this.#rows.addEventListener("focusin", ({ target }) => {
      // One stop for the Tab key, however long the list.
      for (const box of this.#rows.querySelectorAll('[tabindex="0"]')) box.setAttribute("tabindex", "-1");
      /** @type {HTMLElement} */ (target).tabIndex = 0;
    });
    this.#rows.addEventListener("scroll", () => {
      const { scrollTop, clientHeight, scrollHeight } = this.#rows;
      if (scrollTop + 2 * clientHeight > scrollHeight) this.#extend();
    });
  }

  /** @returns {number[]} in the recording's order */
  get cells() {
    return [...this.#ticked].sort((a, b) => a - b);
  }

  /**
   * @param {string[]} labels
   * @param {number[]} spikes
   * @param {boolean} keep whether these are the same cells as before
   */
  show(labels, spikes, keep) {
    [this.#labels, this.#spikes] = [labels, spikes];
    this.#filter.value = "";
    this.#filter.hidden = labels.length <= MOST;
    this.#tick(keep ? this.cells : [...labels.keys()].slice(0, HANDFUL));
  }

  /** @param {number[]} cells */
  #tick(cells) {
    this.#ticked = new Set(cells);
    this.#list();
  }

  #list() {
    const text = this.#filter.value.trim().toLowerCase();
    const matches = [...this.#labels.keys()].filter((cell) =>
      this.#labels[cell].toLowerCase().includes(text),
    );
    // In a long list, what is ticked or was named exactly would be hard to find.
    const rank = (/** @type {number} */ cell) =>
      this.#labels[cell].toLowerCase() === text ? 0 : this.#ticked.has(cell) ? 1 : 2;
    this.#listed = this.#labels.length > MOST ? matches.sort((a, b) => rank(a) - rank(b)) : matches;
    this.#rows.replaceChildren();
    this.#rows.scrollTop = 0;
    this.#extend();
    this.#count(matches.length ? "" : " No name matches.");
  }

  #extend() {
    const from = this.#rows.childElementCount;
    const rows = this.#listed.slice(from, from + PAGE).map((cell, index) => {
      const [name, spikes] = [this.#labels[cell], this.#spikes[cell]];
      const box = element("input", {
        type: "checkbox",
        value: cell,
        checked: this.#ticked.has(cell),
        tabindex: from + index ? -1 : 0,
        "aria-label": `${name}, ${counted(spikes, "spike")}`,
      });
      return element("label", {}, box, element("span", {}, name), element("small", {}, COUNT.format(spikes)));
    });
    this.#rows.append(...rows);
  }

  /** @param {HTMLInputElement} box */
  #toggle(box) {
    if (box.checked && this.#ticked.size === MOST) {
      box.checked = false;
      return this.#count(` A fit takes ${MOST} at most: untick one first.`);
    }
    if (box.checked) this.#ticked.add(Number(box.value));
    else this.#ticked.delete(Number(box.value));
    this.#count("");
    this.#changed();
  }

  /** @param {string} remark */
  #count(remark) {
    const tally = `${this.#ticked.size} of ${COUNT.format(this.#labels.length)} ticked.`;
    this.#tally.textContent = tally + (remark || " Beside each, its spikes.");
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    const step = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 }[event.key];
    if (!step) return;
    event.preventDefault();
    const from = this.#listed.indexOf(Number(/** @type {HTMLInputElement} */ (event.target).value));
    const to = Math.max(0, Math.min(this.#listed.length - 1, from + step));
    if (to >= this.#rows.childElementCount) this.#extend();
    this.#rows.children[to].querySelector("input")?.focus();
  }
}

/**
 * @param {number[]} cells
 * @returns {number[]} a handful of them, at random
 */
function drawn(cells) {
  const length = Math.min(HANDFUL, cells.length);
  return Array.from({ length }, () => cells.splice(Math.floor(Math.random() * cells.length), 1)[0]);
}
