//! The catalogue. Each chapter's module lists its exercises in the order of the lesson.

mod convergence;
mod modulation;
mod pairwise;
mod population;
mod predictive;
mod primer;
mod retina;
#[cfg(test)]
mod tests;

use crate::{Error, Result, exercise::Exercise, rule::abridged};

pub static CHAPTERS: [(&str, &[Exercise]); 7] = [
    ("primer", primer::EXERCISES),
    ("convergence", convergence::EXERCISES),
    ("population", population::EXERCISES),
    ("modulation", modulation::EXERCISES),
    ("pairwise", pairwise::EXERCISES),
    ("retina", retina::EXERCISES),
    ("predictive", predictive::EXERCISES),
];

fn all() -> impl Iterator<Item = &'static Exercise> {
    CHAPTERS.iter().flat_map(|chapter| chapter.1)
}

pub fn find(name: &str) -> Result<&'static Exercise> {
    let found = all().find(|exercise| exercise.name == name);
    found.ok_or_else(|| Error::Unknown {
        what: "exercise",
        name: abridged(name),
        allowed: all()
            .map(|exercise| exercise.name)
            .collect::<Vec<_>>()
            .join(", "),
    })
}
