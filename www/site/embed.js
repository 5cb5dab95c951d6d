// embed.html: the figure that the link names, with the link's settings.

import { element, messageOf } from "../element/dom.js";
import { LINK_VERSION } from "../element/link.js";
import { isParameterName, kebabCase } from "../element/names.js";
import { linkedExercise } from "./linked-exercise.js";
import { startTheme } from "./theme-switch.js";

/** Mail and social sites add these to any link. */
const TRACKING = /^(utm_|fbclid$|gclid$)/;

const query = new URLSearchParams(location.search);
startTheme(query.get("theme"));

addEventListener("DOMContentLoaded", () => {
  const main = document.querySelector("main");
  try {
    main?.append(query.has("exercise") ? linkedExercise(query) : linkedFigure());
  } catch (error) {
    main?.append(element("p", { class: "alert", role: "alert" }, messageOf(error)));
  }
});

/** @returns {HTMLElement} */
function linkedFigure() {
  const version = query.get("v") ?? LINK_VERSION;
  if (version !== LINK_VERSION) {
    throw new Error(
      `This link has format version "${version}", but this copy of the site reads version ${LINK_VERSION}.`,
    );
  }
  const figure = document.createElement("bps-figure");
  figure.setAttribute("name", query.get("figure") ?? "");
  for (const [key, text] of query) {
    if (["figure", "v", "theme"].includes(key) || TRACKING.test(key)) continue;
    const attribute = kebabCase(key);
    // A link is anyone's text: it may set parameters, but never a style or an event handler.
    const harmless = /^[a-z][a-z0-9-]*$/.test(attribute) && !/^on[a-z]/.test(attribute);
    if (key !== "controls" && !(harmless && isParameterName(attribute))) {
      throw new Error(
        `Unknown parameter "${key}" in this link. Allowed: figure, controls, theme and the figure's own parameters.`,
      );
    }
    figure.setAttribute(attribute, text);
  }
  const nameThePage = () =>
    (document.title = `${figure.shadowRoot?.querySelector("#title")?.textContent} · ${document.title}`);
  figure.addEventListener("bps-paint", nameThePage, { once: true });
  return figure;
}
