// Whether a handle or a slider of a figure is being dragged.

/**
 * @param {HTMLElement} figure
 * @param {() => void} ended
 * @returns {() => boolean}
 */
export function watchDragging(figure, ended) {
  let dragging = false;
  /** @param {PointerEvent} event */
  const follow = ({ type, buttons, target }) => {
    const slides = target instanceof Element && target.matches('[type="range"], .overlay, .overlay *');
    const was = dragging;
    dragging = type === "pointermove" && buttons === 1 && slides;
    if (was && !dragging) ended();
  };
  for (const type of /** @type {const} */ (["pointermove", "pointerup", "pointercancel", "pointerleave"]))
    figure.addEventListener(type, follow, { passive: true });
  return () => dragging;
}
