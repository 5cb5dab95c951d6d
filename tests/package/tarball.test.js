// The packed npm package, installed outside the checkout.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { launchChromium } from "../../scripts/chromium.js";
import { projectWithPackage, run } from "./outside.js";

const project = projectWithPackage();
const installed = (file) => readFileSync(join(project, "node_modules/bits-per-spike", file), "utf8");
const [, example, promised] = installed("README.md").match(/```js\n([^]*?\/\/ ([\d.]+) bits)\n```/);
writeFileSync(join(project, "example.js"), example);

test("the example of its README runs in Node, and the notices came along", () => {
  assert.equal(Number(run(project, process.execPath, ["example.js"])).toFixed(3), promised);
  assert.match(installed("NOTICES.txt"), /nalgebra/);
});

test("the same example, bundled and minified, runs in a browser with no other file", async (t) => {
  const options = { absWorkingDir: project, bundle: true, minify: true, format: "esm", write: false };
  const { outputFiles, warnings } = await build({ ...options, entryPoints: ["example.js"] });
  assert.deepEqual([outputFiles.length, warnings], [1, []]);
  writeFileSync(join(project, "index.html"), "<!doctype html><meta charset=utf-8>");

  const browser = await launchChromium();
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(pathToFileURL(join(project, "index.html")).href);
  const [printed] = await Promise.all([
    page.waitForEvent("console"),
    page.addScriptTag({ type: "module", content: outputFiles[0].text }),
  ]);
  assert.equal(Number(printed.text()).toFixed(3), promised);
});
