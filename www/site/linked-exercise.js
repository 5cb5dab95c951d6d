// embed.html?exercise=NAME&seed=7 shows one exercise.

import { LINK_VERSION } from "../element/link.js";

/**
 * @param {URLSearchParams} query
 * @returns {HTMLElement}
 */
export function linkedExercise(query) {
  if ((query.get("v") ?? LINK_VERSION) !== LINK_VERSION)
    throw new Error(`This copy of the site reads only links of format version ${LINK_VERSION}.`);
  const [exercise, seed] = [document.createElement("bps-exercise"), query.get("seed")];
  exercise.setAttribute("name", query.get("exercise") ?? "");
  if (seed !== null) exercise.setAttribute("seed", seed);
  return exercise;
}
