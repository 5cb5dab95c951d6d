import assert from "node:assert/strict";
import { test } from "node:test";
import { dragBy, drop, openFigure, params, shown } from "./support.js";

test("the brush paints a blank patch, and interneurons answer it", async () => {
  const { figure } = await openFigure("feedback-circuit&stimulus=blank&time=2");
  assert.equal(await shown(figure, "active"), "0");
  await dragBy(figure.getByRole("slider", { name: "Brush" }), -90, -90);
  assert.ok(Number(await shown(figure, "active")) > 0);
  assert.ok((await params(figure)).paint.filter((level) => level === 1).length >= 4);
});

test("moving the patch wipes the paint and changes the first crossing", async () => {
  const { figure } = await openFigure("feedback-circuit");
  await dragBy(figure.getByRole("slider", { name: "Brush" }), -30, -30);
  const before = await shown(figure, "firstCrossing");
  await dragBy(figure.getByRole("slider", { name: "Patch", exact: true }), 40, 60);
  assert.notEqual(await shown(figure, "firstCrossing"), before);
  assert.deepEqual((await params(figure)).paint, []);
});

test("a phone-sized picture of the reader's own is predicted", async () => {
  const { page, figure } = await openFigure("feedback-circuit&view=photograph&time=30");
  const before = await shown(figure, "active");
  const disc = await page.evaluate(() => {
    const canvas = Object.assign(document.createElement("canvas"), { width: 4032, height: 3024 });
    const context = canvas.getContext("2d");
    context.arc(2000, 1500, 1000, 0, 7);
    context.fill();
    return canvas.toDataURL().split(",")[1];
  });
  await drop(figure, "disc.png", Buffer.from(disc, "base64"));
  await figure.getByText("Showing disc.png").waitFor();
  assert.ok(Number(await shown(figure, "active")) < Number(before) / 3);
  assert.ok(Number(await shown(figure, "error")) < 0.05);
});
