// The script that a page includes to get <bps-figure>.

import { FigureElement } from "./element/figure-element.js";

// A course page may well include the script once for each figure.
if (!customElements.get("bps-figure")) customElements.define("bps-figure", FigureElement);
