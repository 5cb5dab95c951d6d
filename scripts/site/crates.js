// Which crates end up in the WebAssembly module, according to cargo.

import { execFileSync } from "node:child_process";

/**
 * @typedef {object} Crate
 * @property {string} name
 * @property {string} version
 * @property {string} description
 * @property {string} license
 * @property {string[]} authors
 * @property {string} manifest_path
 */

/** @type {{own: Crate, linked: Crate[]} | undefined} */
let found;

/**
 * @param {string} command
 * @returns {string}
 */
function cargo(command) {
  return execFileSync("cargo", [...command.split(" "), "--locked", "--features", "browser"], {
    encoding: "utf8",
    maxBuffer: 1 << 26,
  });
}

/** @returns {{own: Crate, linked: Crate[]}} */
export function crates() {
  if (found) return found;
  const target = "wasm32-unknown-unknown";
  /** @type {Crate[]} */
  const packages = JSON.parse(cargo(`metadata --format-version 1 --filter-platform ${target}`)).packages;
  const tree = cargo(`tree --target ${target} --edges normal,no-proc-macro --prefix none`).trim().split("\n");
  const [own, ...linked] = new Set(
    tree.flatMap((line) =>
      packages.filter(({ name, version }) => `${line} `.startsWith(`${name} v${version} `)),
    ),
  );
  return (found = { own, linked: linked.sort((a, b) => a.name.localeCompare(b.name)) });
}
