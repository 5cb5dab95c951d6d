//! The lists that a sheet's cells point into: shared strings and number formats.

use super::xml::{Event, unescape, walk};
use crate::data::Reading;

/// Excel itself allows no more formats than this.
const MOST_FORMATS: usize = 250;

/// What a number means to the person who sees it.
#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Plain,
    Percent,
    /// A date or a time of day, stored as a number of days.
    Date,
}

#[derive(Default)]
pub struct Lookups {
    /// The strings end to end, and where each ends.
    text: String,
    ends: Vec<usize>,
    styles: Vec<Style>,
}

impl Lookups {
    pub fn read(strings: &[u8], styles: &[u8]) -> Reading<Self> {
        let mut lookups = Self::default();
        // Phonetic guides (rPh) have text of their own.
        let (mut in_text, mut in_guide) = (false, false);
        walk(strings, &mut |event, _| {
            match event {
                Event::Open("rPh", _) => in_guide = true,
                Event::Close("rPh") => in_guide = false,
                Event::Open("t", _) => in_text = !in_guide,
                Event::Close("t") => in_text = false,
                Event::Text(text) if in_text => unescape(text, &mut lookups.text),
                Event::Close("si") => lookups.ends.push(lookups.text.len()),
                _ => {}
            }
            Ok(())
        })?;
        let (mut custom, mut in_cell_styles) = (Vec::new(), false);
        walk(styles, &mut |event, _| {
            match event {
                Event::Open("numFmt", format) if custom.len() < MOST_FORMATS => {
                    custom.push((format.get("numFmtId"), style_of(format.get("formatCode"))));
                }
                Event::Open("cellXfs", _) => in_cell_styles = true,
                Event::Close("cellXfs") => in_cell_styles = false,
                Event::Open("xf", style) if in_cell_styles => {
                    let id = style.get("numFmtId");
                    let own = custom.iter().find(|(known, _)| *known == id);
                    lookups.styles.push(own.map_or(built_in(id), |own| own.1));
                }
                _ => {}
            }
            Ok(())
        })?;
        Ok(lookups)
    }

    pub fn string(&self, index: usize) -> Option<&str> {
        let end = *self.ends.get(index)?;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        Some(&self.text[start..end])
    }

    pub fn style(&self, index: &str) -> Style {
        let style = self.styles.get(index.parse().unwrap_or(0));
        style.copied().unwrap_or(Style::Plain)
    }
}

/// ECMA-376 part 1, section 18.8.30.
fn built_in(id: &str) -> Style {
    match id.parse::<u32>() {
        Ok(9 | 10) => Style::Percent,
        Ok(14..=22 | 27..=36 | 45..=47 | 50..=58) => Style::Date,
        _ => Style::Plain,
    }
}

fn style_of(escaped: &str) -> Style {
    let mut code = String::new();
    unescape(escaped, &mut code);
    let mut symbols = code.bytes().map(|byte| byte.to_ascii_lowercase());
    while let Some(symbol) = symbols.next() {
        match symbol {
            b'%' => return Style::Percent,
            b'd' | b'm' | b'y' | b'h' | b's' => return Style::Date,
            b'"' => _ = symbols.find(|&next| next == b'"'),
            b'\\' | b'_' | b'*' => _ = symbols.next(),
            // [h] and [ss] count elapsed time; other brackets hold colours and conditions.
            b'[' => {
                let mut inside = symbols.by_ref().take_while(|&next| next != b']');
                let others = inside.by_ref().filter(|next| !b"hms".contains(next));
                if others.count() == 0 {
                    return Style::Date;
                }
            }
            _ => {}
        }
    }
    Style::Plain
}
