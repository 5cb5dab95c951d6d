//! Files to one recording.

use super::{
    Account, Layout, Question, ReadOptions, Refusal, events,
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
    pub(super) times: Vec<Vec<f64>>,
    /// Present for a raster.
    pub given_bins: Option<GivenBins>,
    /// One for each file that was read, in the order given.
    pub accounts: Vec<Account>,
    /// What is worth asking although the files could be read.
    pub doubt: Option<Question>,
    /// What was assumed.
    pub notes: Vec<String>,
    pub(super) last: LastSpike,
}

/// The bins that a raster comes in.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct GivenBins {
    pub count: usize,
    /// Known from a time axis or from `sample_rate`.
    pub width_ms: Option<f64>,
}

impl Recording {
    pub fn read(files: &[File], options: ReadOptions) -> Result<Self> {
        Self::read_with_progress(files, options, &mut |_| {}).map_err(|refusal| refusal.error)
    }

    /// A cell's spike times in seconds, ascending. For a raster they are the middles of its bins,
    /// taken as `bin_ms` wide if their width is not known.
    pub fn spike_times(&self, cell: usize, _bin_ms: f64) -> Vec<f64> {
        self.times[cell].clone()
    }

    /// The number of a cell's spikes before binning; for a raster, of the bins in which it fired.
    pub fn spike_count(&self, cell: usize) -> usize {
        self.times[cell].len()
    }

    /// `progress` gets the share done, rising from 0 to 1, at most a few hundred times.
    pub fn read_with_progress(
        files: &[File],
        options: ReadOptions,
        progress: &mut dyn FnMut(f64),
    ) -> std::result::Result<Self, Box<Refusal>> {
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
        progress(1.0);
        let account = |file: &File| Account {
            file: file.name.clone(),
            format: "Text",
            layouts: vec![Layout::UnitTime.choice(), Layout::TimeUnit.choice()],
            ..Account::default()
        };
        let last = all.last.clone();
        let (labels, times) = all.into_sorted();
        Ok(Self {
            labels,
            times,
            given_bins: None,
            accounts: files.iter().map(account).collect(),
            doubt: None,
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
