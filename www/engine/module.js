// The WebAssembly module. It is part of the script, because a page opened from disk or a script
// from another origin may not fetch it.

import { XzReadableStream } from "xz-decompress";
import instantiate from "#wasm";

/** @type {Promise<WebAssembly.Module> | undefined} */
let starting;

/**
 * Makes the functions of "#wasm" callable on this thread.
 * @returns {Promise<WebAssembly.Module>} the compiled module, for workers
 */
export function startWasm() {
  return (starting ??= start());
}

/** @returns {Promise<WebAssembly.Module>} */
async function start() {
  const text = atob(PACKED_WASM);
  const packed = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) packed[index] = text.charCodeAt(index);
  const unpacked = new XzReadableStream(new Blob([packed]).stream());
  const module = await WebAssembly.compile(await new Response(unpacked).arrayBuffer());
  await instantiate({ module_or_path: module });
  return module;
}
