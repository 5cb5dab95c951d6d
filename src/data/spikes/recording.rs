//! Files to one recording.

use super::{
    ReadOptions, events,
    params::FILES,
    trains::{LastSpike, Trains},
};
use crate::{
    Result,
    data::{File, Reading, file::check_size, quoted, signature::Format},
    rule::abridged,
};

/// Spike times, parsed once so that they can be binned many times.
#[derive(Debug, Clone)]
pub(crate) struct Recording {
    /// The cells' names, in natural order.
    pub labels: Vec<String>,
    /// Each cell's spike times in seconds, ascending.
    pub times: Vec<Vec<f64>>,
    /// What was assumed.
    pub notes: Vec<String>,
    pub(super) last: LastSpike,
}

impl Recording {
    pub fn read(files: &[File], options: ReadOptions) -> Result<Self> {
        FILES.require(!files.is_empty(), files)?;
        options.check()?;
        check_size(files)?;
        let (mut all, mut notes) = (Trains::default(), Vec::new());
        for file in files {
            let mut own_notes = Vec::new();
            read_file(file, options, &mut own_notes)
                .and_then(|trains| all.join(trains, &file.name, &mut own_notes))
                .map_err(|cause| file.unreadable(cause))?;
            notes.extend(own_notes.into_iter().map(|note| match files.len() {
                1 => note,
                _ => format!("{}: {note}", abridged(&file.name)),
            }));
        }
        if files.len() > 1 {
            notes.push("The files were taken to share one clock.".into());
        }
        let last = all.last.clone();
        let (labels, times) = all.into_sorted();
        Ok(Self {
            labels,
            times,
            notes,
            last,
        })
    }
}

fn read_file(file: &File, options: ReadOptions, notes: &mut Vec<String>) -> Reading<Trains> {
    match Format::of(&file.bytes) {
        Format::Text => {
            if let Some(variable) = options.variable {
                notes.push(format!(
                    "variable ({}) was not used: a text file has no variables.",
                    quoted(variable)
                ));
            }
            events::read(&file.bytes, options, notes)
        }
        other => Err(format!(
            "it is {}, and only text is read; {} with one spike a row, under the header unit,time",
            other.description(),
            other.export_advice()
        )),
    }
}
