// Building elements. Strings always become text, never markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number | boolean | null>} [attributes] false and null are left out
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value !== null) made.setAttribute(name, value === true ? "" : String(value));
  }
  made.append(...children);
  return made;
}

/**
 * @param {string} label
 * @param {() => unknown} action
 * @param {Record<string, string>} [attributes]
 * @returns {HTMLButtonElement}
 */
export function button(label, action, attributes = {}) {
  const made = element("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", () => action());
  return made;
}

/**
 * @param {unknown} error
 * @returns {string}
 */
export function messageOf(error) {
  return error instanceof Error ? error.message : String(error);
}

/**
 * The presses, rightwards and upwards, that a key stands for. Shift and the page keys make ten.
 * @param {KeyboardEvent} event
 * @returns {Point | null}
 */
export function pressesOf(event) {
  /** @type {Record<string, Point | undefined>} */
  const keys = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowDown: [0, -1],
    ArrowUp: [0, 1],
    PageDown: [0, -10],
    PageUp: [0, 10],
    Home: [-1000, 0],
    End: [1000, 0],
  };
  const presses = keys[event.key];
  if (!presses || event.altKey || event.ctrlKey || event.metaKey) return null;
  return event.shiftKey ? [10 * presses[0], 10 * presses[1]] : presses;
}

/**
 * @param {Element | null} inner
 * @returns {boolean} whether it, or anything around it, is moved or scaled, as a slide is
 */
export function isTransformed(inner) {
  if (!inner) return false;
  const { transform, scale, translate } = getComputedStyle(inner);
  if ([transform, scale, translate].some((value) => value && value !== "none")) return true;
  return isTransformed(inner.parentNode instanceof ShadowRoot ? inner.parentNode.host : inner.parentElement);
}

/**
 * Puts an element that lies over the canvas at one of the plot's pixels.
 * @param {HTMLElement} overlay
 * @param {Point} at
 * @param {Drawing} drawing
 */
export function placeAt(overlay, [x, y], { width, height }) {
  overlay.style.left = `${(100 * x) / width}%`;
  overlay.style.top = `${(100 * y) / height}%`;
}
