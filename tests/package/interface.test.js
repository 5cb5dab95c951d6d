// The package's shape, and what it does with bad input.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import * as models from "../../dist/pkg/index.js";
import { findRecording, xorEvents } from "../recordings.js";

test("a call before init says what to do", async () => {
  assert.throws(() => models.figures(), /await init\(\)/);
  await Promise.all([models.init(), models.init()]);
});

test("the declared functions are the exported ones", () => {
  const types = readdirSync("dist/pkg/types").map((file) => readFileSync(`dist/pkg/types/${file}`, "utf8"));
  const declared = [...types.join("\n").matchAll(/^export function (\w+)/gm)].map(([, name]) => name);
  assert.deepEqual([...new Set(declared), "default", "init"].sort(), Object.keys(models).sort());
});

test("the catalogue describes each parameter", () => {
  const { chapter, params } = models.figures().find(({ name }) => name === "threshold-layout");
  const { kind, min, max, choices, default: initial } = params.find(({ name }) => name === "nOn");
  assert.deepEqual([chapter, kind, min, max, choices, initial], ["population", "integer", 0, 32, null, 2]);
  const kinds = new Set(models.figures().flatMap((figure) => figure.params.map((param) => param.kind)));
  assert.deepEqual([...kinds].sort(), ["boolean", "choice", "integer", "list", "number"]);
});

test("a bad value for any parameter of any function is refused by name, and the next call works", () => {
  const cases = readdirSync("tests/reference").flatMap((file) =>
    JSON.parse(readFileSync(`tests/reference/${file}`, "utf8")),
  );
  const cyclic = {};
  cyclic.again = cyclic;
  for (const { fn, params } of new Map(cases.toReversed().map((each) => [each.fn, each])).values()) {
    for (const name of Object.keys(params)) {
      for (const bad of [NaN, Infinity, "many", [NaN], () => 1, 1n, cyclic]) {
        assert.throws(
          () => models[fn]({ ...params, [name]: bad }),
          { name: "Error", message: new RegExp(`\\b${name}\\b`) },
          `${fn}: ${name} = ${String(bad)}`,
        );
      }
    }
    assert.throws(() => models[fn]({ ...params, colour: 1 }), /Unknown parameter "colour". Allowed: \w+/);
    assert.throws(() => models[fn](7), /params must be an object/);
    assert.equal(Object.getPrototypeOf(models[fn](params)), Object.prototype);
  }
});

test("errors say what is allowed, also for nested and missing keys", () => {
  assert.throws(() => models.circuitEntropy({ n: 2.5 }), {
    message: "n must be an integer from 1 to 256; got 2.5.",
  });
  assert.throws(() => models.circuitEntropy(), {
    message: "n must be an integer from 1 to 256; got nothing.",
  });
  assert.throws(
    () => models.infomaxPopulation({ nOn: 1, nOff: 0, rate: undefined }),
    /rate must be .*got nothing/,
  );
  const cells = { nOn: 1, nOff: 1, rate: 1 };
  assert.throws(
    () => models.linearDecoderPopulation({ ...cells, stimulus: { kind: "pink" } }),
    /stimulus.kind must be .*laplace/,
  );
  assert.throws(() => models.linearDecoderPopulation({ ...cells, stimulus: { skew: 2 } }), /"stimulus.skew"/);
});

test("undefined takes the default, and typed arrays serve as lists", () => {
  assert.deepEqual(models.circuitEntropy({ n: 2, noise: undefined }), models.circuitEntropy({ n: 2 }));
  const counts = [5, 1, 2, 3];
  for (const Type of [Float64Array, Uint32Array, Uint8Array]) {
    assert.deepEqual(
      models.fitMaxEnt({ probabilities: Type.from(counts) }),
      models.fitMaxEnt({ probabilities: counts }),
    );
  }
});

test("spike events are read and fitted", () => {
  const files = [{ name: "xor.csv", bytes: new TextEncoder().encode(xorEvents()) }];
  const { cells, bins, spikes, labels } = models.readSpikes({ files });
  assert.deepEqual(
    { cells, bins, spikes, labels },
    { cells: 3, bins: 400, spikes: [200, 200, 200], labels: ["a", "b", "c"] },
  );
  assert.ok(Math.abs(models.fitSpikes({ files }).dPair - 1) < 1e-9);
  assert.throws(() => models.readSpikes({ files: [{ name: "x", bytes: "text" }] }), /files.bytes must be/);
});

const ferret = findRecording("wong1993_p0.times");
test("the ferret recording gives its known divergence", { skip: ferret.skip }, () => {
  const files = [{ name: "ferret", bytes: readFileSync(ferret.path) }];
  assert.equal(
    models.fitSpikes({ files, binMs: 50, cells: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9] }).dPair.toFixed(6),
    "0.058791",
  );
});
