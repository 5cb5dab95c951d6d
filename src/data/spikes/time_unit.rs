//! The unit in which a file gives its times.

use serde::Deserialize;

use crate::data::Reading;

/// In the order in which to prefer columns that give the same times.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
pub(crate) enum TimeUnit {
    #[serde(rename = "s")]
    Seconds,
    #[serde(rename = "ms")]
    Milliseconds,
    #[serde(rename = "us")]
    Microseconds,
    #[serde(rename = "ns")]
    Nanoseconds,
    #[serde(rename = "min")]
    Minutes,
    #[serde(rename = "h")]
    Hours,
    #[serde(rename = "samples")]
    Samples,
}

impl TimeUnit {
    /// The unit that a lower-case word names.
    pub fn named(word: &str) -> Option<Self> {
        Some(match word {
            "s" | "sec" | "secs" | "second" | "seconds" => Self::Seconds,
            "ms" | "msec" | "msecs" | "millis" | "millisecond" | "milliseconds" => {
                Self::Milliseconds
            }
            // The micro sign and the Greek letter look alike.
            "us" | "\u{B5}s" | "\u{3BC}s" | "usec" | "\u{B5}sec" | "\u{3BC}sec" | "micros"
            | "microsecond" | "microseconds" => Self::Microseconds,
            "ns" | "nsec" | "nanosecond" | "nanoseconds" => Self::Nanoseconds,
            "min" | "mins" | "minute" | "minutes" => Self::Minutes,
            "h" | "hr" | "hour" | "hours" => Self::Hours,
            "sample" | "samples" | "samp" | "tick" | "ticks" | "frame" | "frames" | "bin"
            | "bins" | "step" | "steps" => Self::Samples,
            _ => return None,
        })
    }

    /// Its name, and how many make a second if that is fixed.
    fn definition(self) -> (&'static str, Option<f64>) {
        match self {
            Self::Seconds => ("seconds", Some(1.0)),
            Self::Milliseconds => ("milliseconds", Some(1e3)),
            Self::Microseconds => ("microseconds", Some(1e6)),
            Self::Nanoseconds => ("nanoseconds", Some(1e9)),
            Self::Minutes => ("minutes", Some(1.0 / 60.0)),
            Self::Hours => ("hours", Some(1.0 / 3600.0)),
            Self::Samples => ("samples", None),
        }
    }
}

/// What to divide a file's times by to get seconds. `stated` is the unit that the file gives and
/// the place where it does so; it outranks `sample_rate`, which may be meant for another file.
pub(super) fn ticks_per_second(
    stated: Option<(TimeUnit, String)>,
    sample_rate: Option<f64>,
    notes: &mut Vec<String>,
) -> Reading<f64> {
    let stated = stated.map(|(unit, place)| (unit.definition(), place));
    match (stated, sample_rate) {
        (Some(((name, Some(ticks)), place)), _) => {
            let unused = sample_rate.map_or("", |_| "; sampleRate was not used");
            notes.push(format!(
                "Times were read as {name}, as {place} says{unused}."
            ));
            Ok(ticks)
        }
        (_, Some(rate)) => {
            notes.push(format!("Times were read as samples at {rate} Hz."));
            Ok(rate)
        }
        (Some((_, place)), None) => Err(format!(
            "{place} gives times in samples or frames; set sampleRate to their number per second"
        )),
        (None, None) => {
            notes.push("Times were taken as seconds; set sampleRate if they are not.".into());
            Ok(1.0)
        }
    }
}
