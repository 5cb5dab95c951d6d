// What a student hands in: answers, never marks. As a file it is JSON; as text, that JSON in base 64.

import { expect, FORMAT_VERSION, isTime, readDocument, readEffort } from "../exercise/records.js";
import { folded, LONGEST_NAME, queryOf, readAssignment, tidied } from "./assignment.js";

const FORMAT = "bits-per-spike-hand-in";
const [BEGIN, END] = ["[BEGIN HAND-IN]", "[END HAND-IN]"];
const OPENING = /\[BEGIN\s+HAND-IN\]/;
const CLOSING = /\[END\s+HAND-IN\]/;

/**
 * @param {HandIn} handIn
 * @returns {string}
 */
export function writeHandIn({ assignment, student, saved, work }) {
  const head = { format: FORMAT, version: FORMAT_VERSION, assignment: queryOf(assignment) };
  return JSON.stringify({ ...head, student, saved, work: work.map(readEffort) });
}

/**
 * @param {string} json
 * @returns {string} a block that survives mail programs, which wrap lines and curl quotes
 */
export function asText(json) {
  const encoded = btoa(
    Array.from(new TextEncoder().encode(json), (byte) => String.fromCharCode(byte)).join(""),
  );
  return [BEGIN, ...(encoded.match(/.{1,64}/g) ?? []), END].join("\n");
}

/**
 * @param {string} text a file's, or whatever was pasted
 * @returns {string[]} each hand-in in it, still unread; the text itself if none is recognised
 */
export function splitHandIns(text) {
  // A file is one document, whatever its texts hold.
  if (/^\{.*\}$/s.test(text) && text.indexOf(FORMAT) === text.lastIndexOf(FORMAT)) return [text];
  const starts = new RegExp(
    `(?=${OPENING.source}|\\{\\s*"format"\\s*:\\s*"${FORMAT}")|(?<=${CLOSING.source})`,
  );
  const parts = text.split(starts).map((part) => part.trim());
  const found = parts.filter((part) => OPENING.test(part) || CLOSING.test(part) || part.includes(FORMAT));
  const withoutLastWords = (/** @type {string} */ part) =>
    part.startsWith("{") ? part.slice(0, part.lastIndexOf("}") + 1) || part : part;
  return found.length ? found.map(withoutLastWords) : [text.trim()];
}

/**
 * @param {string} block
 * @returns {string}
 */
function fromText(block) {
  try {
    const [body, after] = block.replace(OPENING, "").split(CLOSING);
    expect(after !== undefined, "its end");
    // A reply puts ">" before each line, and a course platform may turn the lines into HTML.
    const bytes = Uint8Array.from(atob(body.replace(/<[^<>]*>|&#?\w+;|[\s>]/g, "")), (letter) =>
      letter.charCodeAt(0),
    );
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    throw new Error("It is damaged or cut short.");
  }
}

/**
 * Any score or seed in the text is left behind here.
 * @param {string} text one part from `splitHandIns`
 * @param {ExerciseInfo[]} catalogue
 * @returns {HandIn}
 */
export function readHandIn(text, catalogue) {
  const json = (OPENING.test(text) || CLOSING.test(text)) && !text.startsWith("{") ? fromText(text) : text;
  const { assignment, student, saved, work } = readDocument(json, FORMAT, "a hand-in");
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
