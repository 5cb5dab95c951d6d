import assert from "node:assert/strict";
import { test } from "node:test";
import { assign, dragBy, drop, openFigure, params, ready, shown } from "./support.js";

const TABLE = `contrast,thresholdAdapting,thresholdSensitizing,widthAdapting,widthSensitizing
0.12,0.21859264,0.08837857,0.05782487,0.05201441
0.15,0.27463594,0.10959327,0.07228109,0.06337279
0.18,0.33044351,0.13095173,0.0867373,0.07495311
0.21,0.38612551,0.15238801,0.10119352,0.08666646`;

test("dragging the threshold onto the convex tail turns a loss into a gain", async () => {
  const { figure } = await openFigure("convexity");
  assert.match(await shown(figure, "gain"), /^−/);
  await dragBy(figure.getByRole("slider", { name: "Threshold on the curve" }), 110);
  assert.ok(Number(await shown(figure, "gain")) > 0.02);
});

test("pressing cells sends the modulation to them", async () => {
  const { figure } = await openFigure("who-gets-modulated");
  assert.equal(await shown(figure, "lost"), "2.5");
  await figure.getByRole("button", { name: "Modulate cell 2" }).click();
  assert.equal(await shown(figure, "lost"), "3.1");
  await figure.getByRole("button", { name: "Modulate cell 1" }).click();
  assert.equal(await shown(figure, "lost"), "4.5");
  assert.deepEqual((await params(figure)).modulated, [2]);
});

/** Holds back the background's jobs until `window.release()`, so that a search is slow on any machine. */
function holdBackground() {
  const { postMessage } = Worker.prototype;
  const released = new Promise((resolve) => (window.release = resolve));
  Worker.prototype.postMessage = function (order) {
    if (window.holding && order.job?.share.length) {
      this.dispatchEvent(new MessageEvent("message", { data: { kind: "received" } }));
      released.then(() => postMessage.call(this, order));
    } else postMessage.call(this, order);
  };
}

test("a slow search can be paused, and gives way to a new request", async () => {
  const { page, figure } = await openFigure("who-gets-modulated", { prepare: holdBackground });
  await page.evaluate(() => (window.holding = true));
  await assign(figure, { cells: 6, modulated: [1, 2, 3, 4], noise: 0.1 });
  await figure.getByRole("button", { name: /^Pause at/ }).click();
  await figure.getByRole("button", { name: /^Resume at/ }).waitFor();
  await assign(figure, { cells: 3, modulated: [1], noise: 0.2 });
  await page.evaluate(() => window.release());
  assert.equal(await shown(figure, "lost"), "1.1");
});

test("a dropped table is fitted, and one without its columns is refused", async () => {
  const { figure } = await openFigure("modulation-fit&pair=a");
  await drop(figure, "pair.csv", TABLE);
  assert.equal(await shown(figure, "modulationAdapting"), "0.563");
  await drop(figure, "spikes.csv", "unit,time\n1,0.5\n2,0.7\n");
  await ready(figure);
  assert.match(await figure.getByRole("alert").textContent(), /spikes\.csv.*no column is headed contrast/);
});
