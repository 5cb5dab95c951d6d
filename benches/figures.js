// How soon each figure answers in Chromium, opened from disk. Run by ./build.sh bench.

import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { launchChromium, settleFigures } from "../scripts/chromium.js";
import { wasm } from "../scripts/site/models.js";

/**
 * In the page: moves each main slider through its range, and times the first paint after each move.
 * @param {Element} figure
 * @returns {Promise<number[]>}
 */
async function timeSliders(figure) {
  const times = [];
  for (const slider of figure.shadowRoot?.querySelectorAll("input") ?? []) {
    if (slider.type !== "range" || !slider.checkVisibility()) continue;
    const [min, max, start] = [slider.min, slider.max, slider.value].map(Number);
    for (const value of [...[0.1, 0.3, 0.5, 0.7, 0.9].map((share) => min + share * (max - min)), start]) {
      const before = performance.now();
      slider.valueAsNumber = value;
      slider.dispatchEvent(new Event("input"));
      if (figure.getAttribute("data-state") !== "busy") continue;
      const painted = await new Promise((resolve) => {
        figure.addEventListener("bps-paint", () => resolve(true), { once: true });
        // Settings that do not go together give a message, not a paint.
        setTimeout(() => resolve(figure.getAttribute("data-state") !== "error"), 2000);
      });
      if (painted) times.push(performance.now() - before);
    }
  }
  return times.sort((a, b) => a - b);
}

console.log(
  `\nbits-per-spike.js: ${Math.round(gzipSync(readFileSync("dist/bits-per-spike.js")).length / 1000)} KB gzipped`,
);
console.log(
  `${"ms".padEnd(24)}${["first paint", "final", "move, median", "move, worst"].map((heading) => heading.padStart(14)).join("")}`,
);
const browser = await launchChromium();
for (const { name } of /** @type {FigureInfo[]} */ (wasm.figures())) {
  const page = await browser.newPage({ viewport: { width: 1096, height: 900 } });
  await page.addInitScript(() => addEventListener("bps-paint", () => performance.mark("paint")));
  await page.goto(`${pathToFileURL("dist/embed.html")}?figure=${name}`);
  await settleFigures(page);
  const paints = await page.evaluate(() =>
    performance.getEntriesByName("paint").map((mark) => mark.startTime),
  );
  const moves = await page.locator("bps-figure").evaluate(timeSliders);
  const row = [paints[0], paints.at(-1), moves[moves.length >> 1], moves.at(-1)];
  console.log(`${name.padEnd(24)}${row.map((time) => (time?.toFixed(0) ?? "-").padStart(14)).join("")}`);
  await page.close();
}
await browser.close();
