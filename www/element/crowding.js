// Knobs sit at their values, so they may overlap. A crowded one gets a second target, clear of the
// others and in line with it, across the way that it moves.

/** Beyond this many targets' widths, a target would no longer seem to belong to its knob. */
const STEPS = [0, 1, 2, 3, -1, 4, 5, -2, -3];

/**
 * @param {Drawing} drawing
 * @param {number} size of a target, in the plot's pixels
 * @returns {Point[]} how far each handle's target lies from its knob, in targets' widths
 */
export function spread({ handles, width, height }, size) {
  /** @type {(handle: PlacedHandle) => boolean} */
  const isButton = ({ moves }) => !moves.includes(true);
  // A button stays where it is drawn: a press elsewhere would come as a surprise.
  const taken = handles.filter(isButton).map(({ at }) => at);
  return handles.map((handle) => {
    if (isButton(handle)) return [0, 0];
    const { at, moves } = handle;
    /** @type {(shift: Point) => Point} */
    const placeOf = ([right, down]) => [at[0] + right * size, at[1] + down * size];
    /** @type {(shift: Point) => boolean} */
    const isClear = (shift) => {
      const [x, y] = placeOf(shift);
      const isInside = Math.min(x, y, width - x, height - y) >= size / 2;
      const isApart = taken.every(
        (other) => Math.max(Math.abs(other[0] - x), Math.abs(other[1] - y)) > size - 0.5,
      );
      return isApart && (isInside || shift.every((step) => step === 0));
    };
    /** @type {Point[]} */
    const shifts = STEPS.map((step) => (moves[0] ? [0, step] : [step, 0]));
    const shift = shifts.find(isClear) ?? shifts[0];
    taken.push(placeOf(shift));
    return shift;
  });
}
