// On a virtual machine, the time that the host gave to others. It slows whatever is being measured.

import { existsSync, readFileSync } from "node:fs";

/** @returns {number[]} ticks so far: those worked, and those stolen. Only Linux counts them */
function ticks() {
  if (!existsSync("/proc/stat")) return [0, 0];
  const [user, nice, system, , , , , stolen] = readFileSync("/proc/stat", "utf8")
    .split(/\s+/)
    .slice(1, 9)
    .map(Number);
  return [user + nice + system, stolen];
}

let last = ticks();

/** Prints the share that was stolen since the last call. */
export function printSteal() {
  const now = ticks();
  const [worked, stolen] = now.map((count, index) => count - last[index]);
  last = now;
  if (worked)
    console.log(
      `The host withheld ${Math.round((100 * stolen) / (worked + stolen))}% of the processor time.`,
    );
}
