// The values under the pointer. The table offers the same to screen readers.

import { element, placeAt } from "./dom.js";

export class Tooltip {
  element = element("div", { class: "overlay", "aria-hidden": "true" });

  /**
   * @param {Probe | null} probe
   * @param {Drawing} drawing
   */
  show(probe, drawing) {
    this.element.replaceChildren();
    if (!probe?.entries.length) return;
    const box = element("div", { class: "tooltip" }, element("p", {}, probe.heading));
    for (const { name, value, colour, at } of probe.entries) {
      const [dot, swatch] = [element("i", { class: "spot" }), element("i")];
      dot.style.background = swatch.style.background = colour;
      placeAt(dot, at, drawing);
      this.element.append(dot);
      box.append(element("p", { class: "entry" }, swatch, name, element("b", {}, value)));
    }
    this.element.append(box);

    const [x, y] = probe.entries[0].at;
    const { offsetWidth: width, offsetHeight: height } = this.element;
    const [left, top, gap] = [(x * width) / drawing.width, (y * height) / drawing.height, 14];
    const beside = left + gap + box.offsetWidth <= width ? left + gap : left - gap - box.offsetWidth;
    const above = top - gap - box.offsetHeight >= 0 ? top - gap - box.offsetHeight : top + gap;
    box.style.left = `${Math.max(0, beside)}px`;
    box.style.top = `${above}px`;
  }
}
