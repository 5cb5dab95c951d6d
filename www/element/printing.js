// When the page goes to paper, and when it comes back.

const printing = matchMedia("print");

/**
 * @param {(isPrinting: boolean) => void} changed may hear the same news twice
 * @param {AbortSignal} signal ends the watch
 */
export function watchPrinting(changed, signal) {
  addEventListener("beforeprint", () => changed(true), { signal });
  addEventListener("afterprint", () => changed(false), { signal });
  printing.addEventListener("change", () => changed(printing.matches), { signal });
}
