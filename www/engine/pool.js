// The workers that all figures of a page share. Each starts when it is first needed.

import { Crash, Runner } from "./runner.js";

class Pool {
  /** @type {Set<Runner>} */
  #runners = new Set();
  /** @type {(Runner | null)[]} one entry for each free place; null where none has started */
  #free;
  /** @type {((runner: Runner | null) => void)[]} */
  #waiting = [];

  /** @param {number} size */
  constructor(size) {
    this.size = size;
    this.#free = Array(size).fill(null);
  }

  /**
   * Runs a job when a worker is free. If the worker crashes, a new one tries once more.
   * @param {() => Job | null} prepare called at that moment; null withdraws the job
   * @returns {Promise<Step | null>}
   */
  async run(prepare) {
    /** @type {Runner | null} */
    let runner = this.#free.length
      ? (this.#free.pop() ?? null)
      : await new Promise((take) => this.#waiting.push(take));
    try {
      for (let attempt = 1; ; attempt++) {
        runner ??= await Runner.start();
        this.#runners.add(runner);
        const job = prepare();
        try {
          return job && (await runner.run(job));
        } catch (error) {
          if (!(error instanceof Crash)) throw error;
          this.#runners.delete(runner);
          runner = null;
          if (attempt === 2) {
            const advice = "Your settings are kept; change one to try again.";
            throw new Error(`The computation crashed (${error.message}). ${advice}`, { cause: error });
          }
        }
      }
    } finally {
      const next = this.#waiting.shift();
      if (next) next(runner);
      else this.#free.push(runner);
    }
  }

  /** Starts the first worker ahead of its first job. */
  warmUp() {
    // Whatever went wrong is met again, and reported, by that job.
    if (!this.#runners.size && this.#free.length === this.size) this.run(() => null).catch(() => {});
  }

  /** @param {Upload} upload */
  release(upload) {
    for (const runner of this.#runners) runner.release(upload.id);
  }
}

/** Makes the scenes that readers wait for, so it is never given slow work. */
export const foreground = new Pool(1);

export const background = new Pool(Math.min(3, navigator.hardwareConcurrency || 1));

/**
 * Frees the workers' copies. They are sent again if a later job needs them.
 * @param {Upload | null} upload
 */
export function release(upload) {
  if (upload) for (const pool of [foreground, background]) pool.release(upload);
}
