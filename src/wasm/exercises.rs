//! The exercises: their catalogue, one student's copy, and marking.

use wasm_bindgen::prelude::*;

use super::convert::{from_js, to_js};
use crate::{
    Result,
    exercise::{Exercise, Task},
    exercises::{CHAPTERS, find},
    value::Value,
};

type Entries = Vec<(String, Value)>;

#[inline(never)]
fn put(entries: &mut Entries, key: &str, value: Value) {
    entries.push((key.into(), value));
}

#[inline(never)]
fn put_text(entries: &mut Entries, key: &str, text: &str) {
    put(entries, key, Value::Text(text.into()));
}

fn heading(exercise: &Exercise) -> Entries {
    let mut entries = Vec::new();
    put_text(&mut entries, "name", exercise.name);
    put_text(&mut entries, "kind", exercise.task.kind());
    put_text(&mut entries, "title", exercise.title);
    entries
}

/// Every exercise's name, chapter, kind and title.
#[wasm_bindgen]
pub fn exercises() -> Result<JsValue> {
    let mut listed = Vec::new();
    for (chapter, exercises) in CHAPTERS {
        for exercise in exercises {
            let mut entries = heading(exercise);
            put_text(&mut entries, "chapter", chapter);
            listed.push(Value::Object(entries));
        }
    }
    to_js(&Value::List(listed))
}

/// An exercise with this seed's numbers: `Posed` in `www/exercise/types.d.ts`.
#[wasm_bindgen(js_name = poseExercise)]
pub fn pose_exercise(name: &str, seed: u32) -> Result<JsValue> {
    let exercise = find(name)?;
    let sheet = exercise.sheet(seed)?;
    let posed = &mut heading(exercise);
    put_text(posed, "question", &sheet.fill(exercise.question)?);
    put_text(posed, "solution", &sheet.fill(exercise.solution)?);
    put(posed, "worked", sheet.worked()?);
    let mut hints = Vec::new();
    for hint in exercise.hints {
        hints.push(Value::Text(sheet.fill(hint)?));
    }
    put(posed, "hints", Value::List(hints));
    if !exercise.figure.is_empty() {
        let settings = sheet.settings("")?;
        let mut params = Vec::new();
        for param in settings.figure.params {
            put(&mut params, param.name, settings.values.get(param).clone());
        }
        put_text(posed, "figure", settings.figure.name);
        put(posed, "params", Value::Object(params));
    }
    match exercise.task {
        Task::Predict(_) => {
            let mut choices = Vec::new();
            for choice in sheet.choices() {
                let mut entries = Vec::new();
                put_text(&mut entries, "key", choice.key);
                put_text(&mut entries, "text", &sheet.fill(choice.text)?);
                choices.push(Value::Object(entries));
            }
            put(posed, "choices", Value::List(choices));
        }
        Task::Calculate(unit, tolerance) => {
            put_text(posed, "unit", unit);
            put_text(posed, "tolerance", &tolerance.stated(unit));
        }
        // The keys of the worked answer are the free parameters.
        Task::Challenge { .. } => {}
    }
    to_js(&Value::Object(std::mem::take(posed)))
}

/// Whether an answer is right, and what to tell the student. Fails if it cannot be read.
#[wasm_bindgen(js_name = markAnswer)]
pub fn mark_answer(name: &str, seed: u32, answer: &JsValue) -> Result<JsValue> {
    let verdict = find(name)?.sheet(seed)?.mark(&from_js(answer))?;
    let mut entries = Vec::new();
    put(&mut entries, "right", Value::Boolean(verdict.right));
    put_text(&mut entries, "feedback", &verdict.feedback);
    to_js(&Value::Object(entries))
}
