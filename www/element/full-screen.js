// A figure over the whole screen. A modal dialog covers the window from inside any slide or box, and
// keeps the focus; the Fullscreen API, where it is allowed, then takes that to the screen's edges.

import { button, element } from "./dom.js";

const REPAINT_MS = 500;

export class FullScreen {
  dialog = element("dialog", { "aria-labelledby": "title" });
  button = button("Full screen", () => (this.dialog.open ? this.dialog.close() : this.#open()), {
    class: "full-screen",
  });
  #card;

  /** @param {HTMLElement} card a sibling of the dialog, into which it moves */
  constructor(card) {
    this.#card = card;
    this.dialog.addEventListener("close", () => this.#restore());
    card.addEventListener("fullscreenchange", () => card.matches(":fullscreen") || this.dialog.close());
    // The page behind is out of sight, so its shortcuts must not act.
    this.dialog.addEventListener("keydown", (event) => event.stopPropagation());
  }

  #open() {
    // The page keeps its length, and so its place.
    this.dialog.parentElement?.style.setProperty("height", `${this.#card.offsetHeight}px`);
    this.dialog.append(this.#card);
    this.button.textContent = "Exit full screen";
    this.dialog.showModal();
    this.button.focus();
    // Slides may already have the screen, and should keep it afterwards.
    if (document.fullscreenElement) return;
    const keepToWindow = () => this.dialog.classList.toggle("confined", window !== top);
    if (document.fullscreenEnabled) this.#card.requestFullscreen?.().catch(keepToWindow);
    else keepToWindow();
  }

  #restore() {
    if (this.dialog.open) return;
    // Moving the card also gives the screen back.
    this.dialog.before(this.#card);
    this.dialog.parentElement?.style.removeProperty("height");
    this.dialog.classList.remove("confined");
    this.button.textContent = "Full screen";
    this.button.focus();
    // The plot takes its own height again only at its next paint.
    const regrowth = new ResizeObserver(() => {
      if (this.button.matches(":focus-visible"))
        this.button.scrollIntoView({ block: "nearest", behavior: "instant" });
    });
    regrowth.observe(this.#card);
    setTimeout(() => regrowth.disconnect(), REPAINT_MS);
  }
}
