import assert from "node:assert/strict";
import { test } from "node:test";
import { centreOf, dragBy, openFigure, params, ready, shown } from "./support.js";

test("a drag along the iso-moment line changes the miss and stays in its slice", async () => {
  const { figure } = await openFigure("three-cells");
  const [before, miss] = [await params(figure), Number(await shown(figure, "dPair"))];
  await dragBy(figure.getByRole("slider", { name: "Triplets, at fixed rates and pairs" }), 100);
  assert.ok(Number(await shown(figure, "dPair")) < miss / 4);
  const after = await params(figure);
  assert.equal(after.fp, before.fp);
  const rate = ({ fp, f1p, f1m }) => fp * f1p + ((1 - fp) * (1 + f1m)) / 3;
  assert.ok(Math.abs(rate(after) - rate(before)) < 1e-5);
});

test("a click on the map or on a curve chooses that circuit", async () => {
  const { page, figure } = await openFigure("input-shapes");
  const onMap = await centreOf(figure.getByRole("slider", { name: "Circuit on the map" }));
  await page.mouse.click(onMap.x + 70, onMap.y - 17);
  const [miss, largest] = [await shown(figure, "dPair"), await shown(figure, "largest")].map(Number);
  assert.ok(miss > 0.8 * largest && miss <= largest, `${miss} of ${largest}`);

  const onCurve = await centreOf(figure.getByRole("slider", { name: "Circuit on the curves of the miss" }));
  await page.mouse.click(onCurve.x + 150, onCurve.y + 60);
  await ready(figure);
  assert.ok((await params(figure)).theta < 0);
  assert.match(await shown(figure, "correlation"), /^0\.[13579]00$/);
});

test("raising the threshold above the inputs stops the cascade", async () => {
  const { figure } = await openFigure("recurrent-coupling&step=7");
  assert.equal(await shown(figure, "spikes"), "3");
  await dragBy(figure.getByRole("slider", { name: "Spike threshold" }), 0, -80);
  assert.equal(await shown(figure, "spikes"), "0");
});

test("a longer recording shows the true miss", async () => {
  const { figure } = await openFigure("sampling-bias");
  const excess = async () => (await shown(figure, "sampled")) / (await shown(figure, "dPair"));
  assert.ok((await excess()) > 3);
  await dragBy(figure.getByRole("slider", { name: "Length of the recording" }), 300);
  assert.ok(Math.abs((await excess()) - 1) < 0.02);
});
