//! The exercises of the retina chapter.

use crate::exercise::Exercise;

pub static EXERCISES: &[Exercise] = &[];
