// The messages by which embed.html tells the page that frames it how tall it is. See docs/embedding.md.

/** From the frame, with `height` in CSS pixels. */
export const HEIGHT = { type: "bits-per-spike:height", version: 1 };
/** To the frame, from a page that started listening late. */
export const MEASURE = { type: "bits-per-spike:measure", version: 1 };

/**
 * @param {MessageEvent} event
 * @param {{type: string, version: number}} kind
 * @returns {boolean}
 */
export function isMessage({ data }, { type, version }) {
  return data?.type === type && data.version === version;
}
