// Light or dark: the reader's choice or, until there is one, the system's.

const KEY = "bits-per-spike:theme:v1";

const system = matchMedia("(prefers-color-scheme: dark)");
const { dataset } = document.documentElement;
/** @type {string | null} */
let chosen = null;

function apply() {
  dataset.theme = chosen === "light" || chosen === "dark" ? chosen : system.matches ? "dark" : "light";
  document.querySelector("#theme")?.setAttribute("aria-pressed", String(dataset.theme === "dark"));
}

/** @param {string | null} [forced] a theme that overrides the stored choice */
export function startTheme(forced = null) {
  try {
    chosen = forced ?? localStorage.getItem(KEY);
  } catch {
    // Storage is blocked, so there is no choice to apply.
  }
  system.addEventListener("change", apply);
  apply();
}

/** @param {HTMLElement | null} control */
export function connectThemeSwitch(control) {
  control?.removeAttribute("hidden");
  control?.addEventListener("click", () => {
    chosen = dataset.theme === "dark" ? "light" : "dark";
    apply();
    try {
      localStorage.setItem(KEY, chosen);
    } catch {
      // Storage is blocked, so the choice lasts for this page only.
    }
  });
  apply();
}
