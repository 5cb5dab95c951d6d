// Using the project from a temporary folder, as somebody else would.

import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after } from "node:test";
import { pathToFileURL } from "node:url";

/** Gives the command's output, and throws with all of it if the command fails. */
export function run(folder, command, inputs, env = {}) {
  const options = { cwd: folder, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 26 };
  return execFileSync(command, inputs, { ...options, env: { ...process.env, ...env } });
}

/** An empty folder that lasts for this test file. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "bps-"));
  after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** A new npm project that has installed the packed tarball, and nothing else. */
export function projectWithPackage() {
  const folder = temporaryFolder();
  const [{ filename }] = JSON.parse(
    run(".", "npm", ["pack", resolve("dist/pkg"), "--json", "--pack-destination", folder]),
  );
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  run(folder, "npm", ["install", "--offline", "--no-audit", "--no-fund", `./${filename}`]);
  return folder;
}

/** The address of a git repository that holds the working tree, less what git ignores. */
export function repositoryUrl() {
  const folder = join(temporaryFolder(), "bits-per-spike-under-test");
  const sources = readdirSync(".").filter(
    (name) => ![".git", "target", "dist", "node_modules"].includes(name),
  );
  for (const name of sources) cpSync(name, join(folder, name), { recursive: true });
  const settings = ["user.name=test", "user.email=test@example.org", "commit.gpgsign=false"];
  for (const step of [["init"], ["add", "."], ["commit", "--no-verify", "-m", "Snapshot"]])
    run(folder, "git", [...settings.flatMap((setting) => ["-c", setting]), ...step]);
  return pathToFileURL(folder).href;
}
