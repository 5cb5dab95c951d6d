// The classroom's formats. The samples stand for files that people already hold, so they never change.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { exercises, init } from "../../dist/pkg/index.js";
import { folded, queryOf, readAssignment, seedOf } from "../../www/classroom/assignment.js";
import { readHandIn, writeHandIn } from "../../www/classroom/hand-in.js";
import { asText, splitHandIns } from "../../www/classroom/hand-in-text.js";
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
    work: JSON.parse(json).work.slice(0, 1),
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
  assert.match(
    reports.map(({ problem }) => problem).join("\n"),
    /damaged.*\n.*duplicate.*other answers.*leaves out/,
  );
});

function sorted(...texts) {
  const pile = new Pile(catalogue);
  pile.add("mail", texts.join("\n"));
  const { papers, reports } = pile.sort(assignment);
  return { handIns: papers.map(({ handIn }) => handIn), problems: reports.map(({ problem }) => problem) };
}

const handIn = { ...readHandIn(json, catalogue), student: "Étudiant 学生 {1}" };
const written = writeHandIn(handIn);
const block = asText(written);

test("a hand-in survives code pages, mail, rich text and what is written after it", () => {
  const quotedPrintable = (text) => text.replaceAll("=", "=3D").replace(/.{60}(?<!=.?)/g, "$&=\r\n");
  const padded = ["", " ", "  "].map((space) => asText(written + space));
  for (const text of [
    Buffer.from(written, "latin1").toString("utf8"),
    Buffer.from(written, "utf8").toString("latin1"),
    `${written}\nThanks :-}`,
    ...padded.map((each) => quotedPrintable(each.replaceAll("\n", "<br>"))),
    `{\\rtf1\\ansi ${block.replaceAll("\n", "\\par\r\n")}\\par}`,
    block.replaceAll("\n", "\u200b\n"),
    block.replaceAll(" ", "&nbsp;"),
    block.replace(/\s/g, "\n> "),
  ])
    assert.deepEqual(sorted(text), { handIns: [handIn], problems: [] }, text);
});

test("a damaged hand-in beside a whole one is reported with its cause, and spoils nothing", () => {
  for (const [damaged, cause] of [
    [block.slice(1), /damaged/],
    [block.slice(200), /damaged/],
    [block.split("\n").slice(1, -1).join("\n"), /damaged/],
    [written.slice(60), /damaged/],
    [written.slice(0, -60), /damaged/],
    [written.replace(/"([^"]*)"/g, "“$1”"), /quotation marks/],
    [written.replace(/.{72}/g, "$&\n"), /wrapped/],
    [Buffer.from(JSON.stringify(JSON.parse(written)), "latin1").toString("utf8"), /encoding/],
  ]) {
    for (const whole of [json, asText(json)]) {
      for (const { handIns, problems } of [sorted(whole, damaged), sorted(damaged, whole)]) {
        assert.deepEqual([handIns, problems.length], [[readHandIn(json, catalogue)], 1], damaged);
        assert.match(problems[0], cause);
      }
    }
  }
});

test("a later hand-in with no answers does not replace one with answers", () => {
  const empty = writeHandIn({ ...handIn, saved: "2030-01-01T00:00:00.000Z", work: [] });
  for (const { handIns, problems } of [sorted(written, empty), sorted(empty, written)]) {
    assert.deepEqual(handIns, [handIn]);
    assert.match(problems[0], /with no answers/);
  }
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
