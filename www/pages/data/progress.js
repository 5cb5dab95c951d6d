// A bar at the foot of the screen for slow work, with a way to stop it.

import { button, element } from "../../element/dom.js";
import { part } from "./parts.js";

export class Progress {
  #text = element("span");
  #bar = element("progress", { max: 1 });
  #action = () => {};
  #button = button("", () => this.#action());
  #element = element("div", { hidden: true }, this.#text, this.#bar, this.#button);

  constructor() {
    part("progress").append(this.#element);
  }

  /**
   * @param {string} text
   * @param {number} share from 0 to 1
   * @param {string} label of the button
   * @param {() => void} action
   */
  show(text, share, label, action) {
    this.#text.textContent = this.#bar.ariaLabel = text;
    this.#bar.value = share;
    this.#button.textContent = label;
    this.#action = action;
    this.#element.hidden = false;
  }

  hide() {
    this.#element.hidden = true;
  }
}
