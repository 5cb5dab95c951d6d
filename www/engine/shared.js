// What bits-per-spike.js lends to the site's own pages; see bridge.js.

export * as wasm from "#wasm";
export { Caller } from "./caller.js";
export { startWasm } from "./module.js";

/** @returns {string} bits-per-spike.js itself */
export const scriptText = () => `(${WHOLE_SCRIPT})();`;
