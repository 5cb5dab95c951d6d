// The script that a page includes to keep each <iframe data-bps-resize> as tall as its figure.

import { HEIGHT, isMessage, MEASURE } from "./site/height.js";

/** No figure is nearly this tall. */
const TALLEST_PX = 10_000;

/** @returns {HTMLIFrameElement[]} */
const frames = () => [...document.querySelectorAll("iframe")].filter((frame) => "bpsResize" in frame.dataset);

addEventListener("message", (event) => {
  if (!isMessage(event, HEIGHT) || !(event.data.height > 0)) return;
  const frame = frames().find(({ contentWindow }) => contentWindow === event.source);
  if (!frame) return;
  const edges =
    getComputedStyle(frame).boxSizing === "border-box" ? frame.offsetHeight - frame.clientHeight : 0;
  frame.style.height = `${Math.min(event.data.height, TALLEST_PX) + edges}px`;
});

for (const { contentWindow } of frames()) contentWindow?.postMessage(MEASURE, "*");
