// The script that a page includes to get <bps-figure> and <bps-exercise>.

import { FigureElement } from "./element/figure-element.js";
import { BRIDGE } from "./engine/bridge.js";
import * as shared from "./engine/shared.js";
import { ExerciseElement } from "./exercise/exercise-element.js";

// A course page may well include the script once for each figure.
if (!customElements.get("bps-figure")) {
  Reflect.set(globalThis, BRIDGE, shared);
  customElements.define("bps-figure", FigureElement);
  customElements.define("bps-exercise", ExerciseElement);
}
