//! A user's file, and the limit on its size.

use std::fmt;

use serde::Deserialize;

use crate::{Error, Result, rule::abridged};

pub(super) const MOST_MEGABYTES: u64 = 200;

/// A file's name and contents. The contents alone decide how it is read.
#[derive(Clone, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
pub struct File {
    /// Shown in messages and notes.
    pub name: String,
    /// The whole file.
    #[serde(with = "serde_bytes")]
    pub bytes: Vec<u8>,
}

impl File {
    pub(super) fn unreadable(&self, cause: String) -> Error {
        Error::Unreadable {
            file: abridged(&self.name),
            cause,
        }
    }
}

// The derived form would print every byte.
impl fmt::Debug for File {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{:?} ({} bytes)", self.name, self.bytes.len())
    }
}

/// Fails at the file that takes the total past the limit.
pub(super) fn check_size<'a>(files: impl IntoIterator<Item = &'a File>) -> Result<()> {
    let mut total = 0;
    for file in files {
        total += file.bytes.len() as u64;
        if total > MOST_MEGABYTES * 1_000_000 {
            return Err(file.unreadable(format!(
                "it brings the input to {} MB, and the limit is {MOST_MEGABYTES} MB; \
                 export fewer units or a shorter stretch",
                total.div_ceil(1_000_000)
            )));
        }
    }
    Ok(())
}
