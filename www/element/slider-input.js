// A finger that lands on a slider may only mean to scroll past it. The browser moves the slider at once
// either way, so its input counts only when the finger has gone sideways or has lifted.

const SIDEWAYS_PX = 6;

/**
 * @param {HTMLInputElement} slider
 * @param {() => void} moved
 * @param {() => void} restore puts the slider back after a scroll
 */
export function watchSlider(slider, moved, restore) {
  /** @type {{x: number, y: number, hasInput: boolean} | null} */
  let undecided = null;
  const accept = () => {
    if (undecided?.hasInput) moved();
    undecided = null;
  };
  slider.addEventListener("pointerdown", ({ pointerType, clientX: x, clientY: y }) => {
    undecided = pointerType === "touch" ? { x, y, hasInput: false } : null;
  });
  slider.addEventListener("input", () => (undecided ? (undecided.hasInput = true) : moved()));
  slider.addEventListener("pointermove", ({ clientX, clientY }) => {
    if (!undecided) return;
    if (Math.abs(clientX - undecided.x) > Math.max(SIDEWAYS_PX, Math.abs(clientY - undecided.y))) accept();
  });
  slider.addEventListener("pointerup", accept);
  slider.addEventListener("pointercancel", () => {
    undecided = null;
    restore();
  });
}
