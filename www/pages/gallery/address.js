// The address at which readers find the site, and what is worth knowing about it.

import { element } from "../../element/dom.js";

const LOCAL_HOST = /^(localhost|127(\.\d+){3}|\[::1\])$/;

/**
 * @param {string} site
 * @returns {boolean} whether it means the same on other people's computers
 */
export function isOnTheWeb(site) {
  return /^https?:/.test(site) && !LOCAL_HOST.test(new URL(site).hostname);
}

/**
 * @param {string} text as typed: the site's folder or one of its pages, absolute or relative
 * @returns {{site: string, note: string}} `site` is empty or ends in a slash. Throws if it cannot be an address.
 */
export function readAddress(text) {
  const folder = text
    .trim()
    .replace(/[?#].*/s, "")
    .replace(/[^/]*\.(html|js)$/, "")
    .replace(/(?<=[^/])$/, "/");
  if (!/^[a-z][a-z0-9+.-]*:/i.test(folder)) {
    const site = folder.replace(/[^\w%/.~-]+/gu, (odd) => encodeURIComponent(odd));
    const where = site ? `at ${site}, counted from your page` : "in the same folder as your page";
    return { site, note: `The site must lie ${where}. For a web address, begin with https://.` };
  }
  const url = parsed(folder);
  if (!url || !["https:", "http:", "file:"].includes(url.protocol))
    throw new Error(
      `"${text.trim()}" is not an address. Begin with https://, or give a path from your page.`,
    );
  if (url.username || url.password)
    throw new Error("Leave the name and password out: readers would see them.");
  return { site: url.href, note: noteOn(url) };
}

/**
 * @param {string} text
 * @returns {URL | null}
 */
function parsed(text) {
  try {
    return new URL(text);
  } catch {
    return null;
  }
}

/**
 * @param {URL} url
 * @returns {string}
 */
function noteOn({ protocol, hostname }) {
  const advice =
    "For other readers, publish the site and type its address here, or download the figure as one file.";
  if (protocol === "file:")
    return `This is a folder on your computer. It works only in pages opened from the same disk, not on a web site or in a notebook. ${advice}`;
  if (LOCAL_HOST.test(hostname))
    return `This address works only on your computer, while its server runs. ${advice}`;
  return protocol === "http:" ? "A page at an https address will refuse to load from an http one." : "";
}

/** What was typed last, in any of the page's address boxes. */
let typed = location.href.replace(/[?#].*/s, "").replace(/[^/]*$/, "");
const changes = new EventTarget();

export class AddressField {
  #box;
  #note;
  /** @type {string | null} null while the text is not an address */
  site = null;

  /**
   * @param {string} id
   * @param {() => void} changed
   * @param {AbortSignal} [signal] ends its following of the other boxes
   */
  constructor(id, changed, signal) {
    this.#note = element("p", { id: `${id}-note`, class: "hint", role: "status" });
    this.#box = element("input", {
      id,
      type: "text",
      inputmode: "url",
      spellcheck: "false",
      autocomplete: "off",
    });
    this.#box.setAttribute("aria-describedby", this.#note.id);
    this.#box.addEventListener("input", () => {
      typed = this.#box.value;
      changes.dispatchEvent(new Event("change"));
    });
    const follow = () => {
      this.#read();
      changed();
    };
    changes.addEventListener("change", follow, { signal });
    const label = element("label", { for: id }, "Address of the site");
    this.element = element("div", { class: "field address" }, label, this.#box, this.#note);
    this.#read();
  }

  #read() {
    if (this.#box.value !== typed) this.#box.value = typed;
    try {
      const { site, note } = readAddress(typed);
      [this.site, this.#note.textContent] = [site, note];
    } catch (error) {
      [this.site, this.#note.textContent] = [null, /** @type {Error} */ (error).message];
    }
    this.#box.ariaInvalid = this.site === null ? "true" : null;
  }
}
