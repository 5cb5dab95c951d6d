// Light or dark: the element's `theme`, else the page's `data-theme`, else the system's choice.

const system = matchMedia("(prefers-color-scheme: dark)");

/**
 * @param {HTMLElement} host
 * @returns {boolean}
 */
export function isDark(host) {
  const choices = [host.getAttribute("theme"), document.documentElement.dataset.theme];
  const chosen = choices.find((choice) => choice === "light" || choice === "dark");
  return chosen ? chosen === "dark" : system.matches;
}

/**
 * @param {HTMLElement} host
 * @returns {string} what is wrong with its `theme`; empty if nothing is
 */
export function themeFault(host) {
  const theme = host.getAttribute("theme") || "auto";
  return ["light", "dark", "auto"].includes(theme)
    ? ""
    : `Unknown theme "${theme}". Allowed: light, dark, auto.`;
}

/**
 * @param {() => void} changed
 * @param {AbortSignal} signal ends the watch
 */
export function watchTheme(changed, signal) {
  const page = new MutationObserver(changed);
  page.observe(document.documentElement, { attributeFilter: ["data-theme"] });
  signal.addEventListener("abort", () => page.disconnect());
  system.addEventListener("change", changed, { signal });
}
