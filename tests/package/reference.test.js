// Every reference case, through the built package.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import * as models from "../../dist/pkg/index.js";

await models.init();

function assertClose(got, want, tolerance, where) {
  if (Array.isArray(want)) {
    assert.ok(Array.isArray(got) && got.length === want.length, `${where} has the wrong shape`);
    want.forEach((entry, index) => assertClose(got[index], entry, tolerance, `${where}[${index}]`));
  } else if (typeof want === "number") {
    const close =
      typeof got === "number" && Math.abs(got - want) <= tolerance.abs + tolerance.rel * Math.abs(want);
    assert.ok(close, `${where} is ${got}, not ${want}`);
  } else {
    assert.deepEqual(got, want, where);
  }
}

for (const file of readdirSync("tests/reference")) {
  test(`the cases of ${file}`, () => {
    const cases = JSON.parse(readFileSync(`tests/reference/${file}`, "utf8"));
    assert.ok(cases.length > 0);
    for (const { id, fn, params, expect, abs, rel } of cases) {
      const result = models[fn](params);
      for (const [field, want] of Object.entries(expect))
        assertClose(result[field], want, { abs, rel }, `${id}: ${field}`);
    }
  });
}
