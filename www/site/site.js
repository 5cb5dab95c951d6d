// What a lesson page does besides its figures: the theme switch, and phrases that set a figure.

import { offerWayBack } from "./way-back.js";
import { connectThemeSwitch, startTheme } from "./theme-switch.js";

startTheme();
addEventListener("DOMContentLoaded", () => connectThemeSwitch(document.querySelector("#theme")));

addEventListener("click", (event) => {
  const link = event.target instanceof Element ? event.target.closest("a.sets-figure") : null;
  if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const figure = nearestFigure(link);
  if (!figure) return;
  event.preventDefault();
  Object.assign(figure, { params: JSON.parse(link.dataset.params ?? "{}") });
  const { top, bottom } = figure.getBoundingClientRect();
  if (top >= 0 && bottom <= innerHeight) return;
  figure.scrollIntoView({ block: bottom - top < innerHeight ? "nearest" : "start" });
  offerWayBack(link);
});

/**
 * A page may show one figure twice.
 * @param {HTMLAnchorElement} link
 * @returns {Element | undefined}
 */
function nearestFigure(link) {
  const here = link.getBoundingClientRect().top;
  /** @type {(figure: Element) => number} */
  const gap = (figure) => {
    const { top, bottom } = figure.getBoundingClientRect();
    return Math.max(top - here, here - bottom);
  };
  return [...document.querySelectorAll(`bps-figure[name="${link.dataset.figure}"]`)].sort(
    (a, b) => gap(a) - gap(b),
  )[0];
}
