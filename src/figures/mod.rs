//! The catalogue. Each chapter's module lists its figures in the order of the lesson.

mod convergence;
mod modulation;
pub mod pairwise;
mod photograph;
mod population;
pub mod predictive;
mod primer;
pub mod retina;
#[cfg(test)]
pub mod tests;

use crate::{Error, Result, figure::Figure, rule::abridged};

pub fn all() -> impl Iterator<Item = &'static Figure> {
    [
        primer::FIGURES,
        convergence::FIGURES,
        population::FIGURES,
        modulation::FIGURES,
        pairwise::FIGURES,
        retina::FIGURES,
        predictive::FIGURES,
    ]
    .into_iter()
    .flatten()
}

pub fn find(name: &str) -> Result<&'static Figure> {
    all()
        .find(|figure| figure.name == name)
        .ok_or_else(|| Error::Unknown {
            what: "figure",
            name: abridged(name),
            allowed: all()
                .map(|figure| figure.name)
                .collect::<Vec<_>>()
                .join(", "),
        })
}
