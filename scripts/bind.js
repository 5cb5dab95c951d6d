// Turns cargo's wasm file into target/bindgen/: JavaScript glue, types and the final module.
// usage: node scripts/bind.js WASM_FILE WASM_BINDGEN PROFILE

import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";

const OUT = "target/bindgen";
const [input, wasmBindgen, profile] = process.argv.slice(2);

// wasm-opt is slow, so nothing is redone for an unchanged module.
const stamp = `${OUT}/source.sha256`;
const digest = createHash("sha256")
  .update(readFileSync(input))
  .update(readFileSync(import.meta.filename))
  .digest("hex");
if (!existsSync(stamp) || readFileSync(stamp, "utf8") !== digest) {
  rmSync(stamp, { force: true });
  const options = ["--target", "web", "--omit-default-module-path", "--out-dir", OUT];
  execFileSync(wasmBindgen, [input, ...options], { stdio: "inherit" });
  if (profile === "release") {
    const module = `${OUT}/bits_per_spike_bg.wasm`;
    // The lowest kilobyte is the far end of Rust's stack. Knowing it unused, offsets fold into loads.
    const tuning = ["-O2", "--low-memory-unused", module, "-o", module];
    execFileSync(process.execPath, ["node_modules/binaryen/bin/wasm-opt", ...tuning], { stdio: "inherit" });
  }
  writeFileSync(stamp, digest);
}
writeFileSync(`${OUT}/profile`, profile);
