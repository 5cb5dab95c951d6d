// embed.html: the figure that the link names, with the link's settings.

import { element, messageOf } from "../element/dom.js";
import { linkedAttributes } from "../element/link.js";
import { HEIGHT, isMessage, MEASURE } from "./height.js";
import { linkedExercise } from "./linked-exercise.js";
import { startTheme } from "./theme-switch.js";

const query = new URLSearchParams(location.search);
startTheme(query.get("theme"));
document.documentElement.classList.toggle("framed", window !== parent);

addEventListener("DOMContentLoaded", () => {
  const main = document.querySelector("main");
  try {
    main?.append(query.has("exercise") ? linkedExercise(query) : linkedFigure());
  } catch (error) {
    main?.append(element("p", { class: "alert", role: "alert" }, messageOf(error)));
  }
  if (window !== parent) reportHeight();
});

/** @returns {HTMLElement} */
function linkedFigure() {
  const figure = document.createElement("bps-figure");
  for (const [name, text] of Object.entries(linkedAttributes(query))) figure.setAttribute(name, text);
  const standIn = stillOf(query.get("figure") ?? "");
  figure.append(...standIn);
  const onceLive = () => {
    for (const part of standIn) part.remove();
    document.title = `${figure.shadowRoot?.querySelector("#title")?.textContent} · ${document.title}`;
  };
  figure.addEventListener("bps-paint", onceLive, { once: true });
  return figure;
}

/**
 * @param {string} name
 * @returns {HTMLElement[]} nothing for an unknown figure
 */
function stillOf(name) {
  const alt = document.getElementById(name)?.closest(".stills > *")?.getAttribute("aria-label");
  if (!alt) return [];
  return [
    // Being lazy, it is fetched only if it is shown.
    element("img", { slot: "still", loading: "lazy", src: `assets/stills/${name}.svg`, alt }),
    element("p", { slot: "still" }, "This still shows the figure's default settings."),
  ];
}

function reportHeight() {
  const report = () => {
    // The frame keeps its height until there is a figure, or a message, to fit it to.
    if (document.querySelector('[data-state="loading"]')) return;
    const height = Math.ceil(document.body.getBoundingClientRect().height);
    if (height) parent.postMessage({ ...HEIGHT, height }, "*");
  };
  new ResizeObserver(report).observe(document.body);
  addEventListener("bps-paint", report, { once: true });
  addEventListener("message", (event) => event.source === parent && isMessage(event, MEASURE) && report());
}
