// What a student is told about storage, and the buttons that export and import progress.

import { button, element, messageOf } from "../element/dom.js";
import { fileButton, saveText, textOf } from "./files.js";
import { readProgress, writeProgress } from "./records.js";

/** @typedef {import("./book.js").Book} Book */

/**
 * @param {Book} book
 * @param {string} remedy what to do if nothing is saved
 * @returns {HTMLElement[]} nothing if all is well
 */
export function storageWarnings(book, remedy) {
  const blocked = `Nothing is saved, because this browser's storage is blocked or full. ${remedy}`;
  const warnings = book.isSaved ? [] : [element("p", { class: "warning" }, blocked)];
  const kept = book.unreadable.map(({ text }) => text);
  if (kept.length) {
    const cause = "Some stored work is damaged or from a newer version. It is kept aside, untouched. ";
    const save = () => saveText("bits-per-spike-unreadable.txt", kept.join("\n"), "text/plain");
    warnings.push(element("p", { class: "warning" }, cause, button("Download it", save)));
  }
  return warnings;
}

/**
 * @param {Book} book
 * @returns {HTMLElement}
 */
export function progressTools(book) {
  const status = element("span", { role: "status" });
  const importFile = async (/** @type {File[]} */ [file]) => {
    try {
      const { records } = readProgress(await textOf(file));
      book.add(records);
      const count = new Set(records.map(({ exercise }) => exercise)).size;
      status.textContent = `Your work on ${count} exercise${count === 1 ? "" : "s"} was merged with what was here.`;
    } catch (error) {
      status.textContent = `${file.name} was not imported. ${messageOf(error)}`;
    }
  };
  return element(
    "div",
    { class: "row" },
    button("Export progress", () => saveText("bits-per-spike-progress.json", writeProgress(book.progress))),
    fileButton("Import progress", importFile),
    status,
  );
}
