//! The root of a function of one variable.

const MOST_STEPS: usize = 200;

/// A root between two places at which `function` has opposite signs, to within `tolerance`.
///
/// False position with the correction of Anderson and Björck, which keeps both ends moving.
pub(super) fn between(
    low: f64,
    high: f64,
    tolerance: f64,
    function: &mut dyn FnMut(f64) -> f64,
) -> f64 {
    let (mut old, mut new) = ([low, function(low)], [high, function(high)]);
    if (old[1] > 0.0) == (new[1] > 0.0) {
        return if old[1].abs() < new[1].abs() {
            low
        } else {
            high
        };
    }
    for step in 0..MOST_STEPS {
        if new[1] == 0.0 || (new[0] - old[0]).abs() <= tolerance {
            break;
        }
        // Halving now and then bounds the work where the function is nearly a step.
        let share = if step % 8 == 7 {
            0.5
        } else {
            new[1] / (new[1] - old[1])
        };
        // A step of half the tolerance crosses a root that is closer, and so ends the search.
        let length = (share * (old[0] - new[0]).abs()).max(0.5 * tolerance);
        let place = new[0] + length.copysign(old[0] - new[0]);
        let value = function(place);
        if (value > 0.0) == (new[1] > 0.0) {
            let factor = 1.0 - value / new[1];
            old[1] *= if factor > 0.0 { factor.max(0.05) } else { 0.5 };
        } else {
            old = new;
        }
        new = [place, value];
    }
    new[0]
}
