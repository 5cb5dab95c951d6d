// Links to a figure: embed.html?figure=NAME&v=1&PARAM=VALUE. See docs/embedding.md.

export const LINK_VERSION = "1";

/**
 * @param {string} figure
 * @param {Params} params
 * @returns {string} relative to the site
 */
export function linkTo(figure, params) {
  const texts = Object.entries(params).map(([name, value]) => [name, String(value)]);
  const query = new URLSearchParams([["figure", figure], ["v", LINK_VERSION], ...texts]);
  return `embed.html?${String(query).replaceAll("%2C", ",")}`;
}
