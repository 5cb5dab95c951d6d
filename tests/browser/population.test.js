import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { findRecording } from "../recordings.js";
import { assign, dragBy, drop, openFigure, params, ready, shown } from "./support.js";

test("flipping the innermost cell keeps the information, and flipping the outermost loses some", async () => {
  const { figure } = await openFigure("equal-coding");
  const flip = async (number) => {
    await figure.getByRole("button", { name: `OFF cell with threshold number ${number}` }).press("Enter");
    return shown(figure, "information");
  };
  assert.equal(await flip(3), "1.6412");
  assert.equal(await flip(1), "1.6160");
  assert.deepEqual((await params(figure)).polarities, [1, 0, 1, 1, 1, 1]);
});

test("dragging a least-error threshold raises the error", async () => {
  const { figure } = await openFigure("linear-decoder");
  const least = Number(await shown(figure, "mse"));
  await dragBy(figure.getByRole("slider", { name: "Threshold of cell 6" }), -25);
  assert.ok(Number(await shown(figure, "mse")) > least + 0.005);
});

test("a dropped table is fitted, and its cut-off can be dragged", async () => {
  const { figure } = await openFigure("infer-stimulus");
  const logs = Array.from({ length: 200 }, (_, rank) => 2 * Math.log10((rank + 0.5) / 200));
  await drop(figure, "mine.csv", ["log10 threshold", ...logs].join("\n"));
  assert.ok(Math.abs(Number(await shown(figure, "lambda")) - 0.5) < 0.01);
  await assign(figure, { cutoff: [1] });
  assert.equal(await shown(figure, "count"), "200");
  await dragBy(figure.getByRole("slider", { name: "Cut-off" }), -60);
  assert.ok(Number(await shown(figure, "count")) < 100);
});

test("a table whose scale is in doubt is refused with the place", async () => {
  const { figure } = await openFigure("infer-stimulus");
  await drop(figure, "mixed.csv", "level\n-1.5\n0.5\n-2.5");
  await ready(figure);
  assert.match(await figure.getByRole("alert").textContent(), /mixed\.csv.*0\.5 on line 3/);
});

const { path, skip } = findRecording("log_10_EC50.csv");
test("the table of Si et al. gives the published exponents", { skip }, async () => {
  const { figure } = await openFigure("infer-stimulus");
  await drop(figure, "log_10_EC50.csv", readFileSync(path));
  const published = {
    lambda: "0.4208",
    inverseCutoff: "42180",
    infomaxExponent: "−0.58",
    decoderExponent: "−1.74",
  };
  for (const [name, text] of Object.entries(published)) assert.equal(await shown(figure, name), text);
});
