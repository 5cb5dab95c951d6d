//! Gjorgjieva, Meister and Sompolinsky: where ON and OFF cells should put their thresholds.

mod cells;
mod threshold_layout;

use crate::figure::Figure;

const CHAPTER: &str = "population";

pub static FIGURES: &[Figure] = &[threshold_layout::FIGURE];
