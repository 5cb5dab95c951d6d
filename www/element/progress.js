// How far a slow figure has got, and a way to stop it.

import { button, element } from "./dom.js";

export class Progress {
  paused = false;
  #bar = element("progress", { max: 1, value: 0, "aria-label": "Computing" });
  #button;

  /** @param {(paused: boolean) => void} pauseWork */
  constructor(pauseWork) {
    this.#button = button("", () => {
      this.paused = !this.paused;
      pauseWork(this.paused);
      this.#label();
    });
    this.element = element("div", { class: "progress", hidden: true }, this.#bar, this.#button);
  }

  /** New settings always compute. */
  restart() {
    this.paused = false;
  }

  /**
   * @param {number} progress from 0 to 1
   * @param {boolean} refining whether a coarse scene for these settings is on show
   */
  show(progress, refining) {
    this.#bar.value = progress;
    this.element.hidden = progress === 1;
    this.#button.hidden = !refining;
    this.#label();
  }

  #label() {
    this.#button.textContent = `${this.paused ? "Resume" : "Pause"} at ${Math.floor(100 * this.#bar.value)}%`;
  }
}
