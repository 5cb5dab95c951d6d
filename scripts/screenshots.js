// Screenshots of dist/, wide and at 360 px, light and dark, into target/screenshots/.
// usage: node scripts/screenshots.js [PAGE.html | FIGURE[?PARAM=VALUE&...]]...   (default: every page)

import { readdirSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { launchChromium, settleFigures } from "./chromium.js";

const pages = readdirSync("dist").filter((name) => name.endsWith(".html") && name !== "embed.html");
const targets = process.argv.length > 2 ? process.argv.slice(2) : pages;
const browser = await launchChromium();

for (const target of targets) {
  const isPage = target.includes(".html");
  const address = new URL(
    isPage ? target : `embed.html?figure=${target.replace("?", "&")}`,
    pathToFileURL("dist/"),
  );
  // A figure alone is given the width that it has in a lesson.
  for (const width of [isPage ? 1280 : 1096, 360]) {
    const page = await browser.newPage({ viewport: { width, height: 800 } });
    page.on("pageerror", (error) => console.error(`${target}: ${error}`));
    await page.goto(address.href);
    await settleFigures(page);
    // Otherwise the controls would be caught riding over the plot.
    await page.setViewportSize({ width, height: await page.evaluate(() => document.body.offsetHeight) });
    for (const colorScheme of /** @type {const} */ (["light", "dark"])) {
      await page.emulateMedia({ colorScheme });
      await page.waitForTimeout(200);
      const path = `target/screenshots/${target.replace(".html", "").replace(/[^\w.-]+/g, "_")}-${width > 360 ? "wide" : "phone"}-${colorScheme}.png`;
      await page.screenshot({ path, fullPage: true });
      console.log(path);
    }
    await page.close();
  }
}
await browser.close();
