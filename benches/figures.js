// How soon each figure and chapter answers in Chromium, opened from disk. Run by ./build.sh bench.
// usage: node benches/figures.js [PATTERN OF NAMES]

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { launchChromium, settleFigures } from "../scripts/chromium.js";
import { wasm } from "../scripts/site/models.js";
import { changesOf, timeChanges } from "./controls.js";
import { printSteal } from "./steal.js";

/** @typedef {import("playwright-core").Page} Page */

const wanted = new RegExp(process.argv[2] ?? "");
/** @type {FigureInfo[]} */
const figures = wasm.figures();
const browser = await launchChromium();

/**
 * @param {string} address
 * @returns {Promise<Page>} once it has painted a figure. It marks each paint, and each task over 50 ms
 */
async function open(address) {
  const page = await browser.newPage({ viewport: { width: 1096, height: 900 } });
  await page.addInitScript(() => {
    addEventListener("bps-paint", () => performance.mark("paint"));
    new PerformanceObserver((list) => {
      for (const { duration } of list.getEntries()) performance.mark("long", { detail: duration });
    }).observe({ type: "longtask" });
  });
  // Otherwise the closing of the last tab and the making of this one compete with the page.
  await page.waitForTimeout(500);
  await page.goto(new URL(address, pathToFileURL("dist/")).href);
  await page.waitForFunction(() => performance.getEntriesByName("paint").length, null, { polling: 100 });
  return page;
}

/** @type {(page: Page) => Promise<number[]>} */
const paintsOf = (page) =>
  page.evaluate(() => performance.getEntriesByName("paint").map((mark) => mark.startTime));

/**
 * @param {Page} page
 * @param {() => Promise<unknown>} act
 * @returns {Promise<number | undefined>} the longest task over 50 ms during it
 */
async function longestTask(page, act) {
  await page.evaluate(() => performance.clearMarks("long"));
  await act();
  const tasks = await page.evaluate(() =>
    performance.getEntriesByName("long").map((mark) => /** @type {PerformanceMark} */ (mark).detail),
  );
  return tasks.length ? Math.max(...tasks) : undefined;
}

/**
 * Drags the first handle, and each slider that shows from its middle to near one end and back.
 * @param {Page} page
 * @returns {Promise<void>}
 */
async function dragControls(page) {
  const handle = page.locator(".overlay [role=slider]:visible").first();
  for (const control of [...(await handle.all()), ...(await page.locator("[type=range]:visible").all())]) {
    const box = (await control.count()) && (await control.boundingBox());
    if (!box) continue;
    const [x, y] = [box.x + box.width / 2, box.y + box.height / 2];
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(x - 60, y - 20, { steps: 8 });
    await page.mouse.move(x, y, { steps: 8 });
    await page.mouse.up();
  }
}

/** @type {(times: number[], share: number) => number} */
const percentile = (times, share) => times.toSorted((a, b) => a - b)[Math.ceil(share * times.length) - 1];

/** @type {(label: string, cells: (string | number | undefined)[]) => void} */
function printRow(label, cells) {
  const texts = cells.map((cell) => (typeof cell === "number" ? cell.toFixed(0) : (cell ?? "-")));
  console.log(label.padEnd(24) + texts.map((text) => text.padStart(14)).join(""));
}

const kilobytes = Math.round(gzipSync(readFileSync("dist/bits-per-spike.js")).length / 1000);
console.log(`\nbits-per-spike.js: ${kilobytes} KB gzipped\n`);

printRow("ms", ["first paint", "final", "change, 50%", "change, 95%", "task in drag"]);
/** @type {number[]} */
const all = [];
for (const figure of figures.filter(({ name }) => wanted.test(name))) {
  const page = await open(`embed.html?figure=${figure.name}`);
  await settleFigures(page);
  const paints = await paintsOf(page);
  const long = await longestTask(page, () => dragControls(page));
  await page.getByRole("button", { name: "Reset" }).click();
  const times = await page.locator("bps-figure").evaluate(timeChanges, changesOf(figure));
  all.push(...times);
  printRow(figure.name, [paints[0], paints.at(-1), percentile(times, 0.5), percentile(times, 0.95), long]);
  await page.close();
}
printRow(`all ${all.length} changes`, ["", "", percentile(all, 0.5), percentile(all, 0.95)]);
printSteal();

printRow("\nms, scrolling through", ["first paint", "long task"]);
for (const name of new Set(["index", ...figures.map(({ chapter }) => chapter)])) {
  if (!wanted.test(`${name}.html`)) continue;
  const page = await open(`${name}.html`);
  const [first] = await paintsOf(page);
  const long = await longestTask(page, async () => {
    while (await page.evaluate(() => scrollY + innerHeight < document.documentElement.scrollHeight - 1)) {
      await page.mouse.wheel(0, 300);
      await page.waitForTimeout(100);
    }
  });
  printRow(`${name}.html`, [first, long]);
  await page.close();
}
printSteal();
await browser.close();
