//! Models of efficient neural coding, with checked inputs and stated accuracy.
//!
//! Information is in bits throughout. The `browser` feature adds the figures and the JavaScript
//! boundary; those are reached through the site and the npm package, not from Rust.

// Some helpers exist only for the figures. The build with them still reports dead code.
#![cfg_attr(not(feature = "browser"), allow(dead_code, unused_imports))]

pub mod data;
mod error;
pub mod information;
pub mod models;
mod numerics;
mod rule;

#[cfg(feature = "browser")]
mod exercise;
#[cfg(feature = "browser")]
mod exercises;
#[cfg(feature = "browser")]
mod figure;
#[cfg(feature = "browser")]
mod figures;
#[cfg(feature = "browser")]
mod plot;
#[cfg(feature = "browser")]
mod scene;
#[cfg(feature = "browser")]
mod value;
#[cfg(feature = "browser")]
mod wasm;

pub use error::{Error, Result};
