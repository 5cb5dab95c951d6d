import assert from "node:assert/strict";
import { test } from "node:test";
import { dragBy, drop, openFigure, params, ready, shown } from "./support.js";

test("dragging a bar to the top leaves no entropy, and the others make room", async () => {
  const { figure } = await openFigure("entropy-bars");
  await dragBy(figure.getByRole("slider", { name: "true p of B" }), 0, -250);
  assert.equal(await shown(figure, "entropy"), "0.00");
  assert.deepEqual((await params(figure)).p, [0, 1, 0, 0]);
});

test("any drag away from the cumulative curve loses entropy", async () => {
  const { figure } = await openFigure("equalisation&curve=cumulative");
  const best = await shown(figure, "best");
  assert.equal(await shown(figure, "entropy"), best);
  await dragBy(figure.getByRole("slider", { name: "Step from level 1 to 2" }), -40);
  assert.ok(Number(await shown(figure, "entropy")) < Number(best) - 0.01);
});

test("a preset keeps the chosen photograph", async () => {
  const { figure } = await openFigure("equalisation&photograph=grass");
  await figure.getByRole("button", { name: "Best", pressed: false }).click();
  const { photograph, curve } = await params(figure);
  assert.deepEqual([photograph, curve], ["grass", "cumulative"]);
  assert.equal(await figure.getByRole("button", { pressed: true }).textContent(), "Best");
});

test("the reader's own picture is coded, and a file that is none is refused", async () => {
  const { page, figure } = await openFigure("equalisation");
  const halves = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 4096, height: 3072 });
    canvas.getContext("2d").fillRect(0, 0, 2048, 3072);
    return canvas.toDataURL().split(",")[1];
  });
  await drop(figure, "halves.png", Buffer.from(halves, "base64"));
  assert.equal(await shown(figure, "entropy"), "1.000");
  await drop(figure, "essay.txt", "Not a picture.");
  await ready(figure);
  assert.match(await figure.getByRole("alert").textContent(), /essay\.txt.*not a picture/);
  assert.equal(await shown(figure, "entropy"), "1.000");
});
