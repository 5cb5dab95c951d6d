//! What a page gets besides the spikes.

use super::*;
use crate::data::File;

fn read(text: &str, options: ReadOptions) -> std::result::Result<Recording, Box<Refusal>> {
    let file = File {
        name: "a.csv".into(),
        bytes: text.into(),
    };
    Recording::read_with_progress(&[file], options, &mut |_| {})
}

fn values(choices: &[Choice]) -> Vec<&str> {
    choices.iter().map(|choice| &*choice.value).collect()
}

#[test]
fn the_account_says_what_was_understood() {
    let recording = read(
        "Title\nt (ms),a,b\n0,1,0\n5,0,1\n10,0,0\n",
        ReadOptions::default(),
    )
    .unwrap();
    let account = &recording.accounts[0];
    assert_eq!(
        (account.layout, account.time_unit, account.header),
        (Some("raster-columns"), Some("ms"), Some(true))
    );
    assert_eq!(values(&account.layouts), ["raster-columns", "raster-rows"]);
    assert_eq!(
        account.preview[..2],
        [["t (ms)", "a", "b"], ["0", "1", "0"]]
    );
    assert_eq!(
        recording.given_bins,
        Some(GivenBins {
            count: 3,
            width_ms: Some(5.0)
        })
    );
    assert_eq!(recording.spike_times(1, 20.0), [0.0075]);
}

#[test]
fn what_is_open_comes_as_a_question() {
    for (text, parameter, choice) in [
        ("0,1,0\n1,1,0\n0,0,1\n", "layout", "raster-rows"),
        ("1,3\n2,4\n1,7\n", "layout", "time-unit"),
        ("unit,sample\n1,300\n", "sampleRate", "30000"),
        ("unit,time\n1,5e12\n", "timeUnit", "ns"),
    ] {
        let refusal = read(text, ReadOptions::default()).unwrap_err();
        let question = refusal.question.unwrap();
        assert_eq!(question.parameter, parameter);
        assert!(values(&question.choices).contains(&choice), "{text}");
        assert!(!refusal.account.unwrap().preview.is_empty());
    }
    assert!(
        read("unit,time\n1,soon\n", ReadOptions::default())
            .unwrap_err()
            .question
            .is_none()
    );
    let doubt = |text| read(text, ReadOptions::default()).unwrap().doubt.is_some();
    assert!(doubt("4364.6\n49876.8\n") && doubt("40\n90\n") && !doubt("0.5\n90\n"));
}

#[test]
fn options_correct_the_unit_and_the_header() {
    let time_unit = Some(TimeUnit::Microseconds);
    let recording = read(
        "unit,time_ms\na,500\n",
        ReadOptions {
            time_unit,
            ..Default::default()
        },
    );
    assert_eq!(recording.unwrap().times, [[0.0005]]);
    let bins = |header| {
        let recording = read(
            "0,1\n0,0\n1,1\n1,0\n",
            ReadOptions {
                header,
                ..Default::default()
            },
        );
        recording.unwrap().given_bins.unwrap().count
    };
    assert_eq!([None, Some(false), Some(true)].map(bins), [4, 4, 3]);
}

#[test]
fn progress_rises_to_one_in_a_few_hundred_steps() {
    let files = ["a", "b"].map(|name| File {
        name: name.into(),
        bytes: format!("{name},0.5\n").repeat(5000).into(),
    });
    let mut shares = Vec::new();
    Recording::read_with_progress(&files, ReadOptions::default(), &mut |share| {
        shares.push(share)
    })
    .unwrap();
    assert!(shares.is_sorted() && (100..300).contains(&shares.len()));
    assert_eq!(shares.last(), Some(&1.0));
}
