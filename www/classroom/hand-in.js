// What a student hands in: answers, never marks. As a file it is JSON; as text, that JSON in base 64.

import { expect, FORMAT_VERSION, isTime, readDocument, readEffort } from "../exercise/records.js";
import { inAscii } from "../site/ascii.js";
import { folded, LONGEST_NAME, queryOf, readAssignment, tidied } from "./assignment.js";
import { FORMAT, jsonOf } from "./hand-in-text.js";

/**
 * @param {HandIn} handIn
 * @returns {string} in ASCII, so that an editor's encoding cannot change the name, and with it the seed
 */
export function writeHandIn({ assignment, student, saved, work }) {
  const head = { format: FORMAT, version: FORMAT_VERSION, assignment: queryOf(assignment) };
  return inAscii(JSON.stringify({ ...head, student, saved, work: work.map(readEffort) }));
}

/**
 * Any score or seed in the text is left behind here.
 * @param {string} text one part from `splitHandIns`
 * @param {ExerciseInfo[]} catalogue
 * @returns {HandIn}
 */
export function readHandIn(text, catalogue) {
  const { assignment, student, saved, work } = readDocument(jsonOf(text), FORMAT, "a hand-in");
  expect(typeof assignment === "string", "the assignment");
  expect(typeof student === "string" && folded(student) && student.length <= 3 * LONGEST_NAME, "the name");
  expect(isTime(saved), "its time");
  expect(Array.isArray(work), "the list of answers");
  const efforts = work.map(readEffort);
  expect(new Set(efforts.map(({ exercise }) => exercise)).size === efforts.length, "the list of answers");
  return {
    assignment: readAssignment(assignment, catalogue),
    student: tidied(student),
    saved,
    work: efforts,
  };
}
