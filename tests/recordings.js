// Real recordings are not ours to publish, so tests use them only where they are found.

import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** The file's path, from BPS_RECORDINGS or a data/ folder beside the checkout, and a reason to skip if there is none. */
export function findRecording(name) {
  const folders = process.env.BPS_RECORDINGS
    ? [process.env.BPS_RECORDINGS]
    : readdirSync("..").map((folder) => join("..", folder, "data"));
  const path = folders.map((folder) => join(folder, name)).find(existsSync);
  return { path, skip: !path && `${name} was not found; set BPS_RECORDINGS to its folder` };
}

/** Events of three cells in 20 ms bins, where the third fires exactly when one of the others does. */
export function xorEvents(names = ["a", "b", "c"]) {
  const rows = ["unit,time"];
  for (let bin = 0; bin < 400; bin++) {
    const firing = [[], [0, 2], [1, 2], [0, 1]][bin % 4];
    rows.push(...firing.map((cell) => `${names[cell]},${(0.02 * bin + 0.01).toFixed(2)}`));
  }
  return rows.join("\n");
}
