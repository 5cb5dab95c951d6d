// A student's records, in the browser's storage or, where that is blocked, in memory.
//
// Every change starts from what is stored just then, so tabs do not undo each other. A stored text
// that cannot be read stays where it is, and the book moves on to the next key: KEY, KEY#2, ...

import { merged, readProgress, writeProgress } from "./records.js";

export const PRACTICE_KEY = "bits-per-spike:progress:v1";

/** @typedef {{key: string, text: string, progress?: Progress}} Slot */

/** Fires "change" when its records change, here or in another tab. */
export class Book extends EventTarget {
  #key;
  #seed;
  /** @type {ExerciseRecord[]} all that there was when storage last refused a write */
  #unsaved = [];
  /** @type {Slot[]} as last read; each exercise of a page asks many times, and parsing is the slow part */
  #known = [];
  isSaved = true;

  /**
   * @param {string} key
   * @param {number} seed to use if none is stored
   */
  constructor(key, seed) {
    super();
    this.#key = key;
    this.#seed = seed;
    addEventListener("storage", (event) => {
      if (event.key === null || this.#owns(event.key)) this.dispatchEvent(new Event("change"));
    });
    // Numbers must stay the same after a reload, also before the first answer. A stored book
    // is not written back, which could undo an answer that another tab is saving just now.
    if (!this.#slots().some(({ progress }) => progress)) this.add([]);
  }

  /** @returns {Progress} */
  get progress() {
    const stored = this.#slots().flatMap(({ progress }) => progress ?? []);
    this.#seed = stored[0]?.seed ?? this.#seed;
    return {
      seed: this.#seed,
      records: merged([...stored.flatMap(({ records }) => records), ...this.#unsaved]),
    };
  }

  /** @returns {{key: string, text: string}[]} what is stored but cannot be read */
  get unreadable() {
    return this.#slots().filter(({ progress }) => !progress);
  }

  /**
   * @param {string} exercise
   * @param {number} [seed] by default that of the exercise's latest record, or else the book's
   * @returns {ExerciseRecord} a blank one if there is none
   */
  record(exercise, seed) {
    const { records, seed: usual } = this.progress;
    const own = records.filter((each) => each.exercise === exercise && (seed ?? each.seed) === each.seed);
    const latest = own.sort((a, b) => Date.parse(a.updated) - Date.parse(b.updated)).at(-1);
    const updated = new Date(0).toJSON();
    return latest ?? { exercise, seed: seed ?? usual, attempts: [], hints: 0, solutionAt: null, updated };
  }

  /**
   * @param {string} exercise
   * @param {number} seed
   * @param {(now: string) => Partial<Effort>} news
   */
  note(exercise, seed, news) {
    // The order of events decides what counts, so it must survive a clock that is set back.
    const now = new Date(Math.max(Date.now(), Date.parse(this.record(exercise).updated) + 1)).toJSON();
    this.add([{ exercise, seed, attempts: [], hints: 0, solutionAt: null, updated: now, ...news(now) }]);
  }

  /** @param {ExerciseRecord[]} news */
  add(news) {
    const { seed, records } = this.progress;
    const all = merged([...records, ...news]);
    const taken = this.unreadable.map(({ key }) => key);
    let key = this.#key;
    for (let next = 2; taken.includes(key); next++) key = `${this.#key}#${next}`;
    try {
      localStorage.setItem(key, writeProgress({ seed, records: all }));
      [this.isSaved, this.#unsaved] = [true, []];
    } catch {
      [this.isSaved, this.#unsaved] = [false, all];
    }
    this.dispatchEvent(new Event("change"));
  }

  /** Forgets all records, but not what is unreadable. */
  erase() {
    for (const { key, progress } of this.#slots()) if (progress) localStorage.removeItem(key);
    this.#unsaved = [];
    this.add([]);
  }

  /**
   * @param {string} key
   * @returns {boolean}
   */
  #owns(key) {
    return key === this.#key || key.startsWith(`${this.#key}#`);
  }

  /** @returns {Slot[]} */
  #slots() {
    try {
      const keys = Object.keys(localStorage).filter((key) => this.#owns(key));
      this.#known = keys.sort().map((key) => {
        const text = localStorage.getItem(key) ?? "";
        return this.#known.find((known) => known.key === key && known.text === text) ?? slot(key, text);
      });
      return this.#known;
    } catch {
      return [];
    }
  }
}

/**
 * @param {string} key
 * @param {string} text
 * @returns {Slot}
 */
function slot(key, text) {
  try {
    return { key, text, progress: readProgress(text) };
  } catch {
    return { key, text };
  }
}
