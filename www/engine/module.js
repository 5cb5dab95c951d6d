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
  const unpacked = new XzReadableStream(new Blob([fromBase64(PACKED_WASM)]).stream());
  const module = await WebAssembly.compile(await new Response(unpacked).arrayBuffer());
  await instantiate({ module_or_path: module });
  return module;
}

/**
 * @param {string} base64
 * @returns {Uint8Array<ArrayBuffer>}
 */
function fromBase64(base64) {
  const native = Reflect.get(Uint8Array, "fromBase64");
  if (native) return native(base64);
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  return bytes;
}
