//! The exercises of the modulation chapter.

use crate::exercise::Exercise;

pub static EXERCISES: &[Exercise] = &[];
