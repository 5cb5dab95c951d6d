// The classroom's formats. The samples stand for files that people already hold, so they never change.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { exercises, init } from "../../dist/pkg/index.js";
import { folded, queryOf, readAssignment, seedOf } from "../../www/classroom/assignment.js";
import { asText, readHandIn, splitHandIns, writeHandIn } from "../../www/classroom/hand-in.js";
import { countedAnswers, merged, readProgress, writeProgress } from "../../www/exercise/records.js";
import { Pile } from "../../www/pages/teach/pile.js";

await init();
const catalogue = exercises();
const sample = (name) => readFileSync(`tests/samples/${name}`, "utf8").trim();
const [link, json] = [sample("assignment-v1.txt"), sample("hand-in-v1.json")];
const assignment = readAssignment(link, catalogue);

test("the catalogue gives each exercise's name, chapter and kind", () => {
  const { name, chapter, kind } = catalogue[0];
  assert.deepEqual([name, chapter, kind], ["rare-spike", "primer", "predict"]);
});

test("the samples are read, and written again as they were", () => {
  const names = ["rare-spike", "three-cards", "favourite-card"];
  assert.deepEqual(assignment, { title: "Week 1", exercises: names, tries: 3, hints: true, solutions: true });
  assert.equal(`assignment.html?${queryOf(assignment)}`, link);
  assert.deepEqual(JSON.parse(writeHandIn(readHandIn(json, catalogue))), JSON.parse(json));
  assert.deepEqual(readHandIn(sample("hand-in-v1.txt"), catalogue), readHandIn(json, catalogue));
  const progress = sample("progress-v1.json");
  assert.deepEqual(JSON.parse(writeProgress(readProgress(progress))), JSON.parse(progress));
});

test("a name gives one seed for ever, however it is typed", () => {
  assert.equal(seedOf(assignment, "student-1"), 2477364777);
  for (const spellings of [
    ["Étude d'Été", " e\u0301tude \u00a0D’ÉTÉ\u200b"],
    ["straße", "STRASSE", "STRAẞE"],
    ["id 42", "ＩＤ\t４２", "İd 42"],
  ])
    assert.equal(new Set(spellings.map(folded)).size, 1, spellings[0]);
  assert.notEqual(folded("été"), folded("ete"));
});

test("a link cut short anywhere, of a newer version or with an unknown exercise is refused", () => {
  for (let end = 0; end < link.length; end++)
    assert.throws(() => readAssignment(link.slice(0, end), catalogue));
  assert.throws(() => readAssignment(link.replace("v=1", "v=2"), catalogue), /format version 2/);
  assert.throws(() => readAssignment(link.replace("rare", "rate"), catalogue), /"rate-spike"/);
  assert.deepEqual(readAssignment(`https://example.org/${link}&utm_source=mail#top`, catalogue), assignment);
});

test("a hand-in cut short anywhere, or with any part of the wrong type, is refused in words", () => {
  const inWords = { name: "Error", message: /^(It|The assignment)/ };
  for (const text of [json, asText(json)])
    for (let end = 0; end < text.length; end++)
      assert.throws(() => readHandIn(text.slice(0, end), catalogue), inWords);
  const keys = [
    "format",
    "version",
    "assignment",
    "student",
    "saved",
    "work",
    "exercise",
    "attempts",
    "answer",
    "at",
  ];
  for (const key of [...keys, "hints", "solutionAt"]) {
    for (const bad of [undefined, -1, [null], true]) {
      const text = JSON.stringify(JSON.parse(json), (name, value) => (name === key ? bad : value));
      assert.throws(() => readHandIn(text, catalogue), inWords, `${key}: ${bad}`);
    }
  }
  assert.throws(() => readHandIn(sample("progress-v1.json"), catalogue), /practice progress, not a hand-in/);
});

test("of several pasted hand-ins, a damaged one spoils no other, and a student's latest counts", () => {
  const later = JSON.stringify({
    ...JSON.parse(json),
    student: "STUDENT-1",
    saved: "2030-01-01T00:00:00.000Z",
    work: [],
  });
  const asHtml = `<p>${asText(later).replaceAll("\n", "<br />&nbsp;")}</p>`;
  const text = ["Hello", asHtml, asText(json).slice(0, 99), json, "Thanks"].join("\n");
  assert.equal(splitHandIns(text).length, 3);
  const pile = new Pile(catalogue);
  pile.add("mail", text);
  const { papers, reports } = pile.sort(assignment);
  assert.deepEqual(
    papers.map(({ source }) => source),
    ["mail, no. 1"],
  );
  assert.match(reports.map(({ problem }) => problem).join("\n"), /damaged.*\n.*duplicate.*other answers/);
});

test("a block that has lost its beginning is reported, not passed over", () => {
  const block = asText(sample("hand-in-v1.json"));
  const pile = new Pile(catalogue);
  pile.add("mail", `${block}\n${block.slice(1)}`);
  const { papers, reports } = pile.sort(assignment);
  assert.equal(papers.length, 1);
  assert.match(reports[0].problem, /damaged/);
});

test("merging keeps every answer, in any order and however often", () => {
  const [record] = readProgress(sample("progress-v1.json")).records;
  const at = "2030-01-01T00:00:00.000Z";
  const other = { ...record, attempts: [{ answer: "7", at }], hints: 0, solutionAt: at, updated: at };
  const both = { ...other, attempts: [...record.attempts, ...other.attempts], hints: record.hints };
  assert.deepEqual(merged([record, other]), [both]);
  assert.deepEqual(merged([other, record, other, both]), [both]);
});

test("only a first prediction, the allowed tries, and answers from before the solution count", () => {
  const attempts = [..."1234"].map((answer) => ({ answer, at: `2030-01-0${answer}T00:00:00.000Z` }));
  const count = (kind, tries, solutionAt = null) =>
    countedAnswers(kind, { attempts, solutionAt }, { tries }).join("");
  assert.deepEqual([count("predict", 3), count("calculate", 3), count("calculate", 0)], ["1", "123", "1234"]);
  assert.equal(count("challenge", 1, "2030-01-02T12:00:00.000Z"), "12");
});
