// <bps-figure> as a page's author uses it.

import assert from "node:assert/strict";
import { test } from "node:test";
import { assign, inState, open, openFigure, params, ready, shown, type } from "./support.js";

async function pageWith(html) {
  const { page } = await openFigure("threshold-layout");
  await page.evaluate((markup) => (document.body.innerHTML = markup), html);
  return page.locator("bps-figure");
}

test("attributes set parameters, at the start and later, and Reset returns to them", async () => {
  const figure = await pageWith(
    '<bps-figure name="threshold-layout" n-on="3" n-off="3" rate="1" class="x" data-y></bps-figure>',
  );
  assert.equal(await shown(figure, "information"), "1.6412");
  await figure.evaluate((element) => element.setAttribute("n-off", "0"));
  assert.equal(await shown(figure, "information"), "1.0424");
  await assign(figure, { rate: 100 });
  assert.equal(await shown(figure, "information"), "2.0000");
  await figure.getByRole("button", { name: "Reset" }).click();
  const { nOn, nOff, rate } = await params(figure);
  assert.deepEqual([nOn, nOff, rate], [3, 0, 1]);
  await figure.evaluate((element) => {
    for (const name of ["n-on", "n-off", "rate"]) element.removeAttribute(name);
    element.setAttribute("name", "entropy-bars");
  });
  assert.equal(await shown(figure, "entropy"), "1.75");
});

test("of an attribute and an assignment, the later wins", async () => {
  const { figure } = await openFigure("threshold-layout");
  const seen = await figure.evaluate((element) => {
    element.setAttribute("n-on", "7");
    const first = element.params.nOn;
    element.setAttribute("n-on", "8");
    element.params = { nOn: 5 };
    return first;
  });
  assert.deepEqual([seen, await shown(figure, "information")], [7, "1.6412"]);
});

test("Reset clears text that was refused", async () => {
  const { figure } = await openFigure("threshold-layout");
  await type(figure, "nOn", "abc");
  await figure.getByRole("button", { name: "Reset" }).click();
  assert.equal(await figure.locator('input[name="nOn"]').inputValue(), "2");
});

test("`controls` limits the controls", async () => {
  const figure = await pageWith('<bps-figure name="threshold-layout" controls="n-on rate"></bps-figure>');
  await ready(figure);
  const visible = await figure
    .locator("[data-param]:visible")
    .evaluateAll((fields) => fields.map((field) => field.dataset.param));
  assert.deepEqual(visible, ["nOn", "rate"]);
});

test("parameters assigned before the figure exists are kept", async () => {
  const { page } = await openFigure("entropy-bars");
  await page.evaluate(() => {
    const element = document.createElement("bps-figure");
    element.params = { nOn: 5 };
    element.setAttribute("name", "threshold-layout");
    document.body.replaceChildren(element);
  });
  assert.equal(await shown(page.locator("bps-figure"), "information"), "1.6412");
});

test("a wrong name, attribute or value is named in place, with what is allowed", async () => {
  const figures = await pageWith(`
    <bps-figure name="thresholds"></bps-figure>
    <bps-figure name="threshold-layout" n-of="1"></bps-figure>
    <bps-figure name="threshold-layout" controls="speed"></bps-figure>
    <bps-figure name="threshold-layout" rate="<b>fast</b>"></bps-figure>`);
  const expected = [
    /"thresholds".*threshold-layout/,
    /"n-of".*n-off/,
    /"speed".*rate/,
    /rate must be a number from 0.001 to 100; got "<b>fast<\/b>"/,
  ];
  for (const [index, message] of expected.entries()) {
    await inState(figures.nth(index), "error");
    assert.match(await figures.nth(index).getByRole("alert").textContent(), message);
  }
  await figures.last().evaluate((element) => element.setAttribute("rate", "1"));
  assert.equal(await shown(figures.last(), "information"), "1.0424");
});

test("a bad value, assigned or typed, loses nothing", async () => {
  const { figure } = await openFigure("threshold-layout&nOn=5");
  const before = await params(figure);
  await assign(figure, { nOff: 4, rate: NaN });
  await inState(figure, "error");
  assert.match(await figure.getByRole("alert").textContent(), /rate must be/);
  await type(figure, "nOn", "2.5");
  assert.match(await figure.getByRole("alert").textContent(), /nOn must be a whole number from 0 to 32/);
  assert.deepEqual(await params(figure), before);
  await type(figure, "nOn", "2");
  assert.equal(await shown(figure, "information"), "1.0424");
  assert.equal(await figure.getByRole("alert").count(), 0);
});

test("a link can set parameters and nothing else", async () => {
  for (const [query, message] of [
    ["figure=binning&onclick=alert(1)", /Unknown parameter "onclick"/],
    ["figure=binning&style=color:red", /Unknown parameter "style"/],
    ["figure=binning&v=2", /version "2"/],
    ["", /Unknown figure/],
  ]) {
    assert.match(await (await open(`embed.html?${query}`)).getByRole("alert").textContent(), message);
  }
});

test("a figure in a hidden box is drawn once the box shows, and follows the theme", async () => {
  const figure = await pageWith('<div hidden><bps-figure name="threshold-layout"></bps-figure></div>');
  assert.equal(await figure.getAttribute("data-state"), "loading");
  await figure.evaluate((element) => (element.parentElement.hidden = false));
  await ready(figure);
  const picture = await figure.locator("canvas").evaluate((canvas) => canvas.toDataURL());
  await figure.page().emulateMedia({ colorScheme: "dark" });
  await figure
    .page()
    .waitForFunction(
      (light) =>
        document.querySelector("bps-figure").shadowRoot.querySelector("canvas").toDataURL() !== light,
      picture,
    );
  assert.equal(
    await figure.locator("figure").evaluate((card) => getComputedStyle(card).backgroundColor),
    "rgb(26, 30, 37)",
  );
});
