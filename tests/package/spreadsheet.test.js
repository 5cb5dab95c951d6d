import assert from "node:assert/strict";
import { test } from "node:test";
import { textCell } from "../../www/element/spreadsheet.js";

test("a formula stays text at the start of a cell and after a semicolon", () => {
  assert.deepEqual(
    ["a; b", " =1", "＝1", 'x;=2+"2"; -3'].map((text) => textCell(text)),
    ['"a; b"', `"' =1"`, `"'＝1"`, `"x;'=2+""2"";' -3"`],
  );
});
