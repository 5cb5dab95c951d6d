// Ways to work exercises and the teacher's page as a reader would.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { wasm } from "../../scripts/site/models.js";
import { ready, violations } from "./support.js";

export const pose = (name, seed) => wasm.poseExercise(name, seed);
export const press = (place, name) => place.getByRole("button", { name }).click();
export const feedback = (exercise) => exercise.locator(".feedback").innerText();
export const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
export const sample = (name) => readFile(`tests/samples/${name}`, "utf8");

export async function exerciseOn(page, name) {
  const exercise = page.locator(`bps-exercise[name="${name}"]`);
  await ready(exercise);
  return exercise;
}

export async function calculate(exercise, text) {
  await exercise.getByLabel("Your answer").fill(text);
  await exercise.page().keyboard.press("Enter");
  return feedback(exercise);
}

export async function predict(exercise, choice) {
  await exercise.getByRole("radio", { name: choice }).check();
  await press(exercise, "Commit and see");
  return feedback(exercise);
}

/** Presses a button, and gives the file that it saves. */
export async function download(place, name) {
  const page = place.page?.() ?? place;
  const [saved] = await Promise.all([page.waitForEvent("download"), press(place, name)]);
  return { name: saved.suggestedFilename(), text: await readFile(await saved.path(), "utf8") };
}

export async function assertAccessible(page) {
  assert.deepEqual(await violations(page), []);
  assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth), "it overflows");
}

export function blockStorage() {
  for (const name of ["localStorage", "sessionStorage"]) {
    Object.defineProperty(window, name, {
      get() {
        throw new DOMException("Blocked", "SecurityError");
      },
    });
  }
}
