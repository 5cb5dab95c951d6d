// The build's store of computed numbers and stills.

import assert from "node:assert/strict";
import { rmSync, writeFileSync } from "node:fs";
import { test } from "node:test";
import { cached, digestOf } from "../../scripts/site/cache.js";

test("a result is computed once, and an older module's is used only where that is allowed", (t) => {
  const key = ["test"];
  const file = `target/site-cache/${digestOf(JSON.stringify(key))}.json`;
  t.after(() => rmSync(file));
  const get = (result, options) => cached(key, () => result, options);

  writeFileSync(file, '{"maker": "an older module", "result": "old"}');
  assert.deepEqual([get("new", { mayBeStale: true }), get("new"), get("newer")], ["old", "new", "new"]);
  writeFileSync(file, '{"maker": "cut sh');
  assert.equal(get("again", { mayBeStale: true }), "again");
});
