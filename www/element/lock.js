// In a challenge, a figure has `data-locked`: it takes no file or preset, and its handles change only
// what its controls can. It is not a public interface.

import { offeredControls } from "./attributes.js";

/**
 * @param {HTMLElement} host
 * @returns {boolean}
 */
export function isLocked(host) {
  return "locked" in host.dataset;
}

/**
 * @param {HTMLElement} host
 * @param {FigureInfo} figure
 * @param {Params} before
 * @param {Params} after what a handle's move would make of them
 * @returns {Params} with as much of the move as is allowed; throws if none of it is
 */
export function withinLock(host, figure, before, after) {
  if (!isLocked(host)) return after;
  const free = offeredControls(host, figure);
  const changed = Object.keys(after).filter((name) => String(after[name]) !== String(before[name]));
  if (changed.every((name) => free.includes(name))) return after;
  // A free list that became empty was only cleared by the fixed parameter's change.
  const allowed = changed.filter((name) => free.includes(name) && String(after[name]) !== "");
  if (!allowed.length) throw new Error("That setting is fixed in this challenge.");
  return { ...before, ...Object.fromEntries(allowed.map((name) => [name, after[name]])) };
}
