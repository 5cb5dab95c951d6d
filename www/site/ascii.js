/**
 * @param {string} source JSON or JavaScript
 * @returns {string} with escapes, so that it means the same in any encoding that extends ASCII
 */
export function inAscii(source) {
  return source.replace(/[\x80-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}
