// How a student stands with one exercise. It is worked out from the answers, and never stored.

import { countedAnswers } from "./records.js";

/**
 * @typedef {object} Standing
 * @property {Answer} [answer] the right one if there is one, else the last that counts
 * @property {Verdict} [verdict] on that answer
 * @property {number} triesLeft
 * @property {boolean} closed whether it takes no more answers
 */

/**
 * @param {ExerciseInfo["kind"]} kind
 * @param {Effort} effort
 * @param {Rules} rules
 * @param {(answer: Answer) => Verdict} mark
 * @returns {Standing}
 */
export function standingOf(kind, effort, rules, mark) {
  const answers = countedAnswers(kind, effort, rules);
  const answer = answers.findLast((each) => mark(each).right) ?? answers.at(-1);
  const verdict = answer === undefined ? undefined : mark(answer);
  const tries = kind === "predict" ? 1 : (kind === "calculate" && rules.tries) || Infinity;
  const triesLeft = tries - answers.length;
  return { answer, verdict, triesLeft, closed: !!verdict?.right || !triesLeft || !!effort.solutionAt };
}
