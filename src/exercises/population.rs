//! The exercises of the population chapter.

use crate::exercise::Exercise;

pub static EXERCISES: &[Exercise] = &[];
