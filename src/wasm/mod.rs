//! The only place that speaks to JavaScript.
//!
//! Calls take and return plain values. JavaScript holds no Rust object, so it has nothing to free.

mod analysis;
mod arguments;
mod canvas;
mod compute;
mod convert;
mod exercises;
mod models;
mod params;
mod view;

use wasm_bindgen::prelude::*;

/// A panic aborts with no message of its own, so say what happened first.
#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| {
        web_sys::console::error_1(&panic.to_string().into())
    }));
}

impl From<crate::Error> for JsValue {
    fn from(error: crate::Error) -> Self {
        js_sys::Error::new(&error.to_string()).into()
    }
}
