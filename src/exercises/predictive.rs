//! The exercises of the predictive chapter.

use crate::exercise::Exercise;

pub static EXERCISES: &[Exercise] = &[];
