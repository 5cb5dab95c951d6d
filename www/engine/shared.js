// What bits-per-spike.js lends to the site's own pages; see bridge.js.

export * as wasm from "#wasm";
export { sheet as figureStyles } from "../element/figure-element.js";
export { Plot } from "../element/plot.js";
export { Results } from "../element/results.js";
export { TableView } from "../element/table-view.js";
export { sceneFiles } from "../element/tools.js";
export { Caller } from "./caller.js";
export { startWasm } from "./module.js";
export { Crash } from "./runner.js";

/** @returns {string} bits-per-spike.js itself */
export const scriptText = () => `(${WHOLE_SCRIPT})();`;
