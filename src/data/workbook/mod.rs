//! Excel workbooks (xlsx, ECMA-376). A sheet becomes text, and is then read as a CSV file is.

mod lookups;
mod sheet;
mod xml;

use lookups::Lookups;
use xml::{Event, unescape, walk};

use super::{
    Reading,
    meter::{DAMAGED, Meter},
    text::Text,
    zip::Archive,
};

const CONTENTS: &str = "xl/workbook.xml";
const MOST_SHEETS: usize = 2000;

pub(super) struct Workbook<'a> {
    archive: &'a Archive<'a>,
    pub sheets: Vec<Sheet>,
    lookups: Lookups,
}

pub(super) struct Sheet {
    pub name: String,
    pub is_hidden: bool,
    path: String,
}

impl<'a> Workbook<'a> {
    pub fn is_in(archive: &Archive) -> bool {
        archive.member(CONTENTS).is_some()
    }

    pub fn open(archive: &'a Archive<'a>, meter: &mut Meter) -> Reading<Self> {
        let mut part = |path: &str| match archive.member(path) {
            Some(member) => member.unpack(meter),
            None => Ok(Vec::new()),
        };
        let (contents, links) = (part(CONTENTS)?, part("xl/_rels/workbook.xml.rels")?);
        let (mut worksheets, mut strings, mut styles) = (Vec::new(), String::new(), String::new());
        walk(&links, &mut |event, _| {
            if let Event::Open("Relationship", link) = event {
                let target = link.get("Target");
                let path = match target.strip_prefix('/') {
                    Some(path) => path.into(),
                    None => format!("xl/{target}"),
                };
                match link.get("Type").rsplit('/').next() {
                    Some("worksheet") => worksheets.push((link.get("Id"), path)),
                    Some("sharedStrings") => strings = path,
                    Some("styles") => styles = path,
                    _ => {}
                }
            }
            check_count(worksheets.len())
        })?;
        let mut sheets = Vec::new();
        walk(&contents, &mut |event, _| {
            if let Event::Open("sheet", sheet) = event
                && let Some(at) = worksheets.iter().position(|link| link.0 == sheet.get("id"))
            {
                let mut name = String::new();
                unescape(sheet.get("name"), &mut name);
                sheets.push(Sheet {
                    name,
                    is_hidden: matches!(sheet.get("state"), "hidden" | "veryHidden"),
                    path: worksheets.swap_remove(at).1,
                });
            }
            Ok(())
        })?;
        Ok(Self {
            archive,
            sheets,
            lookups: Lookups::read(&part(&strings)?, &part(&styles)?)?,
        })
    }

    /// Empty for a sheet with no values.
    pub fn text(&self, sheet: &Sheet, meter: &mut Meter) -> Reading<Text<'static>> {
        let xml = self.archive.member(&sheet.path).ok_or(DAMAGED)?;
        let xml = xml.unpack(meter)?;
        meter.begin_stage(0.8);
        let text = sheet::to_text(&xml, &self.lookups, meter)?;
        // Shared strings and gaps can make the text longer than what it came from.
        meter.spend(text.len().saturating_sub(xml.len()) as u64)?;
        Ok(Text::tabbed(text))
    }

    /// The visible sheets that hold values, in order: at least one.
    pub fn filled(&self, meter: &mut Meter) -> Reading<Vec<(&str, Text<'static>)>> {
        let mut filled = Vec::new();
        for sheet in self.sheets.iter().filter(|sheet| !sheet.is_hidden) {
            let text = self.text(sheet, meter)?;
            if !text.content.trim().is_empty() {
                filled.push((sheet.name.as_str(), text));
            }
        }
        if filled.is_empty() {
            return Err("its sheets are empty; choose a workbook that holds a table".into());
        }
        Ok(filled)
    }
}

fn check_count(sheets: usize) -> Reading<()> {
    if sheets > MOST_SHEETS {
        return Err(format!(
            "it has more than {MOST_SHEETS} sheets; keep the one that is needed"
        ));
    }
    Ok(())
}
