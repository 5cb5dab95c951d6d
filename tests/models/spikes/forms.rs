//! One recording, written in every supported form.

use std::collections::{BTreeMap, BTreeSet};

use bits_per_spike::data::{ReadParams, read_spikes};
use proptest::{
    collection::vec,
    prelude::*,
    sample::{Index, select},
};

use super::params;
use crate::support::seeded;

/// A unit's number and a time in tenths of a millisecond.
type Event = (u32, u32);

#[derive(Debug, Clone)]
struct Form {
    separator: &'static str,
    line_end: &'static str,
    encoding: &'static str,
    prefix: &'static str,
    /// The heading of the times, and their ticks per second. Without it there is no header.
    clock: Option<(&'static str, f64)>,
    time_first: bool,
    decimal_comma: bool,
    quotes: bool,
    index: bool,
    extra: bool,
    title: bool,
    remarks: bool,
    upper_case: bool,
}

const SAMPLE_RATE: f64 = 30_000.0;

fn forms() -> impl Strategy<Value = Form> {
    let clocks = &[
        ("Time", 1.0),
        ("time_ms", 1e3),
        ("t (us)", 1e6),
        ("sample", SAMPLE_RATE),
    ][..];
    (
        select(&[",", ", ", "\t", ";", "|", "   "][..]),
        select(&["\n", "\r\n", "\r"][..]),
        select(&["utf8", "utf8 bom", "le", "le bom", "be", "be bom", "1252"][..]),
        select(&["", "c", "é"][..]),
        proptest::option::of(select(clocks)),
        any::<[bool; 8]>(),
    )
        .prop_map(
            |(separator, line_end, encoding, prefix, clock, flags)| Form {
                separator,
                line_end,
                encoding,
                prefix,
                clock,
                time_first: flags[0],
                // Without a header, "c1 0,5" is ambiguous.
                decimal_comma: flags[1] && (clock.is_some() || separator != "   "),
                quotes: flags[2],
                index: flags[3],
                extra: flags[4] && clock.is_some(),
                title: flags[5],
                remarks: flags[6],
                upper_case: flags[7],
            },
        )
}

/// Unsorted, and half of them on the edge of a bin.
fn events() -> impl Strategy<Value = Vec<Event>> {
    let time = prop_oneof![0..30_000_u32, (0..150_u32).prop_map(|bin| 200 * bin)];
    // The fixed events keep a file without a header from being ambiguous.
    vec((1..13_u32, time), 0..40).prop_map(|events| [events, vec![(7, 12_345), (3, 67)]].concat())
}

impl Form {
    fn row(&self, index: String, unit: String, time: String, extra: &str) -> String {
        let mut cells = if self.time_first {
            vec![time, unit]
        } else {
            vec![unit, time]
        };
        cells.extend(self.extra.then(|| extra.into()));
        if self.index {
            cells.insert(0, index);
        }
        let comma_separated = self.separator.starts_with(',');
        for cell in &mut cells {
            if self.quotes || (comma_separated && cell.contains(',')) {
                *cell = format!("\"{cell}\"");
            }
        }
        cells.join(self.separator)
    }

    fn write(&self, events: &[Event]) -> ReadParams {
        let mut lines = Vec::new();
        lines.extend(
            self.title
                .then(|| "Retina, day 3 of the long experiment".to_owned()),
        );
        if let Some((heading, _)) = self.clock {
            let header = self.row(String::new(), "Unit".into(), heading.into(), "amplitude");
            lines.push(if self.upper_case {
                header.to_uppercase()
            } else {
                header
            });
        }
        let ticks = self.clock.map_or(1.0, |(_, ticks)| ticks);
        for (index, &(unit, time)) in events.iter().enumerate() {
            let time = format!("{:.4}", f64::from(time) * ticks / 1e4);
            let time = if self.decimal_comma {
                time.replace('.', ",")
            } else {
                time
            };
            lines.push(self.row(
                index.to_string(),
                format!("{}{unit}", self.prefix),
                time,
                "-41.5",
            ));
            if self.remarks && index % 5 == 2 {
                lines.extend(["".into(), "# 1, \"2; 3".into(), self.separator.into()]);
            }
        }
        ReadParams {
            sample_rate: (ticks == SAMPLE_RATE).then_some(ticks),
            ..params(self.encode(&lines.join(self.line_end)))
        }
    }

    fn encode(&self, text: &str) -> Vec<u8> {
        let (encoding, text) = match self.encoding.strip_suffix(" bom") {
            Some(encoding) => (encoding, format!("\u{FEFF}{text}")),
            None => (self.encoding, text.into()),
        };
        match encoding {
            "le" => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            "be" => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            "1252" => encoding_rs::WINDOWS_1252.encode(&text).0.into(),
            _ => text.into(),
        }
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn every_form_reads_back_the_same(events in events(), form in forms()) {
        let mut active: BTreeMap<u32, BTreeSet<u32>> = BTreeMap::new();
        for &(unit, time) in &events {
            active.entry(unit).or_default().insert(time / 200);
        }
        let summary = read_spikes(&form.write(&events))?;
        let labels: Vec<_> = active.keys().map(|unit| format!("{}{unit}", form.prefix)).collect();
        prop_assert_eq!(summary.labels, labels);
        prop_assert_eq!(summary.spikes, active.values().map(BTreeSet::len).collect::<Vec<_>>());
        prop_assert_eq!(summary.bins, *active.values().flatten().max().unwrap() as usize + 1);
    }

    #[test]
    fn damaged_files_never_panic(
        events in events(),
        form in forms(),
        cut in any::<Index>(),
        changes in vec((any::<Index>(), prop_oneof![any::<u8>(), select(&b"\"',;\t\r\n #.-e(0"[..])]), 0..6),
    ) {
        let mut params = form.write(&events);
        let bytes = &mut params.files[0].bytes;
        bytes.truncate(1 + cut.index(bytes.len()));
        for (at, byte) in changes {
            *at.get_mut(bytes) = byte;
        }
        if let Ok(summary) = read_spikes(&params) {
            prop_assert!(summary.cells > 0 && summary.spikes.iter().all(|&n| n <= summary.bins));
        }
    }

    #[test]
    fn jumbles_of_table_parts_never_panic(
        parts in vec(select(&["unit", "time", "0", "1", "2.5", "é", ",", ";", "\t", " ", "\n", "\r", "\"", "'", "#", "=", "(", "\u{FEFF}"][..]), 0..24),
    ) {
        let _ = read_spikes(&params(parts.concat()));
    }
}
