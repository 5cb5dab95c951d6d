// Reading, merging and judging the records of a student's work.

export const PROGRESS_FORMAT = "bits-per-spike-progress";
export const FORMAT_VERSION = 1;
/** @type {Rules} */
export const PRACTICE = { tries: 0, hints: true, solutions: true };

/**
 * @param {unknown} holds
 * @param {string} what
 * @returns {asserts holds}
 */
export function expect(holds, what) {
  if (!holds) throw new Error(`It is damaged: ${what} is missing or wrong.`);
}

/** @type {(value: any) => boolean} */
export const isTime = (value) =>
  typeof value === "string" && /^\d{4}-/.test(value) && new Date(value).toJSON() === value;
/** @type {(value: any) => boolean} */
export const isSeed = (value) => Number.isInteger(value) && value >= 0 && value < 2 ** 32;
/** @type {(value: unknown) => boolean} */
const isAnswer = (value) => typeof value === "string" || value?.constructor === Object;
/** @type {(a: {at: string}, b: {at: string}) => number} */
const byTime = (a, b) => Date.parse(a.at) - Date.parse(b.at);

/**
 * @param {string} text
 * @returns {number}
 */
export function readSeed(text) {
  if (/^\d+$/.test(text.trim()) && isSeed(Number(text))) return Number(text);
  throw new Error(`seed must be a whole number from 0 to 4294967295; got "${text.slice(0, 60)}".`);
}

/**
 * @param {string} text
 * @param {string} format
 * @param {string} what it should be, as in "a hand-in"
 * @returns {any} the document, if it has this format and a version that we read
 */
export function readDocument(text, format, what) {
  let parsed;
  try {
    parsed = JSON.parse(text);
  } catch {
    const isOurs = text.includes(format) || text.startsWith("{");
    throw new Error(isOurs ? "It is damaged or cut short." : text ? `It is not ${what}.` : "It is empty.");
  }
  if (parsed?.format !== format) {
    const other = { [PROGRESS_FORMAT]: "practice progress", "bits-per-spike-hand-in": "a hand-in" };
    const [, kind] = Object.entries(other).find(([name]) => name === parsed?.format) ?? [];
    throw new Error(kind ? `It is ${kind}, not ${what}.` : `It is not ${what}.`);
  }
  expect(Number.isInteger(parsed.version), "its version");
  if (parsed.version !== FORMAT_VERSION) {
    throw new Error(
      `It has format version ${parsed.version}, but this copy of the site reads version ${FORMAT_VERSION}.`,
    );
  }
  return parsed;
}

/**
 * @param {any} given
 * @returns {Effort} checked, and with nothing else in it
 */
export function readEffort(given) {
  const { exercise, attempts, hints, solutionAt } = given ?? {};
  expect(typeof exercise === "string", "an exercise's name");
  const isSound = (/** @type {any} */ attempt) => isAnswer(attempt?.answer) && isTime(attempt.at);
  expect(Array.isArray(attempts) && attempts.every(isSound), "an answer");
  expect(Number.isInteger(hints) && hints >= 0, "a count of hints");
  expect(solutionAt === null || isTime(solutionAt), "a time");
  const sorted = attempts.map(({ answer, at }) => ({ answer, at })).sort(byTime);
  return { exercise, attempts: sorted, hints, solutionAt };
}

/**
 * @param {string} text
 * @returns {Progress}
 */
export function readProgress(text) {
  const { seed, records } = readDocument(text, PROGRESS_FORMAT, "a progress file");
  expect(isSeed(seed), "its seed");
  expect(Array.isArray(records), "its list of records");
  const readRecord = (/** @type {any} */ record) => {
    expect(isSeed(record?.seed) && isTime(record.updated), "a record's seed or time");
    return { ...readEffort(record), seed: record.seed, updated: record.updated };
  };
  return { seed, records: records.map(readRecord) };
}

/**
 * @param {Progress} progress
 * @returns {string}
 */
export function writeProgress({ seed, records }) {
  return JSON.stringify({ format: PROGRESS_FORMAT, version: FORMAT_VERSION, seed, records });
}

/**
 * Keeps all that either list holds, so merging the same file twice changes nothing.
 * @param {ExerciseRecord[]} records
 * @returns {ExerciseRecord[]} one for each exercise and seed
 */
export function merged(records) {
  /** @type {Map<string, ExerciseRecord>} */
  const kept = new Map();
  for (const record of records) {
    const key = `${record.seed} ${record.exercise}`;
    const known = kept.get(key);
    kept.set(key, record);
    if (!known) continue;
    const attempts = new Map(
      [...known.attempts, ...record.attempts].map((one) => [JSON.stringify(one), one]),
    );
    kept.set(key, {
      ...record,
      attempts: [...attempts.values()].sort(byTime),
      hints: Math.max(known.hints, record.hints),
      solutionAt: [known.solutionAt, record.solutionAt].filter(Boolean).sort()[0] ?? null,
      updated: [known.updated, record.updated].sort()[1],
    });
  }
  return [...kept.values()];
}

/**
 * The one rule for students and for the gradebook: an exercise is solved if any of these is right.
 * @param {ExerciseInfo["kind"]} kind
 * @param {Effort} effort
 * @param {Rules} rules
 * @returns {Answer[]} oldest first
 */
export function countedAnswers(kind, { attempts, solutionAt }, { tries }) {
  const answers = attempts.filter(({ at }) => !solutionAt || at < solutionAt).map(({ answer }) => answer);
  if (kind === "challenge") return answers;
  return answers.slice(0, kind === "predict" ? 1 : tries || undefined);
}
