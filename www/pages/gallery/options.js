// The builder's own settings: which controls show, the theme, the column's width and the form.

import { button, element } from "../../element/dom.js";
import { FORMS } from "./snippets.js";

const WIDTH = { least: 320, usual: 760, most: 1400 };

/**
 * @param {string} legend
 * @param {string} name
 * @param {[value: string, label: string][]} choices
 * @param {string} chosen
 * @returns {HTMLFieldSetElement}
 */
export function chips(legend, name, choices, chosen) {
  const options = choices.map(([value, label]) =>
    element("label", {}, element("input", { type: "radio", name, value, checked: value === chosen }), label),
  );
  return element(
    "fieldset",
    {},
    element("legend", {}, legend),
    element("div", { class: "chips" }, ...options),
  );
}

export class Options {
  #width = element("input", {
    id: "column-width",
    type: "number",
    min: WIDTH.least,
    max: WIDTH.most,
    required: true,
  });
  #widthNote = element("p", { id: "column-width-note", class: "hint" });
  #widthField;

  /**
   * @param {FigureInfo} figure
   * @param {{controls: string[], theme: string}} start
   * @param {HTMLElement} address
   * @param {() => void} changed
   */
  constructor(figure, start, address, changed) {
    const boxes = figure.params.map(({ name }) =>
      element("input", {
        type: "checkbox",
        name: "control",
        value: name,
        checked: start.controls.includes(name),
      }),
    );
    /** @type {(label: string, checked: boolean) => HTMLElement} */
    const tickAll = (label, checked) =>
      button(label, () => {
        for (const box of boxes) box.checked = checked;
        changed();
      });
    const controls = element(
      "fieldset",
      { class: "offered" },
      element("legend", {}, "Controls that readers get"),
      element(
        "div",
        { class: "ticks" },
        ...boxes.map((box, index) => element("label", {}, box, figure.params[index].label)),
      ),
      element("div", { class: "actions" }, tickAll("All", true), tickAll("None", false)),
    );
    /** @type {[string, string][]} */
    const themes = Object.entries({ auto: "As the reader’s", light: "Light", dark: "Dark" });
    /** @type {[string, string][]} */
    const forms = Object.entries(FORMS).map(([value, { label }]) => [value, label]);
    this.#width.valueAsNumber = WIDTH.usual;
    this.#width.setAttribute("aria-describedby", this.#widthNote.id);
    const widthLabel = element("label", { for: this.#width.id }, "Width in pixels");
    this.#widthField = element("div", { class: "field" }, widthLabel, this.#width, this.#widthNote);
    this.element = element(
      "form",
      { class: "options", "aria-label": "How to embed it" },
      controls,
      chips("Theme", "theme", themes, start.theme),
      address,
      chips("Where it goes", "form", forms, "script"),
      this.#widthField,
    );
    this.element.addEventListener("input", changed);
    this.element.addEventListener("submit", (event) => event.preventDefault());
  }

  /** @returns {{controls: string[], theme: string, form: import("./snippets.js").Form, width: number | null}} */
  read() {
    const fields = new FormData(this.element);
    const form = FORMS[String(fields.get("form"))];
    const isValid = this.#width.validity.valid || !form.sized;
    this.#widthField.hidden = !form.sized;
    this.#width.ariaInvalid = isValid ? null : "true";
    this.#widthNote.textContent = isValid
      ? "The height is measured for this width."
      : `The width must be a whole number from ${WIDTH.least} to ${WIDTH.most}.`;
    return {
      controls: fields.getAll("control").map(String),
      theme: String(fields.get("theme")),
      form,
      width: isValid ? Math.min(this.#width.valueAsNumber, form.widest ?? Infinity) : null,
    };
  }
}
