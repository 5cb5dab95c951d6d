// embed.html?exercise=NAME&seed=7 shows one exercise.

import { linkedAttributes } from "../element/link.js";

/**
 * The link is read like a figure's, and the exercise checks its own attributes.
 * @param {URLSearchParams} query
 * @returns {HTMLElement}
 */
export function linkedExercise(query) {
  const pairs = [...query].map(([key, text]) => [key === "exercise" ? "figure" : key, text]);
  const exercise = document.createElement("bps-exercise");
  for (const pair of Object.entries(linkedAttributes(new URLSearchParams(pairs))))
    exercise.setAttribute(...pair);
  return exercise;
}
