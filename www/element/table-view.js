// The plotted numbers as tables.

import { tables } from "#wasm";
import { button, element } from "./dom.js";

const MOST_ROWS = 300;
/** An open table follows a drag at this pace, so that the plot stays quick. */
const REFRESH_MS = 150;

export class TableView {
  element = element("div", {
    class: "tables",
    role: "region",
    "aria-label": "Plotted values",
    tabindex: 0,
    hidden: true,
  });
  toggle = button("Show as table", () => this.#flip(), { "aria-expanded": "false" });
  /** @type {Uint8Array | null} */
  #scene = null;
  #refreshDue = false;

  /** @param {Uint8Array} scene */
  show(scene) {
    this.#scene = scene;
    if (this.element.hidden || this.#refreshDue) return;
    this.#refreshDue = true;
    setTimeout(() => this.#refresh(), REFRESH_MS);
  }

  #flip() {
    this.element.hidden = !this.element.hidden;
    this.toggle.ariaExpanded = String(!this.element.hidden);
    this.toggle.textContent = this.element.hidden ? "Show as table" : "Hide table";
    this.#refresh();
  }

  #refresh() {
    this.#refreshDue = false;
    /** @type {Table[]} */
    const shown = this.#scene && !this.element.hidden ? tables(this.#scene) : [];
    this.element.replaceChildren(...shown.map(tableElement));
  }
}

/**
 * @param {Table} table
 * @returns {HTMLTableElement}
 */
function tableElement({ title, columns, rows }) {
  const cut = rows.length > MOST_ROWS ? ` (first ${MOST_ROWS} of ${rows.length} rows; the CSV has all)` : "";
  const body = rows
    .slice(0, MOST_ROWS)
    .map(([heading, ...cells]) =>
      element(
        "tr",
        {},
        element("th", { scope: "row" }, heading),
        ...cells.map((cell) => element("td", {}, cell)),
      ),
    );
  const head = element("tr", {}, ...columns.map((column) => element("th", { scope: "col" }, column)));
  return element(
    "table",
    {},
    element("caption", {}, title + cut),
    element("thead", {}, head),
    element("tbody", {}, ...body),
  );
}
