//! A worksheet as tab-separated text, in which line n is row n.

use std::iter::repeat_n;

use super::{
    lookups::{Lookups, Style},
    xml::{Event, unescape, walk},
};
use crate::data::{
    Reading,
    meter::{DAMAGED, Meter, check_length},
};

/// The size of an Excel sheet.
const MOST_ROWS: usize = 1 << 20;
const MOST_COLUMNS: usize = 1 << 14;

#[derive(Default)]
struct Cell<'a> {
    column: usize,
    kind: &'a str,
    style: &'a str,
    has_formula: bool,
    value: String,
}

pub fn to_text(xml: &[u8], lookups: &Lookups, meter: &mut Meter) -> Reading<String> {
    let (mut text, mut cell) = (String::new(), Cell::default());
    // Counted from 1: the row and cell being read, and the place that the text has reached.
    let (mut row, mut line, mut column) = (0, 1, 1);
    let (mut in_value, mut in_guide) = (false, false);
    walk(xml, &mut |event, done| {
        match event {
            Event::Open("row", attributes) => {
                row = attributes.get("r").parse().unwrap_or(row + 1);
                if !(line..=MOST_ROWS).contains(&row) {
                    return Err(DAMAGED.into());
                }
                cell.column = 0;
                meter.at(done, xml.len());
            }
            Event::Open("c", attributes) => {
                cell.column = column_of(attributes.get("r")).unwrap_or(cell.column + 1);
                (cell.kind, cell.style) = (attributes.get("t"), attributes.get("s"));
                cell.has_formula = false;
                cell.value.clear();
            }
            Event::Open("f", _) => cell.has_formula = true,
            Event::Open("rPh", _) => in_guide = true,
            Event::Close("rPh") => in_guide = false,
            Event::Open("v" | "t", _) => in_value = !in_guide,
            Event::Close("v" | "t") => in_value = false,
            Event::Text(value) if in_value => unescape(value, &mut cell.value),
            Event::Close("c") if cell.has_formula || !cell.value.is_empty() => {
                if row > line {
                    text.extend(repeat_n('\n', row - line));
                    (line, column) = (row, 1);
                } else if cell.column <= column && !text.is_empty() {
                    return Err(DAMAGED.into());
                }
                if !(column..=MOST_COLUMNS).contains(&cell.column) {
                    return Err(DAMAGED.into());
                }
                text.extend(repeat_n('\t', cell.column - column));
                column = cell.column;
                cell.write(lookups, &mut text).ok_or(DAMAGED)?;
                check_length(&text)?;
            }
            _ => {}
        }
        Ok(())
    })?;
    Ok(text)
}

/// The 28 of "AB7".
fn column_of(reference: &str) -> Option<usize> {
    let letters = reference.bytes().take_while(u8::is_ascii_uppercase).take(4);
    let column = letters.fold(0, |sum, letter| 26 * sum + usize::from(letter - b'A') + 1);
    (column > 0).then_some(column)
}

impl Cell<'_> {
    fn write(&self, lookups: &Lookups, text: &mut String) -> Option<()> {
        let value = self.value.trim();
        let (shown, style);
        let value = match self.kind {
            "s" => lookups.string(value.parse().ok()?)?,
            "b" if value == "0" => "FALSE",
            "b" => "TRUE",
            "" | "n" if value.is_empty() => "a formula with no saved result",
            "" | "n" => {
                style = lookups.style(self.style);
                // Excel writes 1.1 as 1.1000000000000001, which matters if it names a unit.
                if style == Style::Plain && value.len() < 17 {
                    value
                } else {
                    let number: f64 = value.parse().ok()?;
                    shown = match style {
                        Style::Plain => number.to_string(),
                        Style::Percent => format!("{}%", 100.0 * number),
                        // Not a number, so that days are never taken for seconds.
                        Style::Date => format!("date:{number}"),
                    };
                    &shown
                }
            }
            _ => value,
        };
        // A quote at the start would otherwise open a quoted cell.
        if value.starts_with('"') {
            *text += &format!("\"{}\"", value.replace('"', "\"\""));
        } else {
            *text += value;
        }
        Some(())
    }
}
