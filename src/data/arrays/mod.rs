//! Arrays as NumPy and MATLAB save them. Knows nothing of what the numbers mean.

mod array;
mod mat;
mod matrix;
pub mod npy;

pub use array::Array;
use array::Kind;

use super::{
    Reading,
    meter::{Meter, too_large},
    zip::Archive,
};

/// A container with more parts than this holds something other than one recording.
const MOST_VARIABLES: usize = 5000;
const TOO_MANY_AXES: &str =
    "it has more than three axes; save cells by bins, or repeats by cells by bins";

pub struct Variable<'a> {
    /// A field of a structure is `outer.inner`.
    pub name: String,
    pub value: Value<'a>,
}

#[derive(Clone)]
pub enum Value<'a> {
    Dense(Array<'a>),
    Sparse(Sparse<'a>),
    /// Vectors of any lengths, each as a column: a cell array, or one field of a struct array.
    Lists(Vec<Array<'a>>),
    /// Named vectors of one length, each as a column.
    Columns(Vec<(String, Array<'a>)>),
    /// May hold numbers, but cannot be read. This says why, and what to do.
    Unusable(String),
}

/// Compressed sparse columns, whose indices have been checked.
#[derive(Clone)]
pub struct Sparse<'a> {
    pub shape: [usize; 2],
    rows: Array<'a>,
    starts: Array<'a>,
    values: Array<'a>,
}

impl Sparse<'_> {
    /// Visits the stored values by column, with their row and column.
    pub fn for_each(&self, visit: &mut dyn FnMut(usize, usize, f64) -> Reading<()>) -> Reading<()> {
        let start = |column| self.starts.get(column, 0) as usize;
        for column in 0..self.shape[1] {
            for at in start(column)..start(column + 1) {
                visit(
                    self.rows.get(at, 0) as usize,
                    column,
                    self.values.get(at, 0),
                )?;
            }
        }
        Ok(())
    }
}

impl Value<'_> {
    pub fn vector(&self) -> Option<Array<'_>> {
        match self {
            Self::Dense(array) if array.is_vector() => Some(array.upright()),
            _ => None,
        }
    }

    /// Whether it is more than a setting such as a sample rate.
    pub fn is_substantial(&self) -> bool {
        match self {
            Self::Dense(array) => array.len() > 1,
            Self::Lists(lists) => lists.iter().any(|list| list.len() > 1),
            _ => true,
        }
    }

    pub fn description(&self) -> String {
        match self {
            Self::Dense(array) => match array.shape {
                [rows, columns, 1] => format!("{rows} × {columns}"),
                [rows, columns, pages] => format!("{rows} × {columns} × {pages}"),
            },
            Self::Sparse(sparse) => format!("{} × {}, sparse", sparse.shape[0], sparse.shape[1]),
            Self::Lists(lists) => format!("{} lists", lists.len()),
            Self::Columns(columns) => format!("{} columns", columns.len()),
            Self::Unusable(_) => "cannot be read".into(),
        }
    }
}

/// Named vectors of one length, as tab-separated text under a header.
pub fn columns_to_text(columns: &[(String, Array)]) -> Reading<String> {
    let names: Vec<&str> = columns.iter().map(|(name, _)| name.as_str()).collect();
    let rows = columns.first().map_or(0, |(_, column)| column.len());
    let number = |row, column: usize| columns[column].1.get(row, 0);
    array::tabulate(names.join("\t") + "\n", (rows, columns.len()), &number)
}

/// The unpacked contents of a MAT or npz file, which its variables borrow.
pub struct Container<'a> {
    parts: Vec<Part<'a>>,
    /// A MAT file's byte order. None for npz.
    is_big_endian: Option<bool>,
}

struct Part<'a> {
    name: String,
    /// None if it is too large to unpack.
    bytes: Option<std::borrow::Cow<'a, [u8]>>,
}

impl<'a> Container<'a> {
    pub fn is_npz(archive: &Archive) -> bool {
        let mut members = archive.members.iter();
        members.len() > 0 && members.all(|member| member.name.ends_with(".npy"))
    }

    pub fn of_npz(archive: &Archive, meter: &mut Meter) -> Reading<Self> {
        check_count(archive.members.len())?;
        let mut parts = Vec::new();
        for member in &archive.members {
            let bytes = meter.allows(member.size).then(|| member.unpack(meter));
            parts.push(Part {
                name: member.name.trim_end_matches(".npy").into(),
                bytes: bytes.transpose()?.map(Into::into),
            });
        }
        Ok(Self {
            parts,
            is_big_endian: None,
        })
    }

    /// Those that hold numbers, in the order of the file.
    pub fn variables(&self) -> Reading<Vec<Variable<'_>>> {
        let mut variables = Vec::new();
        for Part { name, bytes } in &self.parts {
            let value = match (bytes, self.is_big_endian) {
                (None, _) => Some(Value::Unusable(too_large())),
                (Some(bytes), None) => npy::read(bytes)?,
                (Some(bytes), Some(is_big_endian)) => {
                    matrix::read(bytes, is_big_endian, &mut variables)?;
                    None
                }
            };
            variables.extend(value.map(|value| Variable {
                name: name.clone(),
                value,
            }));
            check_count(variables.len())?;
        }
        Ok(variables)
    }
}

fn check_count(variables: usize) -> Reading<()> {
    if variables > MOST_VARIABLES {
        return Err(format!(
            "it holds more than {MOST_VARIABLES} variables; save only those that are needed"
        ));
    }
    Ok(())
}
