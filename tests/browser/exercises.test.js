// <bps-exercise>, and the progress that it keeps.

import assert from "node:assert/strict";
import { test } from "node:test";
import { exercises, init } from "../../dist/pkg/index.js";
import {
  assertAccessible,
  blockStorage,
  calculate,
  download,
  exerciseOn,
  feedback,
  file,
  pose,
  predict,
  press,
  sample,
} from "./classroom.js";
import { assign, dragBy, inState, open, params, ready } from "./support.js";

const KEY = "bits-per-spike:progress:v1";
const PHONE = { viewport: { width: 360, height: 740 } };

async function openExercise(name, query = "", options = {}) {
  const page = await open(`embed.html?exercise=${name}${query}`, options);
  return { page, exercise: await exerciseOn(page, name) };
}

test("a page's author can withhold the hints or the solution", async () => {
  const { exercise } = await openExercise("three-cards", "&seed=1&hints=0");
  const help = () => exercise.getByRole("button", { name: /Hint|solution/ }).allTextContents();
  const set = (name, text) =>
    exercise.evaluate((element, pair) => element.setAttribute(...pair), [name, text]);
  assert.deepEqual(await help(), ["Show the solution"]);
  await set("solutions", "0");
  assert.deepEqual(await help(), []);
  await set("hints", "1");
  assert.match(String(await help()), /^Hint 1 of \d$/);
  await set("hints", "no");
  assert.match(await exercise.getByRole("alert").textContent(), /hints must be 1 .* or 0 .*, not "no"/);
});

test("a prediction is locked once made, explains the mistake, and only then shows its figure", async () => {
  const { page, exercise } = await openExercise("rare-spike", "&seed=1", PHONE);
  await press(exercise, "Commit and see");
  assert.match(await feedback(exercise), /Pick one/);
  assert.equal(await exercise.locator("bps-figure").count(), 0);
  assert.match(await predict(exercise, "larger"), /^Not right\. A spike does bring 5\.6 bits/);
  await ready(exercise.locator("bps-figure"));
  assert.deepEqual((await params(exercise.locator("bps-figure"))).p, [0.98, 0.02]);
  await assertAccessible(page);
  await page.reload();
  await ready(exercise);
  assert.ok(await exercise.getByRole("radio", { name: "larger" }).isChecked());
  assert.ok(await exercise.getByRole("radio", { name: "smaller" }).isDisabled());
});

test("a calculation names the slip, gives hints in turn, and takes a decimal comma", async () => {
  const { page, exercise } = await openExercise("three-cards", "&seed=1", { ...PHONE, colorScheme: "dark" });
  const bits = -[0.6, 0.12, 0.28].reduce((sum, p) => sum + p * Math.log2(p), 0);
  assert.match(await calculate(exercise, "<b>*two*</b>"), /must be a number.*<b>\*two\*<\/b>/);
  assert.match(await calculate(exercise, (bits * Math.LN2).toFixed(3)), /nats/);
  await press(exercise, "Hint 1 of 2");
  await press(exercise, "Hint 2 of 2");
  assert.match(await exercise.locator(".hints").innerText(), /0\.6 × 0\.737/);
  assert.equal(await calculate(exercise, bits.toFixed(3).replace(".", ",")), "Right.");
  await press(exercise, "Show the solution");
  assert.match(await exercise.locator(".formula").innerText(), new RegExp(`≈ ${bits.toFixed(3)} bits`));
  await ready(exercise.locator("bps-figure"));
  await assertAccessible(page);
});

test("a challenge is met by dragging, and offers no preset, file or other control", async () => {
  const { exercise } = await openExercise("favourite-card", "&seed=1");
  await press(exercise, "Open the figure");
  const figure = exercise.locator("bps-figure");
  await ready(figure);
  assert.equal(await figure.locator(".presets button:visible, input:visible").count(), 0);
  await dragBy(figure.getByRole("slider", { name: "true p of A" }), 0, 100);
  await press(exercise, "Check these settings");
  assert.match(await feedback(exercise), /^Not there yet\. A has only/);
  await assign(figure, { p: [1, 1, 1, 1, 1] });
  await ready(figure);
  await figure.getByRole("slider", { name: "true p of A" }).focus();
  for (let tenths = 2; tenths < 6; tenths++) await figure.page().keyboard.press("Shift+ArrowUp");
  await figure.page().waitForFunction((element) => element.params.p[0] === 0.6, await figure.elementHandle());
  await press(exercise, "Check these settings");
  assert.match(await feedback(exercise), /^Goal met/);
});

test("in a challenge, a handle cannot move a fixed parameter", async () => {
  const page = await open("embed.html?figure=binning&controls=samples");
  const figure = page.locator("bps-figure");
  await ready(figure);
  await figure.evaluate((element) => (element.dataset.locked = ""));
  const [width, samples] = await figure.locator(".handle").all();
  await dragBy(width, 60);
  assert.match(await figure.getByRole("alert").textContent(), /fixed in this challenge/);
  await dragBy(samples, 60);
  assert.equal((await params(figure)).binWidth, 1);
  assert.ok((await params(figure)).samples > 100);
});

test("every exercise takes its worked answer on the page, with no markup left over", async () => {
  await init();
  const { page, exercise: first } = await openExercise("rare-spike", "&seed=7");
  const element = await first.elementHandle();
  for (const { name, kind } of exercises()) {
    await element.evaluate((host, next) => host.setAttribute("name", next), name);
    const [exercise, { worked }] = [await exerciseOn(page, name), pose(name, 7)];
    // Pressed from within, since scrolling to each of forty figures would start them all.
    const text = await exercise.evaluate(
      async ({ shadowRoot }, [kind, worked]) => {
        const find = (selector) => shadowRoot.querySelector(selector);
        if (kind === "predict") find(`[value="${worked}"]`).click();
        else if (kind === "calculate") find('[type="text"]').value = worked;
        else {
          find(".main").click();
          await new Promise((resolve) => setTimeout(resolve));
          find("bps-figure").params = worked;
        }
        find('[type="submit"]').click();
        return find(".root").textContent;
      },
      [kind, worked],
    );
    assert.match(text, /✓ Solved/, name);
    assert.doesNotMatch(text, /[*{}$]|NaN|undefined/, name);
  }
});

test("a wrong name or attribute is explained, and mending it brings the exercise back", async () => {
  const { page, exercise } = await openExercise("three-cards");
  const host = page.locator("bps-exercise");
  for (const [attribute, text, message] of [
    ["name", "tree-cards", /Unknown exercise "tree-cards". Allowed: .*three-cards/],
    ["seed", "-1", /seed must be a whole number/],
    ["sead", "1", /Unknown attribute "sead"/],
  ]) {
    await host.evaluate((element, pair) => element.setAttribute(...pair), [attribute, text]);
    await inState(host, "error");
    assert.match(await host.getByRole("alert").textContent(), message);
    await host.evaluate((element, name) => {
      element.removeAttribute(name);
      element.setAttribute("name", "three-cards");
    }, attribute);
    await ready(exercise);
  }
});

test("numbers survive a reload, two tabs keep each other's work, and an import loses nothing", async () => {
  const { page, exercise } = await openExercise("three-cards");
  const question = await exercise.locator(".ask p").innerText();
  const tab = await page.context().newPage();
  await tab.goto(page.url().replace("three-cards", "rare-spike"));
  await predict(await exerciseOn(tab, "rare-spike"), "smaller");
  await tab.goto(new URL("progress.html", page.url()).href);
  await page.reload();
  assert.equal(await exercise.locator(".ask p").innerText(), question);
  const { seed } = await page.evaluate((key) => JSON.parse(localStorage[key]), KEY);
  await calculate(exercise, pose("three-cards", seed).worked);
  await tab.getByText(/solved 2 of/).waitFor();
  await press(exercise, "New numbers");
  assert.equal(await exercise.getByLabel("Your answer").inputValue(), "");

  const exported = await download(tab, "Export progress");
  const elsewhere = await open("progress.html");
  const input = elsewhere.locator('[type="file"]');
  for (const [text, expected] of [
    [await sample("progress-v1.json"), /solved 2 of/],
    [exported.text, /solved 4 of/],
    [exported.text.slice(0, -9), /not imported\. It is damaged/],
    [exported.text.replace('"version":1', '"version":2'), /format version 2/],
  ]) {
    await input.setInputFiles(file("progress.json", text));
    await elsewhere.getByText(expected).waitFor();
  }
  await elsewhere.getByText(/solved 4 of/).waitFor();
  await elsewhere.getByText("Start again").click();
  await press(elsewhere, "Erase my practice answers");
  await elsewhere.getByText(/solved 0 of/).waitFor();
});

test("opening a page does not write over the stored progress", async () => {
  const page = await open("progress.html");
  await page.getByText(/solved 0 of/).waitFor();
  // Laid out as the site never writes it.
  const stored = JSON.stringify(JSON.parse(await sample("progress-v1.json")), null, 3);
  await page.evaluate((pair) => localStorage.setItem(...pair), [KEY, stored]);
  await page.reload();
  await page.getByText(/solved 2 of/).waitFor();
  assert.equal(await page.evaluate((key) => localStorage[key], KEY), stored);
});

test("with storage blocked, it works and says that nothing is saved", async () => {
  const { exercise } = await openExercise("rare-spike", "", { prepare: blockStorage });
  await exercise.getByText("Nothing is saved").waitFor();
  assert.equal(await predict(exercise, "smaller"), "Right.");
  await exercise.getByText("Your progress", { exact: true }).click();
  const { records } = JSON.parse((await download(exercise, "Export progress")).text);
  assert.equal(records[0].attempts[0].answer, "smaller");
});

test("stored data that is damaged or newer is left as it is, and new work is saved beside it", async () => {
  const { page, exercise } = await openExercise("rare-spike");
  const stored = {
    [KEY]: '{"format":"bits-per',
    [`${KEY}#2`]: '{"format":"bits-per-spike-progress","version":2}',
  };
  await page.evaluate((items) => Object.assign(localStorage, items), stored);
  await page.reload();
  await predict(exercise, "smaller");
  await page.reload();
  await exercise.getByText("✓ Solved").waitFor();
  assert.equal((await download(exercise, "Download it")).text, Object.values(stored).join("\n"));
  const kept = await page.evaluate((keys) => keys.map((key) => localStorage[key]), Object.keys(stored));
  assert.deepEqual(kept, Object.values(stored));
});
