// The scripts, styles and fonts.

import { execFileSync } from "node:child_process";
import { readFile, writeFile } from "node:fs/promises";
import { build } from "esbuild";
import { inAscii } from "../../www/site/ascii.js";

export const WASM_FILE = "target/bindgen/bits_per_spike_bg.wasm";

const BANNER = { js: "/*! Bits per Spike. MIT licence; third-party notices are in NOTICES.txt. */" };
/**
 * A page opened from disk may not read a script's file, but may read a function's text. So the gallery
 * can still copy the script into a download.
 */
const AS_FUNCTION = { banner: { js: `(function WHOLE_SCRIPT() {${BANNER.js}` }, footer: { js: "})();" } };
/** @type {import("esbuild").BuildOptions} */
const COMMON = {
  bundle: true,
  minify: true,
  target: ["chrome111", "firefox121", "safari16.5"],
  logLevel: "warning",
};

/**
 * @param {string} entry
 * @param {Record<string, string>} [define]
 * @returns {Promise<string>}
 */
export async function bundledText(entry, define = {}) {
  const { outputFiles } = await build({ ...COMMON, define, entryPoints: [entry], write: false });
  return outputFiles[0].text;
}

/** @type {import("esbuild").Plugin} A style sheet imported by a script becomes its bundled text. */
const stylesAsText = {
  name: "styles-as-text",
  setup: (plugin) =>
    plugin.onLoad({ filter: /\.css$/ }, async ({ path }) => ({
      contents: await bundledText(path),
      loader: "text",
    })),
};

/** @type {import("esbuild").Plugin} Every browser that runs the figures reads WOFF2. */
const woff2Only = {
  name: "woff2-only",
  setup: (plugin) =>
    plugin.onLoad({ filter: /katex\.css$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replace(/,\s*url\([^)]+\.(woff|ttf)\) format\("\w+"\)/g, ""),
      loader: "css",
    })),
};

/**
 * xz leaves a quarter less to download than gzip. These settings suit code that is not aligned.
 * @returns {string}
 */
function packedWasm() {
  const options = ["--stdout", "--check=crc32", "--lzma2=preset=9e,dict=4MiB,lc=4,pb=0", WASM_FILE];
  return execFileSync("xz", options, { maxBuffer: 1e8 }).toString("base64");
}

/**
 * A script is read in its host page's encoding, which may not be UTF-8. esbuild escapes all but
 * regular expressions.
 * @param {string} path
 * @returns {Promise<void>}
 */
async function keepToAscii(path) {
  await writeFile(path, inAscii(await readFile(path, "utf8")));
}

/** @returns {Promise<void>} */
export async function bundle() {
  const define = {
    PACKED_WASM: JSON.stringify(packedWasm()),
    WORKER_SOURCE: JSON.stringify(await bundledText("www/engine/worker.js")),
  };
  const withWasm = { ...COMMON, define, banner: BANNER };
  await Promise.all([
    build({
      ...withWasm,
      ...AS_FUNCTION,
      entryPoints: ["www/bits-per-spike.js"],
      outdir: "dist",
      plugins: [stylesAsText],
    }).then(() => keepToAscii("dist/bits-per-spike.js")),
    build({ ...COMMON, entryPoints: ["www/bits-per-spike-frames.js"], outdir: "dist" }),
    build({
      ...withWasm,
      entryPoints: ["www/package/entry.js"],
      outfile: "dist/pkg/index.js",
      format: "esm",
      minify: false,
    }),
    build({
      ...COMMON,
      entryPoints: ["www/pages/**/index.js", "www/pages/**/style.css"],
      outbase: "www",
      outdir: "dist/assets",
    }),
    build({
      ...COMMON,
      entryPoints: {
        site: "www/site/site.js",
        embed: "www/site/embed.js",
        style: "www/site/styles/index.css",
        icon: "www/site/icon.svg",
      },
      outdir: "dist/assets",
      loader: { ".woff2": "file", ".svg": "copy" },
      assetNames: "fonts/[name]",
      plugins: [woff2Only],
    }),
  ]);
}
