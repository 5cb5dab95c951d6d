// Where the site's pages lie: beside this script, wherever the page that includes it is.

const script = document.currentScript instanceof HTMLScriptElement ? document.currentScript : null;
/** A downloaded figure holds the script itself, and names the site, or no site, in `data-site`. */
const SITE = script?.dataset.site ?? (script?.src || document.baseURI);

/**
 * @param {string} link relative to the site
 * @returns {string} empty if there is no site to link to
 */
export function onSite(link) {
  try {
    return new URL(link, SITE).href;
  } catch {
    return "";
  }
}
