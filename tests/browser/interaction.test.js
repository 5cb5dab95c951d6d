// Handles, hover and time.

import assert from "node:assert/strict";
import { test } from "node:test";
import { centreOf, dragBy, openFigure, params, ready, shown } from "./support.js";

test("arrow keys move a handle, lose no press, and stay inside the figure", async () => {
  const { page, figure } = await openFigure("threshold-layout&stimulus=uniform&quantiles=0.2,0.5,0.8");
  await page.evaluate(() => addEventListener("keydown", () => (window.leaked = true)));
  await figure.getByRole("slider", { name: "Threshold of cell 2, ON" }).focus();
  for (let press = 0; press < 10; press++) await page.keyboard.press("ArrowRight");
  // Each press is a hundredth of an axis that is 1.2 times as wide as the stimulus.
  await page.waitForFunction(() => document.querySelector("bps-figure").params.quantiles[1] === 0.62);
  assert.equal(await page.evaluate(() => window.leaked), undefined);
});

test("a finger drags a handle, and scrolls the page anywhere else", async () => {
  const { page, figure } = await openFigure("threshold-layout", {
    hasTouch: true,
    viewport: { width: 360, height: 560 },
  });
  const touch = await page.context().newCDPSession(page);
  async function swipe({ x, y }, right, down) {
    await touch.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: [{ x, y }] });
    for (const share of [0.25, 0.5, 0.75, 1]) {
      await touch.send("Input.dispatchTouchEvent", {
        type: "touchMove",
        touchPoints: [{ x: x + share * right, y: y + share * down }],
      });
    }
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }
  const knob = await centreOf(figure.getByRole("slider", { name: "Threshold of cell 1, OFF" }));
  await swipe(knob, -50, -30);
  assert.ok(Number(await shown(figure, "lost")) > 0.05);
  assert.equal(await page.evaluate(() => scrollY), 0);
  await swipe({ x: 310, y: knob.y + 60 }, 0, -120);
  await page.waitForFunction(() => scrollY > 0);
});

test("a drag lands under the pointer in a scaled slide, and ends when released far away", async () => {
  const { page, figure } = await openFigure("subunit-circuit&s1=0&s2=0");
  await figure.evaluate((element) => (element.style.scale = "0.6"));
  const handle = figure.getByRole("slider", { name: "Stimulus" });
  const start = await centreOf(handle);
  await dragBy(handle, 30, -20);
  await ready(figure);
  const end = await centreOf(handle);
  assert.ok(Math.hypot(end.x - start.x - 30, end.y - start.y + 20) < 1.5);
  await dragBy(handle, 600, 300);
  await page.mouse.move(start.x, start.y);
  const { s1, s2 } = await params(figure);
  assert.deepEqual([s1, s2], [30, -30]);
});

test("a button on the plot flips a cell, by mouse and by keyboard", async () => {
  const { figure } = await openFigure("threshold-layout");
  await figure.getByRole("button", { name: /Flip the OFF cell/ }).click();
  await ready(figure);
  assert.equal((await params(figure)).nOff, 0);
  await figure.getByRole("button", { name: /threshold number 1/ }).press("Enter");
  assert.equal(await shown(figure, "information"), "1.0424");
});

test("hovering shows the values, and a click brings the panel's handle", async () => {
  const { page, figure } = await openFigure("entropy-vs-subunits");
  const { x, y } = await centreOf(figure.getByRole("slider", { name: "Number of inputs" }));
  await page.mouse.move(x, y - 100);
  assert.match(
    await figure.locator(".tooltip").textContent(),
    /inputs n: 36.*linear7\.349.*rectified12\.986/,
  );
  await page.mouse.click(x - 100, y - 100);
  assert.ok((await params(figure)).n < 10);
});

test("time plays, pauses and scrubs, and a new seed changes the raster but not the fits", async () => {
  const { page, figure } = await openFigure("spike-patterns");
  await figure.getByRole("button", { name: "Play" }).click();
  await page.waitForFunction(() => document.querySelector("bps-figure").params.time > 53);
  await figure.getByRole("button", { name: "Pause", exact: true }).click();
  const { time } = await params(figure);
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 300)));
  assert.equal((await params(figure)).time, time);
  await figure.getByRole("slider", { name: "Time" }).fill("700");
  assert.equal((await params(figure)).time, 700);

  const look = async () => [
    await shown(figure, "dPair"),
    await figure.locator("canvas").evaluate((canvas) => canvas.toDataURL()),
  ];
  const before = await look();
  await figure.getByRole("button", { name: "New seed" }).click();
  const after = await look();
  assert.ok(after[0] === before[0] && after[1] !== before[1]);
});

test("a drag is drawn at the screen's density, and sharp again once it ends, without moving the page", async () => {
  const { page, figure } = await openFigure("threshold-layout");
  const canvas = figure.locator("canvas");
  const density = (wanted) =>
    page.waitForFunction((times) => {
      const { width, clientWidth } = document.querySelector("bps-figure").shadowRoot.querySelector("canvas");
      return Math.round(width / clientWidth) === times;
    }, wanted);
  const [box, { x, y }] = [
    await canvas.boundingBox(),
    await centreOf(figure.locator(".overlay [role=slider]").first()),
  ];
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x - 20, y, { steps: 3 });
  await density(1);
  assert.deepEqual(await canvas.boundingBox(), box);
  await page.mouse.up();
  await density(2);
});

test("screen readers hear the result once it settles", async () => {
  const { figure } = await openFigure("threshold-layout");
  await figure.getByRole("slider", { name: "ON cells" }).fill("5");
  await figure.locator("[aria-live]", { hasText: "1.6412 bits" }).waitFor({ state: "attached" });
});
