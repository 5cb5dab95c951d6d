//! What must hold for every exercise in the catalogue, for many seeds.

use std::fs::read_to_string;

use rand::RngExt;

use super::{CHAPTERS, all, find, pins};
use crate::{
    exercise::{Choice, Exercise, Sheet, Task, Tolerance},
    numerics::random,
    value::Value,
};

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
    if exercises.is_empty() {
        return;
    }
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

type Checked = Result<(), Box<dyn std::error::Error>>;

fn require(holds: bool, fault: impl Into<String>) -> Checked {
    if holds {
        Ok(())
    } else {
        Err(fault.into().into())
    }
}

fn check_text(text: &str) -> Checked {
    let sound = |line: &str| {
        line.matches('*').count().is_multiple_of(2)
            && line.matches('{').count() == line.matches('}').count()
            && !line
                .trim_start()
                .trim_start_matches("$$ ")
                .contains(['$', '\\'])
    };
    require(!text.is_empty(), "a text is empty")?;
    require(text.lines().all(sound), format!("bad markup in {text:?}"))
}

fn check_sheet(sheet: &Sheet) -> Checked {
    let exercise = sheet.exercise;
    require(exercise.hints.len() >= 2, "it needs two hints or more")?;
    for template in [exercise.question, exercise.solution]
        .iter()
        .chain(exercise.hints)
    {
        check_text(&sheet.fill(template)?)?;
    }
    if !(exercise.figure.is_empty() && matches!(exercise.task, Task::Calculate(..))) {
        sheet.settings("")?;
    }
    let verdict = sheet.mark(&sheet.worked()?)?;
    require(
        verdict.right,
        format!("the worked answer is refused: {}", verdict.feedback),
    )?;
    match exercise.task {
        Task::Predict(choices) => check_prediction(sheet, choices),
        Task::Calculate(_, tolerance) => check_calculation(sheet, tolerance),
        Task::Challenge { .. } => check_challenge(sheet),
    }
}

fn check_prediction(sheet: &Sheet, choices: &[Choice]) -> Checked {
    require(choices.len() >= 3, "it needs three choices or more")?;
    let mut seen = Vec::new();
    for choice in choices {
        let verdict = sheet.mark(&Value::Text(choice.key.into()))?;
        require(
            verdict.right == (choice.key == sheet.right),
            "a wrong choice passes",
        )?;
        let explanation = Some(verdict.feedback).filter(|_| !verdict.right);
        for text in [sheet.fill(choice.text)?].into_iter().chain(explanation) {
            check_text(&text)?;
            require(!seen.contains(&text), format!("{text:?} comes twice"))?;
            seen.push(text);
        }
    }
    Ok(())
}

fn check_calculation(sheet: &Sheet, tolerance: Tolerance) -> Checked {
    let answer = sheet.get("answer");
    let reach = tolerance.around(answer);
    let mark = |number: f64| sheet.mark(&Value::Text(number.to_string()));
    require(
        reach > 0.0 && reach <= 0.1 * answer.abs(),
        format!("{reach} is no tolerance for {answer}"),
    )?;
    for side in [-reach, reach] {
        require(
            mark(answer + 0.99 * side)?.right,
            "a near answer is refused",
        )?;
        require(!mark(answer + 1.01 * side)?.right, "a wrong answer passes")?;
    }
    require(!sheet.slips.is_empty(), "it names no slip")?;
    for &(slip, cause) in &sheet.slips {
        require(
            (slip - answer).abs() > 2.0 * reach,
            format!("the slip {slip} is too near {answer}: {cause}"),
        )?;
        check_text(&mark(slip)?.feedback)?;
        check_text(&sheet.fill(cause)?)?;
    }
    Ok(())
}

fn check_challenge(sheet: &Sheet) -> Checked {
    let start = sheet.mark(&Value::Object(Vec::new()))?;
    require(!start.right, "it is met at the start")?;
    check_text(&start.feedback)?;
    check_text(&sheet.mark(&sheet.worked()?)?.feedback)?;

    // What a hand can do: a slider stops at its steps, and a dragged entry misses by a pixel.
    let Value::Object(mut params) = sheet.worked()? else {
        unreachable!()
    };
    let (settings, mut generator) = (sheet.settings("")?, random::seeded(1));
    for (name, value) in &mut params {
        match value {
            Value::Number(number) => *number = settings.snapped(name, *number),
            Value::Numbers(list) => {
                let mut miss = |entry: &f64| entry * generator.random_range(0.997..1.003);
                let missed = Value::Numbers(list.iter().map(&mut miss).collect());
                *value = settings
                    .values
                    .param(name)?
                    .check(missed)
                    .unwrap_or(value.clone());
            }
            _ => {}
        }
    }
    let verdict = sheet.mark(&Value::Object(params))?;
    require(
        verdict.right,
        format!("the controls cannot reach the goal: {}", verdict.feedback),
    )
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
