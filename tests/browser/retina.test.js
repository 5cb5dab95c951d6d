import assert from "node:assert/strict";
import { test } from "node:test";
import { assign, dragBy, openFigure, params, ready, shown } from "./support.js";

test("the receptive fields can be dragged onto a corner, and turned", async () => {
  const { figure } = await openFigure("stixels&durationS=10&stixelOffsetXUm=128&stixelOffsetYUm=128");
  assert.equal(await shown(figure, "lightCorrelation"), "1.00");
  await dragBy(figure.getByRole("slider", { name: "Place of the cells" }), -54, 54);
  assert.ok(Number((await shown(figure, "lightCorrelation")).replace("−", "-")) < 0.2);
  await dragBy(figure.getByRole("slider", { name: "Turn of the cells" }), -77, -60);
  await ready(figure);
  assert.ok(Math.abs((await params(figure)).stixelAngle - Math.PI / 2) < 0.2);
});

test("the knob on the scatter picks another of the paper's conditions", async () => {
  const { figure } = await openFigure("filter-shape&durationS=10");
  await dragBy(figure.getByRole("slider", { name: "Kind of flicker" }), 60, 80);
  await ready(figure);
  const { refreshMs, contrast } = await params(figure);
  assert.ok([8, 40, 100].includes(refreshMs));
  assert.notDeepEqual([refreshMs, contrast], [100, 0.25]);
});

test("a longer run has a smaller error, and playing leaves the long run as it is", async () => {
  const { page, figure } = await openFigure("retina-circuit&durationS=20");
  const early = Number(await shown(figure, "dPairError"));
  await assign(figure, { durationS: 1000 });
  assert.equal(await shown(figure, "simulatedS"), "1000");
  assert.ok(Number(await shown(figure, "dPairError")) < early / 3);

  const bits = await shown(figure, "dPair");
  await figure.getByRole("button", { name: "Play" }).click();
  await page.waitForFunction(() => document.querySelector("bps-figure").params.time > 1.1);
  await figure.getByRole("button", { name: "Pause", exact: true }).click();
  assert.equal(await shown(figure, "dPair"), bits);
});
