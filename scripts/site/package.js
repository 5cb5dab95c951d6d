// The rest of the npm package, around its bundled index.js.

import { cp, writeFile } from "node:fs/promises";
import { crates } from "./crates.js";

/** @returns {Promise<void>} */
export async function writePackage() {
  const { name, version, description, license } = crates().own;
  const exports = {
    ".": { types: "./index.d.ts", default: "./index.js" },
    "./package.json": "./package.json",
  };
  const manifest = {
    name,
    version,
    description,
    license,
    type: "module",
    main: "index.js",
    types: "index.d.ts",
    exports,
    sideEffects: false,
  };
  await writeFile("dist/pkg/package.json", `${JSON.stringify(manifest, null, 2)}\n`);
  const copies = {
    "www/package/index.d.ts": "index.d.ts",
    "www/package/types": "types",
    "www/package/README.md": "README.md",
    LICENSE: "LICENSE",
    "dist/NOTICES.txt": "NOTICES.txt",
  };
  for (const [from, to] of Object.entries(copies)) await cp(from, `dist/pkg/${to}`, { recursive: true });
}
