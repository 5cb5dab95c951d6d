//! The exercises of the pairwise chapter.

use crate::exercise::Exercise;

pub static EXERCISES: &[Exercise] = &[];
