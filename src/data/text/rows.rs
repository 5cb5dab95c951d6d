//! Text to rows of cells, one at a time, through one reused buffer.

use std::ops::Range;

use csv_core::{ReadFieldResult, ReaderBuilder};

use super::number;
use crate::data::Reading;

/// Keeps a file of nothing but separators from filling the memory.
const MOST_COLUMNS: usize = 1_000_000;

#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Separator {
    Tab,
    Semicolon,
    Bar,
    Comma,
    /// Any run of spaces and tabs.
    Spaces,
}

impl Separator {
    fn byte(self) -> u8 {
        match self {
            Self::Tab => b'\t',
            Self::Semicolon => b';',
            Self::Bar => b'|',
            Self::Comma => b',',
            Self::Spaces => b' ',
        }
    }
}

/// Cells without their padding and quotes. Empty cells at the end are dropped.
#[derive(Debug, Clone, Default)]
pub struct Row {
    /// Where the row starts, counted from 1 as an editor does.
    pub line: usize,
    pub is_comment: bool,
    text: String,
    cells: Vec<Range<usize>>,
}

impl Row {
    pub fn width(&self) -> usize {
        self.cells.len()
    }

    /// Empty past the end of the row.
    pub fn cell(&self, column: usize) -> &str {
        let range = self.cells.get(column);
        range.map_or("", |range| &self.text[range.clone()])
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.width()).map(|column| self.cell(column))
    }

    pub fn has_number(&self) -> bool {
        self.cells().any(|cell| number(cell).is_some())
    }

    /// The cells with spaces between them, for messages.
    pub fn joined(&self) -> String {
        self.cells().collect::<Vec<_>>().join(" ")
    }

    fn push(&mut self, cell: &str, separator: Separator) -> Reading<()> {
        let cell = bare(cell);
        if cell.is_empty() && separator == Separator::Spaces {
            return Ok(());
        }
        if self.width() == MOST_COLUMNS {
            return Err(format!(
                "line {} has more than {MOST_COLUMNS} columns; write one record a line",
                self.line
            ));
        }
        let start = self.text.len();
        self.text.push_str(cell);
        self.cells.push(start..self.text.len());
        Ok(())
    }
}

/// A place in a text from which rows are read. Rows with nothing in them are passed over.
pub struct Rows<'a> {
    rest: &'a str,
    line: usize,
    separator: Separator,
    csv: csv_core::Reader,
    unquoted: Vec<u8>,
    /// The first line whose quoted cell ran on to the next, as a stray quote also does.
    pub first_multiline: Option<usize>,
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, separator: Separator) -> Self {
        Self {
            rest: text,
            line: 1,
            separator,
            csv: ReaderBuilder::new().delimiter(separator.byte()).build(),
            unquoted: Vec::new(),
            first_multiline: None,
        }
    }

    /// Overwrites `row` with the next one; false at the end of the text.
    pub fn read(&mut self, row: &mut Row) -> Reading<bool> {
        while !self.rest.is_empty() {
            row.line = self.line;
            row.text.clear();
            row.cells.clear();
            let end = self.rest.bytes().position(|b| b == b'\n' || b == b'\r');
            let line = &self.rest[..end.unwrap_or(self.rest.len())];
            let comment = comment_text(line);
            row.is_comment = comment.is_some();
            let length = if comment.is_none() && line.contains('"') {
                self.split_quoted(row)?
            } else if line.is_empty() {
                0
            } else {
                self.split_plain(comment.unwrap_or_else(|| before_remark(line)), row)?;
                line.len()
            };
            let rest = &self.rest[length..];
            let next = rest.strip_prefix("\r\n").or_else(|| rest.get(1..));
            self.rest = next.unwrap_or("");
            self.line += 1;
            while row.cells.last().is_some_and(Range::is_empty) {
                row.cells.pop();
            }
            if row.width() > 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn split_plain(&self, line: &str, row: &mut Row) -> Reading<()> {
        let (byte, spaces) = (self.separator.byte(), self.separator == Separator::Spaces);
        let mut start = 0;
        for (at, found) in line.bytes().enumerate() {
            if found == byte || (spaces && found == b'\t') {
                row.push(&line[start..at], self.separator)?;
                start = at + 1;
            }
        }
        row.push(&line[start..], self.separator)
    }

    /// Reads one CSV record and returns its length without the line end.
    fn split_quoted(&mut self, row: &mut Row) -> Reading<usize> {
        // csv_core sees a quote only at the very start of a cell, so spaces before one are skipped.
        let text = self.rest.as_bytes();
        let indent = |from: usize| {
            text[from..]
                .iter()
                .take_while(|&&byte| byte == b' ')
                .count()
        };
        let (mut used, mut chunk) = (indent(0), [0; 64]);
        self.csv.reset();
        loop {
            // A line end is supplied after the text: only an open quote reads past it.
            let input = match text.get(used..) {
                Some([]) => b"\n",
                Some(input) => input,
                None => {
                    return Err(format!(
                        "a quote (\") on line {} is never closed; close or remove it",
                        row.line
                    ));
                }
            };
            let (state, read, written) = self.csv.read_field(input, &mut chunk);
            used += read;
            self.unquoted.extend_from_slice(&chunk[..written]);
            if let ReadFieldResult::Field { record_end } = state {
                row.push(&String::from_utf8_lossy(&self.unquoted), self.separator)?;
                self.unquoted.clear();
                if record_end {
                    break;
                }
                used += indent(used);
            }
        }
        let inner_lines = line_ends(&self.rest[..used - 1]);
        if inner_lines > 0 {
            self.first_multiline.get_or_insert(row.line);
            self.line += inner_lines;
        }
        Ok(used - 1)
    }
}

/// Counts LF, CRLF and CR alike.
pub fn line_ends(text: &str) -> usize {
    let bytes = text.as_bytes();
    let ends_line = |&(at, &byte): &(usize, &u8)| {
        byte == b'\n' || (byte == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
    };
    bytes.iter().enumerate().filter(ends_line).count()
}

/// Whether a cell is one of the ways in which programs write "no value".
pub fn is_missing(cell: &str) -> bool {
    let markers = ["", "na", "n/a", "nan", "<na>", "null", "none", "-", "?"];
    markers.iter().any(|mark| cell.eq_ignore_ascii_case(mark)) || is_spreadsheet_error(cell)
}

fn is_spreadsheet_error(text: &str) -> bool {
    let errors = ["#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!"];
    errors.iter().any(|error| text.starts_with(error))
}

fn comment_text(line: &str) -> Option<&str> {
    let line = line.trim_start();
    let marked = matches!(
        line.as_bytes(),
        [b'#' | b'%', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..]
    );
    (marked && !is_spreadsheet_error(line)).then(|| line.trim_start_matches(['#', '%', '/']))
}

/// A remark after the data needs a space on both sides of its mark, since "unit #3" is a name.
fn before_remark(line: &str) -> &str {
    let is_mark = |three: &[u8]| matches!(three, [b' ' | b'\t', b'#', b' ']);
    let end = line.as_bytes().windows(3).position(is_mark);
    &line[..end.unwrap_or(line.len())]
}

fn bare(cell: &str) -> &str {
    // Joined files leave byte-order marks inside, and DOS ends a file with 0x1A.
    let padding = |c: char| c.is_whitespace() || matches!(c, '\u{FEFF}' | '\u{200B}' | '\u{1A}');
    let cell = cell.trim_matches(padding);
    match cell.as_bytes() {
        [b'"', .., b'"'] | [b'\'', .., b'\''] => cell[1..cell.len() - 1].trim(),
        [b'=', b'"', .., b'"'] => &cell[2..cell.len() - 1],
        _ => cell,
    }
}
