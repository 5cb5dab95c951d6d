// A term's definition opens beside it, so that the reader keeps their place and their figures.

import { element } from "../element/dom.js";

/** Without popovers, and in a new tab, the term is a link to the glossary. */
export function explainTermsInPlace() {
  if (!("showPopover" in HTMLElement.prototype)) return;
  addEventListener("click", (event) => {
    const link = event.target instanceof Element ? event.target.closest("a.term") : null;
    if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey || event.shiftKey) return;
    const template = document.querySelector(`template[data-term="${link.hash.slice(1)}"]`);
    if (!(template instanceof HTMLTemplateElement)) return;
    event.preventDefault();
    explain(link, template.content.cloneNode(true));
  });
}

/**
 * @param {HTMLAnchorElement} link
 * @param {Node} definition
 */
function explain(link, definition) {
  const box = element("span", { class: "definition", popover: "auto", role: "note", tabindex: "-1" });
  box.append(definition);
  box.addEventListener("toggle", () => box.matches(":popover-open") || box.remove());
  box.addEventListener("focusout", ({ relatedTarget }) => {
    if (relatedTarget instanceof Node && !box.contains(relatedTarget)) box.remove();
  });
  link.after(box);
  box.showPopover();
  place(box, link);
  box.focus({ preventScroll: true });
  // The term moves when a figure above it gets its first picture, or the window another width.
  const reflow = new ResizeObserver(() => (box.isConnected ? place(box, link) : reflow.disconnect()));
  reflow.observe(document.body);
}

/**
 * @param {HTMLElement} box
 * @param {HTMLAnchorElement} link
 */
function place(box, link) {
  const line = link.getClientRects()[0];
  if (!line) return;
  const room = document.documentElement.clientWidth - box.offsetWidth - 8;
  const fitsBelow = line.bottom + box.offsetHeight + 8 < innerHeight;
  box.style.left = `${scrollX + Math.max(8, Math.min(line.left, room))}px`;
  box.style.top = `${scrollY + (fitsBelow ? line.bottom + 4 : line.top - box.offsetHeight - 4)}px`;
}
