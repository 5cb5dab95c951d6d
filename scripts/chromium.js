// A real Chromium, for the browser tests, the benchmarks and screenshots.

import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";

/** @returns {Promise<import("playwright-core").Browser>} */
export function launchChromium() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--disable-quic",
    ],
  });
}

/**
 * Brings each figure on screen and waits until it is ready or has failed.
 * @param {import("playwright-core").Page} page
 * @returns {Promise<void>}
 */
export async function settleFigures(page) {
  for (const figure of await page.locator("bps-figure").all()) {
    await figure.evaluate((element) => element.scrollIntoView({ behavior: "instant" }));
    await figure.and(page.locator('[data-state="ready"], [data-state="error"]')).waitFor({ timeout: 60_000 });
  }
}
