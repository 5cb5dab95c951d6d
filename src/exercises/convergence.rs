//! The exercises of the convergence chapter.

use crate::exercise::Exercise;

pub static EXERCISES: &[Exercise] = &[];
