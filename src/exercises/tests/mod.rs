//! What must hold for every exercise in the catalogue, for many seeds.

mod checks;
mod pins;

use std::fs::read_to_string;

use super::{CHAPTERS, all, find};
use crate::{
    exercise::{Exercise, Sheet, Task},
    value::Value,
};
use checks::check_sheet;

const SEEDS: u32 = 200;

macro_rules! chapters {
    ($($chapter:ident),*) => {$(
        #[test]
        fn $chapter() {
            check_chapter(stringify!($chapter));
        }
    )*};
}

chapters!(
    primer,
    convergence,
    population,
    modulation,
    pairwise,
    retina,
    predictive
);

fn check_chapter(chapter: &str) {
    let (_, exercises) = CHAPTERS.iter().find(|known| known.0 == chapter).unwrap();
    let mut faults = Vec::new();
    let mut pinned = Vec::new();
    for exercise in *exercises {
        let sheets = distinct_sheets(exercise);
        let fault = |sheet: &Sheet| {
            let fault = check_sheet(sheet).err()?;
            Some(format!(
                "{} with {}: {fault}",
                exercise.name,
                sheet.drawn.join(" ")
            ))
        };
        faults.extend(sheets.iter().filter_map(fault).take(3));
        if sheets.len() < 2 {
            faults.push(format!("{} is the same for every seed", exercise.name));
        }
        pinned.push(pins::line(exercise));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(exercises.len() >= 5);
    for kind in ["predict", "calculate", "challenge"] {
        assert!(
            exercises
                .iter()
                .any(|exercise| exercise.task.kind() == kind),
            "no {kind}"
        );
    }
    let lesson = read_to_string(format!("www/lessons/{chapter}.md")).unwrap();
    let tags = lesson.split("<bps-exercise name=\"").skip(1);
    let placed: Vec<_> = tags.filter_map(|tag| tag.split('"').next()).collect();
    let listed: Vec<_> = exercises.iter().map(|exercise| exercise.name).collect();
    assert_eq!(
        placed, listed,
        "the lesson must place each exercise once, in order"
    );
    pins::check(chapter, &pinned);
    let notes = read_to_string(format!("www/lessons/teaching/{chapter}.md")).unwrap();
    let headings: Vec<_> = notes
        .lines()
        .filter_map(|line| line.strip_prefix("### "))
        .collect();
    assert_eq!(
        headings,
        [
            "Objectives",
            "Prerequisites",
            "A 50-minute plan",
            "Common misconceptions"
        ]
    );
}

/// Seeds that draw the same numbers give the same exercise, so one of them is enough.
fn distinct_sheets(exercise: &'static Exercise) -> Vec<Sheet> {
    let mut sheets: Vec<Sheet> = Vec::new();
    for seed in (0..SEEDS).chain([u32::MAX]) {
        let sheet = exercise.sheet(seed);
        let sheet = sheet.unwrap_or_else(|error| panic!("{}, seed {seed}: {error}", exercise.name));
        if sheets.iter().all(|other| other.drawn != sheet.drawn) {
            sheets.push(sheet);
        }
    }
    sheets
}

#[test]
fn names_are_unique_and_fit_a_link() {
    for exercise in all() {
        assert_eq!(
            all().filter(|other| other.name == exercise.name).count(),
            1,
            "{}",
            exercise.name
        );
        let allowed = |byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'-');
        assert!(exercise.name.bytes().all(allowed), "{}", exercise.name);
    }
}

#[test]
fn the_usual_slips_are_named() {
    let feedback = |name: &str, slip: fn(f64) -> f64| {
        let sheet = find(name).unwrap().sheet(1).unwrap();
        let typed = format!("{:.3}", slip(sheet.get("answer"))).replace('.', ",");
        sheet.mark(&Value::Text(typed)).unwrap().feedback
    };
    assert!(feedback("three-cards", |bits| bits * 2_f64.ln()).contains("nats"));
    assert!(feedback("three-cards", |bits| -bits).contains("sign"));
    assert!(feedback("three-cards", |bits| bits + 0.02).contains("close"));
    assert!(feedback("signal-spread", |sigma| sigma * sigma).contains("variance"));
}

#[test]
fn a_challenge_takes_only_its_free_parameters_from_an_answer() {
    let sheet = find("equal-use").unwrap().sheet(1).unwrap();
    let shortcut = ("curve".into(), Value::Text("cumulative".into()));
    assert!(!sheet.mark(&Value::Object(vec![shortcut])).unwrap().right);
}

#[test]
fn each_choice_comes_first_for_some_seed() {
    let first = |seed| find("finer-bins").unwrap().sheet(seed).unwrap().choices()[0].key;
    let keys: std::collections::HashSet<_> = (0..40).map(first).collect();
    assert_eq!(keys.len(), 4);
}

/// The figure may refuse such settings by name, but the exercise must not break on them.
#[test]
fn a_challenge_judges_the_ends_of_its_controls() {
    for exercise in all() {
        let Task::Challenge { free, .. } = exercise.task else {
            continue;
        };
        let sheet = exercise.sheet(1).unwrap();
        for name in free {
            let param = sheet.settings("").unwrap().values.param(name).unwrap();
            for value in param.extremes().into_iter().chain([param.default()]) {
                let case = format!("{}: {name} = {}", exercise.name, value.describe());
                match sheet.mark(&Value::Object(vec![((*name).into(), value)])) {
                    Ok(verdict) => assert!(!verdict.feedback.is_empty(), "{case}"),
                    Err(error) => assert!(
                        matches!(error, crate::Error::Invalid { .. }),
                        "{case}: {error}"
                    ),
                }
            }
        }
    }
}
