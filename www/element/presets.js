// The buttons that set a figure to a telling case: its defaults, changed by the preset's query.

import { presetValues } from "#wasm";
import { button, element } from "./dom.js";

export class Presets {
  #figure;
  #presets;
  /** @type {string[]} */
  #offered = [];

  /**
   * @param {FigureInfo} figure
   * @param {(changes: Params) => void} set
   */
  constructor(figure, set) {
    this.#figure = figure;
    this.#presets = figure.presets.map(({ label, query }) => {
      const names = [...new URLSearchParams(query).keys()];
      /** @type {Params} */
      const values = presetValues(figure.name, query);
      const apply = () => set(Object.fromEntries(this.#reach(names).map(({ name }) => [name, values[name]])));
      return { chip: button(label, apply), names, values };
    });
    const chips = this.#presets.map(({ chip }) => chip);
    this.element = element("div", { class: "presets", role: "group", "aria-label": "Presets" }, ...chips);
  }

  /** @param {Params} params */
  show(params) {
    // A preset stays lit while time runs or the seed changes, unless presets differ in just that.
    /** @type {(param: ParamInfo) => boolean} */
    const tells = ({ name, speed }) =>
      (speed === null && name !== "seed") || this.#presets.some(({ names }) => names.includes(name));
    for (const { chip, names, values } of this.#presets) {
      const telling = this.#reach(names).filter(tells);
      chip.ariaPressed = String(telling.every(({ name }) => String(values[name]) === String(params[name])));
    }
  }

  /**
   * @param {string[]} offered the parameters that the reader may change
   * @param {string[]} overruled the parameters whose place a file has taken
   */
  limit(offered, overruled) {
    this.#offered = offered;
    for (const { chip, names } of this.#presets) {
      const inert = overruled.length > 0 && names.every((name) => overruled.includes(name));
      chip.hidden = inert || !offered.length || !names.every((name) => offered.includes(name));
    }
    this.element.hidden = this.#presets.every(({ chip }) => chip.hidden);
  }

  /**
   * @param {string[]} names those in a preset's query
   * @returns {ParamInfo[]} all that the preset sets
   */
  #reach(names) {
    return this.#figure.params.filter(
      ({ name, sticky }) => this.#offered.includes(name) && (!sticky || names.includes(name)),
    );
  }
}
