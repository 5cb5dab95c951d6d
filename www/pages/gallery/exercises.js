// The snippet for one exercise.

import { element } from "../../element/dom.js";
import { engine } from "../../engine/bridge.js";
import { AddressField } from "./address.js";
import { SnippetBox } from "./snippet-box.js";
import { attributesOf, scriptTag } from "./snippets.js";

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
  const box = new SnippetBox("the exercise’s snippet");
  const update = () => {
    const tag = `<bps-exercise${attributesOf({ name: menu.value })}></bps-exercise>`;
    box.show(address.site === null ? null : `${scriptTag(address.site)}\n${tag}`);
  };
  const address = new AddressField("exercise-address", update);
  menu.addEventListener("change", update);
  update();
  const choice = element("div", { class: "field" }, element("label", { for: menu.id }, "Exercise"), menu);
  return element("div", { class: "panel" }, choice, address.element, box.element);
}
