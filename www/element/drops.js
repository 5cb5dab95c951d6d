// Files dragged in from the desktop.

/**
 * The zone has `data-dropping` while files hover over it.
 * @param {HTMLElement} zone
 * @param {() => ((dropped: DataTransfer) => unknown) | null} taker null while the zone takes no files
 */
export function watchDrops(zone, taker) {
  zone.addEventListener("dragover", (event) => {
    if (!taker() || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    zone.dataset.dropping = "";
  });
  zone.addEventListener("dragleave", () => delete zone.dataset.dropping);
  zone.addEventListener("drop", (event) => {
    delete zone.dataset.dropping;
    const take = taker();
    if (!take || !event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    take(event.dataTransfer);
  });
}
