//! The catalogue, and checked changes to a figure's parameters.

use wasm_bindgen::prelude::*;

use super::convert::{entries, to_js};
use crate::{
    Error, Result,
    figure::{Figure, Values},
    figures,
    value::Value,
};

/// A figure with the given parameters, and its defaults for the rest.
pub fn settled(name: &str, params: &JsValue) -> Result<(&'static Figure, Values)> {
    let figure = figures::find(name)?;
    let mut values = Values::defaults(figure);
    values.merge(entries(params)?)?;
    Ok((figure, values))
}

/// Every figure's declaration.
#[wasm_bindgen]
pub fn figures() -> Result<JsValue> {
    to_js(&figures::all().collect::<Vec<_>>())
}

#[wasm_bindgen(js_name = describeFigure)]
pub fn describe_figure(name: &str) -> Result<JsValue> {
    to_js(figures::find(name)?)
}

/// All the parameters after `changes`, which are JavaScript values.
#[wasm_bindgen(js_name = withValues)]
pub fn with_values(name: &str, params: &JsValue, changes: &JsValue) -> Result<JsValue> {
    let (_, mut values) = settled(name, params)?;
    values.merge(entries(changes)?)?;
    to_js(&values)
}

/// All the parameters after `texts`, which come from attributes, a link or a text box.
#[wasm_bindgen(js_name = withTexts)]
pub fn with_texts(name: &str, params: &JsValue, texts: &JsValue) -> Result<JsValue> {
    let (_, mut values) = settled(name, params)?;
    let texts = entries(texts)?;
    values.merge_texts(texts.iter().filter_map(|(key, text)| match text {
        Value::Text(text) => Some((key.as_str(), text.as_str())),
        _ => None,
    }))?;
    to_js(&values)
}

/// The parameters that a preset's query stands for.
#[wasm_bindgen(js_name = presetValues)]
pub fn preset_values(name: &str, query: &str) -> Result<JsValue> {
    to_js(&Values::from_query(figures::find(name)?, query)?)
}

/// The round value that a slider reaches from `value` with some presses of an arrow key.
#[wasm_bindgen(js_name = sliderValue)]
pub fn slider_value(name: &str, param: &str, value: f64, presses: f64) -> Result<f64> {
    Ok(Values::defaults(figures::find(name)?)
        .param(param)?
        .stepped(value, presses))
}

/// A seed from the system's randomness, short enough to read out in class.
#[wasm_bindgen(js_name = newSeed)]
pub fn new_seed() -> Result<u32> {
    let bits = getrandom::u32()
        .map_err(|_| Error::Failed("This browser gives no random numbers".into()))?;
    Ok(bits % 1_000_000)
}
