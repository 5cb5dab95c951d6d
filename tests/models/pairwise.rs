//! The pairwise model.

use bits_per_spike::models::pairwise::fit_max_ent;

use crate::support::check_reference;

#[test]
fn fits_match_the_reference() {
    check_reference("pairwise", "fitMaxEnt", fit_max_ent);
}
