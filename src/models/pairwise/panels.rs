//! Cuts an interval into pieces on which an integrand is smooth.

/// The consecutive intervals into which those of the `kinks` that lie inside split a span.
pub(super) fn between_kinks(
    (low, high): (f64, f64),
    kinks: impl IntoIterator<Item = f64>,
) -> impl Iterator<Item = (f64, f64)> {
    let mut inside: Vec<f64> = (kinks.into_iter().filter(|&x| low < x && x < high)).collect();
    inside.push(high);
    let mut start = low;
    // There are few kinks, and selection spares the binary a sorting routine.
    std::iter::from_fn(move || {
        let later = inside.iter().copied().filter(|&x| x > start);
        let end = later.reduce(f64::min)?;
        Some((std::mem::replace(&mut start, end), end))
    })
}

/// Equal pieces no wider than `widest`; none if the interval is empty or reversed.
pub(super) fn no_wider_than(widest: f64, span: (f64, f64)) -> impl Iterator<Item = (f64, f64)> {
    equal_pieces(((span.1 - span.0) / widest).ceil() as usize, span)
}

pub(super) fn equal_pieces(
    count: usize,
    (low, high): (f64, f64),
) -> impl Iterator<Item = (f64, f64)> {
    let edge = move |index: usize| low + (high - low) * (index as f64 / count as f64);
    (0..count).map(move |index| (edge(index), edge(index + 1)))
}
