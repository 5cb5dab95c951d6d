//! What must hold for every circuit.

use bits_per_spike::models::convergence::{
    CircuitParams, Output, Pathways, Subunit, circuit_entropy,
};
use proptest::{collection::vec, option, prelude::*};

use crate::support::seeded;

/// Two results may each be off by their stated error.
const SLACK: f64 = 0.01;

prop_compose! {
    /// Circuits that have an exact method.
    fn circuits()(n in prop_oneof![1..=2usize, 3..=9usize])(
        n in Just(n),
        subunit in prop_oneof![1 => Just(Subunit::Linear), 3 => Just(Subunit::Rectified)],
        bin_width in 0.5..8.0,
        thresholds in [-20.0..20.0, -20.0..20.0],
        correlation in -0.99..0.99,
        noise in option::of(1.5..8.0),
        weights_on in option::of(vec(-1.0..1.0, n)),
    ) -> CircuitParams {
        CircuitParams {
            subunit,
            bin_width,
            threshold_on: thresholds[0],
            threshold_off: thresholds[1],
            correlation: if n <= 2 { correlation } else { 0.0 },
            noise: noise.unwrap_or(if n <= 2 { 0.0 } else { 2.0 }),
            weights_on,
            samples: 1000,
            ..CircuitParams::new(n)
        }
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn entropies_are_bounded_and_subadditive(params in circuits()) {
        let both = circuit_entropy(&params).unwrap();
        let off = both.entropy_off.unwrap();
        prop_assert!((0.0..=both.entropy).contains(&both.information));
        prop_assert!((0.0..=both.entropy).contains(&both.plug_in_entropy.unwrap()));
        prop_assert!(both.entropy >= both.entropy_on.max(off) - 1e-12);
        prop_assert!(both.entropy <= both.entropy_on + off);
        let alone = circuit_entropy(&CircuitParams { pathways: Pathways::On, ..params }).unwrap();
        prop_assert!((alone.entropy - both.entropy_on).abs() < 0.002);
        prop_assert!((alone.mean_on - both.mean_on).abs() < 0.002);
        prop_assert!(alone.information <= both.information + SLACK);
    }

    #[test]
    fn rectifying_or_merging_bins_loses_information(params in circuits()) {
        let linear = CircuitParams { output: Output::Linear, ..params.clone() };
        let merged = CircuitParams { bin_width: 2.0 * params.bin_width, ..params.clone() };
        let [linear, rectified, merged] = [linear, params, merged].map(|p| circuit_entropy(&p).unwrap());
        for (before, after) in [(&linear, &rectified), (&rectified, &merged)] {
            prop_assert!(after.entropy <= before.entropy + SLACK);
            prop_assert!(after.information <= before.information + SLACK);
        }
    }

    #[test]
    fn units_do_not_matter(params in circuits(), exponent in -250..250) {
        let factor = 10f64.powi(exponent);
        let scaled = CircuitParams {
            sigma: params.sigma * factor,
            bin_width: params.bin_width * factor,
            threshold_on: params.threshold_on * factor,
            threshold_off: params.threshold_off * factor,
            noise: params.noise * factor,
            ..params.clone()
        };
        let [plain, scaled] = [params, scaled].map(|p| circuit_entropy(&p).unwrap());
        prop_assert!((plain.information - scaled.information).abs() < 1e-4);
        prop_assert!((plain.mean_output - scaled.mean_output / factor).abs() < 1e-4);
    }
}
