//! How far the reading of some files has got, and how much they may still expand.

use miniz_oxide::inflate::{
    TINFLStatus,
    core::{DecompressorOxide, decompress, inflate_flags},
};

use super::{Reading, file::MOST_MEGABYTES};

/// The least progress that is worth a report.
const STEP: f64 = 0.004;
/// No deflate stream expands by more than this.
const GREATEST_RATIO: usize = 1032;

pub(super) const DAMAGED: &str = "it is cut short or damaged; copy or save it again";

pub(super) struct Meter<'a> {
    report: Option<&'a mut dyn FnMut(f64)>,
    reported: f64,
    /// The shares at which the present stage begins and ends, and at which its file ends.
    stage: (f64, f64),
    file_end: f64,
    /// One allowance for all files, so that many small ones cannot add up to a large one.
    bytes_left: usize,
}

impl<'a> Meter<'a> {
    pub fn new(report: Option<&'a mut dyn FnMut(f64)>) -> Self {
        Self {
            report,
            reported: 0.0,
            stage: (0.0, 0.0),
            file_end: 1.0,
            bytes_left: MOST_MEGABYTES as usize * 1_000_000,
        }
    }

    pub fn begin_file(&mut self, from: f64, to: f64) {
        (self.stage, self.file_end) = ((from, from), to);
        self.at(0, 1);
    }

    /// Gives this part of what remains of the file to the next calls of [`Self::at`].
    pub fn begin_stage(&mut self, part: f64) {
        let from = self.stage.1;
        self.stage = (from, from + part * (self.file_end - from));
    }

    #[inline]
    pub fn at(&mut self, done: usize, total: usize) {
        let (from, to) = self.stage;
        let share = from + (to - from) * done as f64 / total as f64;
        if share >= self.reported + STEP {
            self.reported = share;
            if let Some(report) = &mut self.report {
                report(share);
            }
        }
    }

    /// Unpacks a stream that declares its `size`. One that is too large is refused unread.
    pub fn inflate(&mut self, packed: &[u8], size: u64, is_zlib: bool) -> Reading<Vec<u8>> {
        if size / GREATEST_RATIO as u64 > packed.len() as u64 {
            return Err(DAMAGED.into());
        }
        self.spend(size)?;
        let mut bytes = vec![0; size as usize];
        match inflate_into(packed, &mut bytes, is_zlib) {
            (TINFLStatus::Done, written) if written == bytes.len() => Ok(bytes),
            _ => Err(DAMAGED.into()),
        }
    }

    pub fn allows(&self, bytes: u64) -> bool {
        bytes <= self.bytes_left as u64
    }

    pub fn spend(&mut self, bytes: u64) -> Reading<()> {
        if !self.allows(bytes) {
            return Err(too_large());
        }
        self.bytes_left -= bytes as usize;
        Ok(())
    }
}

pub(super) fn too_large() -> String {
    format!(
        "it would expand past the limit of {MOST_MEGABYTES} MB; export fewer units or a shorter \
         stretch, or save a raster as logical or sparse"
    )
}

/// Fails once a text made from a workbook or an array is longer than a text file may be.
pub(super) fn check_length(text: &str) -> Reading<()> {
    if text.len() as u64 > MOST_MEGABYTES * 1_000_000 {
        return Err(too_large());
    }
    Ok(())
}

/// Unpacks as much as fits, and says how much that was.
pub(super) fn inflate_into(packed: &[u8], bytes: &mut [u8], is_zlib: bool) -> (TINFLStatus, usize) {
    let mut flags = inflate_flags::TINFL_FLAG_USING_NON_WRAPPING_OUTPUT_BUF;
    if is_zlib {
        flags |= inflate_flags::TINFL_FLAG_PARSE_ZLIB_HEADER;
    }
    let mut state = Box::<DecompressorOxide>::default();
    let (status, _, written) = decompress(&mut state, packed, bytes, 0, flags);
    (status, written)
}
