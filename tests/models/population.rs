//! The population model.

use bits_per_spike::models::population::*;

use crate::support::check_reference;

#[test]
fn reference_cases() {
    check_reference("population", "infomaxPopulation", infomax_population);
    check_reference(
        "population",
        "populationInformation",
        population_information,
    );
}
