// A figure's controls, and which of them show.

import { button, element } from "./dom.js";
import { createField, newSeedButton } from "./fields.js";
import { Player } from "./player.js";
import { Presets } from "./presets.js";

export class Controls {
  #fields;
  #hasFile = false;
  #player;
  #newSeed;
  #more = element("details", {}, element("summary", {}, "More settings"));
  /** @type {string[]} */
  #offered = [];
  /** @type {string[]} */
  #idle = [];

  /**
   * @param {FigureInfo} figure
   * @param {import("./live-figure.js").Actions} actions
   */
  constructor(figure, actions) {
    this.#fields = figure.params.map((param) => ({ param, ...createField(figure.name, param, actions) }));
    this.presets = new Presets(figure, (changes) => {
      this.pause();
      actions.set(changes);
    });
    const reset = button("Reset", () => {
      this.pause();
      actions.reset();
    });

    const clock = figure.params.find((param) => param.speed !== null);
    this.#player = clock && { name: clock.name, control: new Player(figure.name, clock, actions.set) };
    this.#newSeed = newSeedButton(actions);
    /** @type {(advanced: boolean) => HTMLElement} */
    const group = (advanced) => {
      const fields = this.#fields.filter(({ param }) => param.advanced === advanced);
      return element("div", { class: "fields" }, ...fields.map((field) => field.element));
    };
    this.#more.append(group(true));
    const buttons = element(
      "div",
      { class: "buttons" },
      this.#player?.control.element ?? "",
      this.#newSeed,
      reset,
    );
    this.element = element(
      "div",
      { class: "controls", role: "group", "aria-label": "Settings" },
      group(false),
      buttons,
      this.#more,
    );
  }

  /** @param {import("../engine/computation.js").Request} request */
  show({ params, upload }) {
    this.#hasFile = upload !== null;
    for (const { param, show } of this.#fields) show(params[param.name]);
    this.#player?.control.show(params);
    this.presets.show(params);
  }

  /** @param {string[]} names the parameters that the page's author lets the reader change */
  offer(names) {
    this.#offered = names;
    this.#updateVisibility();
  }

  /** @param {string[]} names the parameters that have no effect just now */
  hideIdle(names) {
    if (String(names) === String(this.#idle)) return;
    this.#idle = names;
    this.#updateVisibility();
  }

  pause() {
    this.#player?.control.pause();
  }

  #updateVisibility() {
    /** @type {(name: string) => boolean} */
    const shows = (name) => this.#offered.includes(name) && !this.#idle.includes(name);
    for (const field of this.#fields) field.element.hidden = !shows(field.param.name);
    this.presets.limit(this.#offered, this.#hasFile ? this.#idle : []);
    this.#more.hidden = !this.#fields.some(({ param }) => param.advanced && shows(param.name));
    this.#newSeed.hidden = !shows("seed");
    this.element.hidden = !this.#offered.length;
    if (this.#player) {
      this.#player.control.element.hidden = !shows(this.#player.name);
      if (!shows(this.#player.name)) this.pause();
    }
  }
}
