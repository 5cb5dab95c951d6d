// The snippet for one exercise.

import { element } from "../../element/dom.js";
import { LINK_VERSION } from "../../element/link.js";
import { engine } from "../../engine/bridge.js";
import { AddressField } from "./address.js";
import { chips } from "./options.js";
import { SnippetBox } from "./snippet-box.js";
import { attributesOf, FORMS, frameTags, scriptTag } from "./snippets.js";

/** An exercise grows with its hints and its solution, so no one height is right. */
const FRAME = { width: 760, height: 700 };

/** @returns {HTMLElement} */
export function exerciseBuilder() {
  /** @type {import("../../package/types/exercises.js").ExerciseInfo[]} */
  const exercises = engine().wasm.exercises();
  const groups = [...new Set(exercises.map(({ chapter }) => chapter))].map((chapter) => {
    const label = document.querySelector(`.course a[href="${chapter}.html"]`)?.textContent ?? chapter;
    const own = exercises.filter((exercise) => exercise.chapter === chapter);
    const options = own.map(({ name, title, kind }) =>
      element("option", { value: name }, `${title} (${kind})`),
    );
    return element("optgroup", { label }, ...options);
  });
  const menu = element("select", { id: "exercise-name" }, ...groups);
  const forms = chips(
    "Where it goes",
    "exercise-form",
    ["script", "iframe", "link"].map((form) => [form, FORMS[form].label]),
    "script",
  );
  const box = new SnippetBox("the exercise’s snippet");
  const update = () => {
    const { name, title } = exercises[menu.selectedIndex];
    const { site } = address;
    if (site === null) return box.show(null);
    const link = `${site}embed.html?${new URLSearchParams({ exercise: name, v: LINK_VERSION })}`;
    /** @type {Record<string, string>} */
    const texts = {
      script: `${scriptTag(site)}\n<bps-exercise${attributesOf({ name })}></bps-exercise>`,
      iframe: frameTags(link, { title, site, ...FRAME }),
      link,
    };
    box.show(texts[forms.querySelector("input:checked")?.getAttribute("value") ?? "script"]);
  };
  const address = new AddressField("exercise-address", update);
  for (const control of [menu, forms]) control.addEventListener("change", update);
  update();
  const choice = element("div", { class: "field" }, element("label", { for: menu.id }, "Exercise"), menu);
  return element("div", { class: "panel" }, choice, address.element, forms, box.element);
}
