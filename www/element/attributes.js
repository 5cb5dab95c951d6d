// Reading a <bps-figure>'s attributes.

import { camelCase, isParameterName, kebabCase } from "./names.js";

/**
 * @param {string} attribute
 * @returns {boolean}
 */
export function isParameter(attribute) {
  const handlesEvent = attribute.startsWith("on") && attribute in HTMLElement.prototype;
  return isParameterName(attribute) && !handlesEvent;
}

/**
 * @param {FigureInfo} figure
 * @param {string} what
 * @param {string} name in kebab or camel case
 * @returns {string} the parameter's name
 */
function parameterNamed(figure, what, name) {
  const names = figure.params.map((param) => param.name);
  if (names.includes(camelCase(name))) return camelCase(name);
  throw new Error(`Unknown ${what} "${name}". Allowed: ${names.map(kebabCase).join(", ")}.`);
}

/**
 * @param {HTMLElement} host
 * @param {FigureInfo} figure
 * @returns {Record<string, string>} the text of each parameter that has an attribute
 */
export function parameterTexts(host, figure) {
  const given = [...host.attributes].filter(({ name }) => isParameter(name));
  return Object.fromEntries(
    given.map(({ name, value }) => [parameterNamed(figure, "attribute", name), value]),
  );
}

/**
 * @param {HTMLElement} host
 * @param {FigureInfo} figure
 * @returns {string[]} the parameters whose controls are offered
 */
export function offeredControls(host, figure) {
  const listed = host.getAttribute("controls");
  if (listed === null) return figure.params.map((param) => param.name);
  return (listed.match(/[^\s,]+/g) ?? []).map((name) => parameterNamed(figure, "control", name));
}
