//! Recordings of spikes: files to spike times, and spike times to binary words.
//!
//! A reader of one layout (so far `events`) turns a file into named trains; `recording` picks the
//! reader and joins the files; `binned` knows nothing of files.

mod binned;
mod events;
mod params;
mod recording;
mod time_unit;
mod trains;

use serde::Serialize;

pub(crate) use binned::Binned;
pub(crate) use params::ReadOptions;
pub use params::{FitSpikesParams, Layout, ReadParams};
pub(crate) use recording::Recording;

use crate::{
    Result,
    models::pairwise::{FitParams, MaxEntFit, fit_max_ent},
};

/// What a recording holds, and what was assumed in reading it.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct SpikeSummary {
    /// The number of cells.
    pub cells: usize,
    /// The number of bins, from `start` through that of the last spike.
    pub bins: usize,
    /// For each cell, the number of bins in which it fired.
    pub spikes: Vec<usize>,
    /// The cells' names, in natural order (c2 before c10).
    pub labels: Vec<String>,
    /// One sentence for each thing assumed.
    pub notes: Vec<String>,
}

/// Reads and bins a recording.
///
/// ```
/// use bits_per_spike::data::{File, ReadParams, read_spikes};
///
/// let bytes = b"unit,time\nc10,0.01\nc2,0.03\nc2,0.05\n".to_vec();
/// let summary = read_spikes(&ReadParams::new(vec![File { name: "a.csv".into(), bytes }]))?;
/// assert_eq!(summary.labels, ["c2", "c10"]);
/// assert_eq!((summary.bins, summary.spikes), (3, vec![2, 1]));
/// # Ok::<(), bits_per_spike::Error>(())
/// ```
pub fn read_spikes(params: &ReadParams) -> Result<SpikeSummary> {
    params::check_binning(params.bin_ms, params.start)?;
    let recording = Recording::read(&params.files, params.options())?;
    let binned = recording.binned(params.bin_ms, params.start)?;
    Ok(SpikeSummary {
        cells: recording.labels.len(),
        bins: binned.bins,
        spikes: binned.active.iter().map(Vec::len).collect(),
        labels: recording.labels,
        notes: [recording.notes, binned.notes].concat(),
    })
}

/// Fits the pairwise maximum entropy model to the words of the chosen cells.
pub fn fit_spikes(params: &FitSpikesParams) -> Result<MaxEntFit> {
    params::check_binning(params.bin_ms, params.start)?;
    let recording = Recording::read(&params.files, params.options())?;
    let all: Vec<usize> = (0..recording.labels.len()).collect();
    let probabilities = recording
        .binned(params.bin_ms, params.start)?
        .pattern_counts(params.cells.as_ref().unwrap_or(&all))?;
    fit_max_ent(&FitParams { probabilities })
}
