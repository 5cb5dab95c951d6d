//! Populations of binary ON and OFF cells with Poisson spike counts.
//!
//! An ON cell is active above its threshold and an OFF cell below it. Every list is in ascending
//! threshold order. Equation numbers are those of Gjorgjieva, Meister and Sompolinsky (2019),
//! "Functional diversity among sensory neurons from efficient coding principles".

mod cells;
mod channel;
mod infomax;
mod layout;
mod spontaneous;

pub use infomax::{Infomax, InfomaxParams, infomax_population};
pub use layout::{PopulationInformation, PopulationInformationParams, population_information};
