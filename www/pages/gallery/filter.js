// Narrowing the stills to a chapter, or to some words.

export function connectFilter() {
  const form = /** @type {HTMLFormElement} */ (document.querySelector(".filter"));
  const apply = () => {
    const fields = new FormData(form);
    const chapter = fields.get("chapter");
    const words = String(fields.get("words")).toLowerCase().split(/\s+/);
    let count = 0;
    for (const section of document.querySelectorAll("section")) {
      if (!section.dataset.chapter) continue;
      const cards = [...section.querySelectorAll("li")];
      for (const card of cards) {
        const text =
          `${section.dataset.chapter} ${card.textContent} ${card.querySelector("img")?.alt}`.toLowerCase();
        card.hidden =
          (!!chapter && chapter !== section.dataset.chapter) || !words.every((word) => text.includes(word));
        if (!card.hidden) count++;
      }
      section.hidden = cards.every((card) => card.hidden);
    }
    const told = count ? `${count} ${count === 1 ? "figure" : "figures"}` : "No figure matches";
    form.querySelector("output")?.replaceChildren(told);
  };
  form.addEventListener("input", apply);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  apply();
}
