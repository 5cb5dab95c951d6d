// Whether the reader is scrolling or dragging. Meanwhile the page's own work comes first.

const SETTLE_MS = 200;

let last = -Infinity;

/** Says that a control has just moved. */
export function noteActivity() {
  last = performance.now();
}

/** @returns {boolean} */
export function isReaderActive() {
  return performance.now() - last < SETTLE_MS;
}

addEventListener("scroll", noteActivity, { capture: true, passive: true });
