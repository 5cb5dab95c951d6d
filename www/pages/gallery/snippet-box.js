// Text to take away, with a button that copies it.

import { copyText } from "../../element/clipboard.js";
import { button, element } from "../../element/dom.js";

export class SnippetBox {
  #code = element("code");
  #status = element("span", { class: "hint", role: "status" });
  #copy;
  #text;
  #copyIsDue = false;

  /**
   * @param {string} what names it for screen readers
   * @param {HTMLElement[]} [more] further buttons
   */
  constructor(what, more = []) {
    this.#text = element("pre", { tabindex: 0, role: "region", "aria-label": what }, this.#code);
    this.#copy = button("Copy", () => this.#toClipboard(), {
      class: "primary",
      "aria-label": `Copy ${what}`,
    });
    const actions = element("div", { class: "actions" }, this.#copy, ...more, this.#status);
    this.element = element("div", { class: "snippet" }, this.#text, actions);
  }

  /**
   * @param {string | null} text null while the settings give none
   * @param {boolean} [provisional] whether its height is still being measured
   */
  show(text, provisional = false) {
    const shown = text ?? "Mend the marked setting to get a snippet.";
    this.#text.ariaBusy = String(provisional);
    this.#copy.disabled = text === null;
    this.#copyIsDue &&= text !== null;
    if (shown !== this.#code.textContent) {
      this.#code.textContent = shown;
      this.tell("");
    }
    if (this.#copyIsDue) void this.#toClipboard();
  }

  /** @param {string} news */
  tell(news) {
    this.#status.textContent = news;
  }

  /** @returns {Promise<void>} */
  async #toClipboard() {
    this.#copyIsDue = this.#text.ariaBusy === "true";
    if (this.#copyIsDue) {
      this.tell("Measuring the figure’s height, then copying…");
    } else if (await copyText(this.#code.textContent ?? "")) {
      this.tell("Copied.");
    } else {
      this.#text.focus();
      getSelection()?.selectAllChildren(this.#code);
      this.tell("The text is selected: copy it with your keyboard or menu.");
    }
  }
}
