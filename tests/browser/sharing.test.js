// Links, downloads and tables.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { xorEvents } from "../recordings.js";
import { assign, drop, open, openFigure, params, ready, shown, SITE } from "./support.js";

async function download(figure, kind) {
  const [file] = await Promise.all([
    figure.page().waitForEvent("download"),
    figure.getByRole("button", { name: `Download ${kind}` }).click(),
  ]);
  return readFileSync(await file.path());
}

test("a copied link holds every parameter and draws the same picture", async () => {
  const { page, figure } = await openFigure("entropy-bars", {
    permissions: ["clipboard-read", "clipboard-write"],
  });
  await assign(figure, { seed: 4242, draws: 40, compare: true, p: [0.1, 0.2, 0.3, 0.4] });
  await ready(figure);
  await figure.getByRole("button", { name: "Copy link" }).click();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  assert.equal(
    link,
    `${SITE}embed.html?figure=entropy-bars&v=1&outcomes=4&draws=40&compare=true&p=0.1,0.2,0.3,0.4&q=&seed=4242`,
  );
  const copy = (await open(link)).locator("bps-figure");
  await ready(copy);
  assert.deepEqual(await params(copy), await params(figure));
  const picture = (of) => of.locator("canvas").evaluate((canvas) => canvas.toDataURL());
  assert.ok((await picture(copy)) === (await picture(figure)));
});

test("a version 1 link keeps its meaning, seed included", async () => {
  const { figure } = await openFigure("binning&v=1&binWidth=2&samples=100&seed=1");
  assert.equal(await shown(figure, "estimate"), "4.38");
});

test("without a clipboard the link is offered as text", async () => {
  const { figure } = await openFigure("binning", { prepare: () => delete Navigator.prototype.clipboard });
  await figure.getByRole("button", { name: "Copy link" }).click();
  assert.match(
    await figure.getByRole("textbox", { name: "Link to this figure" }).inputValue(),
    /figure=binning.*seed=1$/,
  );
});

test("PNG, SVG, CSV and the table hold what is plotted", async () => {
  const { page, figure } = await openFigure("subunit-thresholds&thresholdOn=0&thresholdOff=0");
  const png = await download(figure, "PNG");
  assert.deepEqual([png.toString("latin1", 1, 4), png.readUInt32BE(16)], ["PNG", 2580]);
  assert.ok(png.length > 50_000);

  const svg = await page.evaluate(
    (text) => {
      const parsed = new DOMParser().parseFromString(text, "image/svg+xml");
      return {
        errors: parsed.querySelectorAll("parsererror").length,
        images: parsed.querySelectorAll("image").length,
        text: parsed.documentElement.textContent,
      };
    },
    String(await download(figure, "SVG")),
  );
  assert.deepEqual([svg.errors, svg.images], [0, 2]);
  assert.match(svg.text, /Where should the subunits cut\?[^]*10\.51 bits/);

  assert.match(String(await download(figure, "CSV")), /ON threshold,0\.0,OFF threshold,0\.0,10\.5\d{3,}/);
  await figure.getByRole("button", { name: "Show as table" }).click();
  assert.equal(await figure.getByRole("row", { name: /^0 0 10\.5\d+$/ }).count(), 1);
});

test("names from a file stay text in the page and in every download", async () => {
  const { page, figure } = await openFigure("spike-patterns");
  await drop(figure, "<i>.csv", xorEvents(["=1+1", "<img src=x>", "a&b"]));
  await ready(figure);
  await figure.getByRole("button", { name: "Show as table" }).click();
  await figure.getByRole("rowheader", { name: "<img src=x> alone" }).waitFor();
  assert.equal(await page.locator("img, .file i").count(), 0);
  assert.match(String(await download(figure, "SVG")), /&lt;img src=x&gt;/);
  const csv = String(await download(figure, "CSV"));
  assert.match(csv, /,'=1\+1 alone,/);
  assert.doesNotMatch(csv, /(^|,)"?=/m);
});
