// Setting up what the reader cannot see yet, one piece at a time, after what they can.

const LONGEST_HEAD_START_MS = 300;

/** @type {Promise<unknown> | undefined} */
let last;

/** @returns {Promise<unknown>} in a task of its own, after all that asked before */
export function laterTurn() {
  last ??= new Promise((resolve) => {
    addEventListener("bps-paint", resolve, { once: true });
    setTimeout(resolve, document.querySelector("bps-figure") ? LONGEST_HEAD_START_MS : 0);
  });
  return (last = last.then(() => new Promise((resolve) => setTimeout(resolve))));
}
