// Works a figure's controls from inside the page.

/** @typedef {import("../www/element/figure-element.js").FigureElement} FigureElement */

/**
 * @param {ParamInfo} param
 * @returns {Value[]} each choice, or values across the range; the default comes last
 */
function valuesOf({ kind, min, max, log, choices, default: initial }) {
  if (kind === "list") return [];
  if (kind === "boolean") return [!initial, initial];
  if (choices) return [...choices.filter((choice) => choice !== initial), initial];
  const [low, high] = [Number(min), Number(max)];
  const at = (/** @type {number} */ share) =>
    log && low > 0 ? low * (high / low) ** share : low + (high - low) * share;
  const values = [0.05, 0.35, 0.65, 0.95].map(at).map(kind === "integer" ? Math.round : Number);
  return [...new Set(values)].filter((value) => value !== initial).concat(Number(initial));
}

/**
 * In the page: makes each change in turn, as soon as the one before has been painted.
 * @param {Element} element
 * @param {Params[]} changes
 * @returns {Promise<number[]>} milliseconds to the end of the first frame that shows it; a refused change has none
 */
export async function timeChanges(element, changes) {
  const figure = /** @type {FigureElement} */ (element);
  const times = [];
  for (const change of changes) {
    const before = performance.now();
    const done = new AbortController();
    const painted = await new Promise((resolve) => {
      figure.addEventListener("bps-paint", () => resolve(true), { signal: done.signal });
      const watch = setInterval(() => figure.dataset.state === "error" && resolve(false), 100);
      done.signal.onabort = () => clearInterval(watch);
      figure.params = change;
    });
    done.abort();
    if (!painted) continue;
    // The canvas is filled in the frame that follows the event.
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    times.push(performance.now() - before);
  }
  return times;
}

/**
 * @param {FigureInfo} figure
 * @returns {Params[]} that move every control through its range and back
 */
export function changesOf({ params }) {
  return params.flatMap((param) => valuesOf(param).map((value) => ({ [param.name]: value })));
}
