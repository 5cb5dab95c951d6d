//! Distributions over the 2^n spike patterns of n cells. Nothing here checks its input.

/// The n of a table with 2^n entries.
pub(super) fn cell_count(patterns: &[f64]) -> usize {
    patterns.len().ilog2() as usize
}

/// The product of the cells' marginals: the same rates, and no correlation.
pub(crate) fn independent_model(patterns: &[f64]) -> Vec<f64> {
    combine_cells(&marginals(patterns), 1.0, |a, b| a * b)
}

/// The probabilities of 0, 1, ..., n spikes.
pub(crate) fn count_distribution(patterns: &[f64]) -> Vec<f64> {
    let mut counts = vec![0.0; cell_count(patterns) + 1];
    for (pattern, probability) in patterns.iter().enumerate() {
        counts[pattern.count_ones() as usize] += probability;
    }
    counts
}

/// Each cell's [P(silent), P(spike)], summed separately so that the rarer keeps its digits.
pub(super) fn marginals(patterns: &[f64]) -> Vec<[f64; 2]> {
    let mut marginals = vec![[0.0; 2]; cell_count(patterns)];
    let mut table = patterns.to_vec();
    for (cell, marginal) in marginals.iter_mut().enumerate().rev() {
        let (silent, spiking) = table[..2 << cell].split_at_mut(1 << cell);
        *marginal = [total(silent), total(spiking)];
        for (silent, spiking) in silent.iter_mut().zip(spiking) {
            *silent += *spiking;
        }
        normalise(marginal);
    }
    marginals
}

/// For every pattern, folds the [silent, spiking] values that its cells select.
pub(super) fn combine_cells(
    cells: &[[f64; 2]],
    start: f64,
    combine: impl Fn(f64, f64) -> f64,
) -> Vec<f64> {
    let mut table = vec![start; 1 << cells.len()];
    for (cell, values) in cells.iter().enumerate() {
        let (silent, spiking) = table.split_at_mut(1 << cell);
        for (silent, spiking) in silent.iter_mut().zip(spiking) {
            *spiking = combine(*silent, values[1]);
            *silent = combine(*silent, values[0]);
        }
    }
    table
}

/// Replaces `table[mask]` by the total over the patterns that contain `mask`, which turns
/// probabilities into moments. Only masks of at most `order` cells come out right.
pub(super) fn superset_sums(table: &mut [f64], order: u32) {
    if order == 0 {
        table[0] = total(table);
    } else if let Ok(block) = <&mut [f64; 16]>::try_from(&mut *table) {
        // A fixed size lets the compiler unroll what would be the bulk of the recursion.
        for bit in [1, 2, 4, 8] {
            for mask in 0..16 {
                if mask & bit == 0 {
                    block[mask] += block[mask | bit];
                }
            }
        }
    } else if table.len() > 1 {
        let (silent, spiking) = table.split_at_mut(table.len() / 2);
        for (silent, spiking) in silent.iter_mut().zip(&*spiking) {
            *silent += spiking;
        }
        superset_sums(silent, order);
        superset_sums(spiking, order - 1);
    }
}

/// Pairwise summation: a million terms lose no more digits than a few dozen.
pub(super) fn total(values: &[f64]) -> f64 {
    if values.len() <= 256 {
        // Separate running sums let the additions overlap.
        let (rows, rest) = values.as_chunks::<8>();
        let add = |sums: [f64; 8], row: &[f64; 8]| std::array::from_fn(|i| sums[i] + row[i]);
        return rows.iter().fold([0.0; 8], add).iter().chain(rest).sum();
    }
    let (first, second) = values.split_at(values.len() / 2);
    total(first) + total(second)
}

/// Divides by the total, and returns it.
pub(super) fn normalise(weights: &mut [f64]) -> f64 {
    let sum = total(weights);
    weights.iter_mut().for_each(|weight| *weight /= sum);
    sum
}
