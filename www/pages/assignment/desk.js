// One student's exercises for one assignment, and the panel from which they are handed in.

import { fileStem, folded, queryOf, seedOf } from "../../classroom/assignment.js";
import { readHandIn, writeHandIn } from "../../classroom/hand-in.js";
import { asText, splitHandIns } from "../../classroom/hand-in-text.js";
import { copyFrom, field, row } from "../../classroom/page.js";
import { button, element, messageOf } from "../../element/dom.js";
import { ASSIGNED, HANDING_IN } from "../../exercise/assigned.js";
import { Book } from "../../exercise/book.js";
import { fileButton, saveText, textOf } from "../../exercise/files.js";
import { storageWarnings } from "../../exercise/progress-tools.js";

export class Desk {
  #assignment;
  #catalogue;
  #seed;
  #book;
  /** The work as it was last handed in from this page. */
  #handedIn = "";
  #tally = element("p");
  #warnings = element("div", { class: "panel" });
  #status = element("p", { role: "status" });
  #text = element("textarea", { readonly: true, rows: 5 });
  #textField = field("Your hand-in as text", this.#text);

  /**
   * @param {Assignment} assignment
   * @param {string} student
   * @param {ExerciseInfo[]} catalogue
   */
  constructor(assignment, student, catalogue) {
    this.student = student;
    this.#assignment = assignment;
    this.#catalogue = catalogue;
    this.#seed = seedOf(assignment, student);
    const whose = JSON.stringify([queryOf(assignment), folded(student)]);
    this.#book = new Book(`bits-per-spike:assignment:v1:${whose}`, this.#seed);
    const exercises = assignment.exercises.map((name) => {
      const exercise = document.createElement("bps-exercise");
      exercise.setAttribute("name", name);
      exercise.setAttribute("seed", String(this.#seed));
      Reflect.set(exercise, ASSIGNED, { book: this.#book, rules: assignment });
      return exercise;
    });
    const advice =
      "Nothing is sent from this page: give the file or the text to your teacher. To go on at another computer, load your file there.";
    const panel = element(
      "section",
      { class: "panel" },
      element("h2", {}, "Hand in"),
      this.#tally,
      row(
        button("Download hand-in", () => this.#download(), { class: "main" }),
        button("Copy as text", () => this.#copy()),
        fileButton("Load an earlier hand-in", ([file]) => this.#load(file)),
      ),
      this.#textField,
      this.#status,
      element("small", {}, advice),
    );
    this.elements = [this.#warnings, ...exercises, panel];
    this.#textField.hidden = true;
    this.#book.addEventListener("change", () => this.#show());
    addEventListener("beforeunload", (event) => {
      const wouldBeLost = !this.#book.isSaved && this.#book.progress.records.length > 0;
      if (wouldBeLost && this.#isAhead()) event.preventDefault();
    });
    this.#show();
  }

  /** @returns {ExerciseRecord[]} */
  #work() {
    return this.#assignment.exercises.map((name) => this.#book.record(name, this.#seed));
  }

  /** @returns {boolean} whether there is work that no hand-in holds */
  #isAhead() {
    return this.#handedIn !== JSON.stringify(this.#work());
  }

  #show() {
    const work = this.#work();
    const open = work.filter(({ attempts, solutionAt }) => !attempts.length && !solutionAt);
    const titles = open.map(({ exercise }) => this.#catalogue.find(({ name }) => name === exercise)?.title);
    const rest = open.length && open.length < work.length ? ` Still open: ${titles.join("; ")}.` : "";
    this.#tally.textContent = `You have answered ${work.length - open.length} of ${work.length}.${rest}`;
    const warnings = storageWarnings(this.#book, "Download your hand-in before you leave or reload.");
    this.#warnings.replaceChildren(...warnings);
    this.#warnings.hidden = !warnings.length;
    if (this.#handedIn && this.#isAhead()) {
      this.#textField.hidden = true;
      this.#status.textContent = "You have done more since your last hand-in. Make a new one.";
    }
  }

  /** @returns {string} */
  #handIn() {
    this.#book.dispatchEvent(new Event(HANDING_IN));
    const work = this.#work();
    this.#handedIn = JSON.stringify(work);
    return writeHandIn({
      assignment: this.#assignment,
      student: this.student,
      saved: new Date().toJSON(),
      work,
    });
  }

  #download() {
    const name = `hand-in_${fileStem(this.#assignment.title, this.student)}.json`;
    saveText(name, this.#handIn());
    this.#confirm(`Look for ${name} among your downloads.`);
  }

  /** @returns {Promise<void>} */
  async #copy() {
    this.#text.value = asText(this.#handIn());
    this.#textField.hidden = false;
    this.#confirm(await copyFrom(this.#text));
  }

  /** @param {string} where the hand-in went */
  #confirm(where) {
    const isEmpty = this.#work().every(({ attempts }) => !attempts.length);
    const warning = " It holds no answers. If you worked in another browser, hand in from there.";
    this.#status.textContent = where + (isEmpty ? warning : "");
  }

  /**
   * @param {File} file
   * @returns {Promise<void>}
   */
  async #load(file) {
    try {
      const { assignment, student, saved, work } = readHandIn(
        splitHandIns(await textOf(file))[0],
        this.#catalogue,
      );
      if (queryOf(assignment) !== queryOf(this.#assignment))
        throw new Error(`It is for another assignment, “${assignment.title}”.`);
      if (folded(student) !== folded(this.student)) throw new Error(`It is the work of “${student}”.`);
      this.#book.add(work.map((effort) => ({ ...effort, seed: this.#seed, updated: saved })));
      this.#status.textContent = "Its answers were merged with those here.";
    } catch (error) {
      this.#status.textContent = `${file.name} was not loaded. ${messageOf(error)}`;
    }
  }
}
