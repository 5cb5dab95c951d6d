// Results of the module, kept between builds: the lessons' numbers and the stills are slow to compute.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { WASM_FILE } from "./bundle.js";

const FOLDER = "target/site-cache";
/** Written by bind.js. */
const PROFILE_FILE = "target/bindgen/profile";

export const isDraft = existsSync(PROFILE_FILE) && readFileSync(PROFILE_FILE, "utf8") === "draft";

/**
 * @param {...(string | Uint8Array)} parts
 * @returns {string} in hexadecimal
 */
export function digestOf(...parts) {
  return parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex");
}

/** All that a result depends on besides its key: the module, and the script that calls it. */
const maker = digestOf(readFileSync(WASM_FILE), readFileSync(new URL("models.js", import.meta.url)));

/**
 * @template Result
 * @param {unknown[]} key
 * @param {() => Result} compute its result must survive JSON
 * @param {{mayBeStale?: boolean}} [options] whether an older module's result will do
 * @returns {Result}
 */
export function cached(key, compute, { mayBeStale = false } = {}) {
  const file = `${FOLDER}/${digestOf(JSON.stringify(key))}.json`;
  try {
    const kept = JSON.parse(readFileSync(file, "utf8"));
    if (kept.maker === maker || mayBeStale) return kept.result;
  } catch {
    // Never computed, or cut short by an interrupted build.
  }
  const result = compute();
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(file, JSON.stringify({ maker, result }));
  return result;
}
