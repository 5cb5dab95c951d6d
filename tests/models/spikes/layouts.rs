//! One recording, written in every layout and format.

use bits_per_spike::data::{File, FitSpikesParams, ReadParams, fit_spikes, read_spikes};
use proptest::{
    collection::vec,
    prelude::*,
    sample::{Index, select},
};

use super::{
    file,
    writers::{Mat, npy, npy_vector, xlsx, zip},
};
use crate::support::seeded;

const BINS: usize = 40;

/// For each unit and each bin of 20 ms, the number of spikes. The first is on the bin's edge.
#[derive(Debug, Clone)]
struct Counts(Vec<Vec<u8>>);

fn recordings() -> impl Strategy<Value = Counts> {
    let count = prop_oneof![6 => Just(0), 2 => Just(1), 1 => Just(2_u8)];
    (vec(vec(count, BINS), 3..6), any::<bool>()).prop_map(|(mut units, has_silent_unit)| {
        // A spike at the very end; and no first bin that could pass for row numbers.
        (units[0][BINS - 1], units[0][0], units[2][0], units[2][7]) = (2, 0, 0, 1);
        if has_silent_unit {
            units[1].fill(0);
        }
        Counts(units)
    })
}

#[derive(Debug, Clone)]
struct Style {
    separator: &'static str,
    spelling: [&'static str; 3],
    padding: &'static str,
    code: &'static str,
    version: u8,
    mat: Mat,
    has_names: bool,
    has_index: bool,
    is_by_rows: bool,
    is_fortran: bool,
}

fn styles() -> impl Strategy<Value = Style> {
    let spellings = &[
        ["0", "1", "1"],
        ["-1", "+1", "1"],
        ["FALSE", "TRUE", "TRUE"],
        ["0", "1", "2"],
        ["0.0", "1.0", "2.0"],
    ][..];
    let codes = &[
        "|b1", "|u1", "|i1", "<u2", ">i2", "<i4", ">u4", "<u8", ">i8", "<f2", ">f4", "<f8", ">f8",
    ][..];
    let (separators, paddings) = (&[",", "\t", ";"][..], &["", "NaN", "NA"][..]);
    (
        select(separators),
        select(spellings),
        select(paddings),
        select(codes),
        1..=3_u8,
        any::<[bool; 6]>(),
    )
        .prop_map(
            |(separator, spelling, padding, code, version, flags)| Style {
                separator,
                spelling,
                padding,
                code,
                version,
                mat: Mat {
                    is_big_endian: flags[0],
                    is_compressed: flags[1],
                },
                has_names: flags[2],
                has_index: flags[3],
                is_by_rows: flags[4],
                is_fortran: flags[5],
            },
        )
}

impl Style {
    /// One list of cells a unit, as pandas would write them.
    fn table(&self, units: Vec<Vec<String>>) -> Vec<Vec<String>> {
        let length = units.iter().map(Vec::len).max().unwrap();
        let mut rows = units;
        for (unit, row) in rows.iter_mut().enumerate() {
            row.resize(length, self.padding.into());
            row.splice(..0, self.has_names.then(|| format!("c{}", unit + 1)));
        }
        if self.has_index && self.has_names {
            let numbers = (0..length).map(|at| at.to_string());
            rows.insert(0, [String::new()].into_iter().chain(numbers).collect());
        }
        let column = |at: usize| rows.iter().map(|row| row[at].clone()).collect();
        if self.is_by_rows {
            rows.clone()
        } else {
            (0..rows[0].len()).map(column).collect()
        }
    }

    fn text(&self, rows: &[Vec<String>]) -> Vec<u8> {
        let text: String = rows
            .iter()
            .map(|row| row.join(self.separator) + "\r\n")
            .collect();
        if self.separator == ";" {
            text.replace('.', ",").into()
        } else {
            text.into()
        }
    }
}

/// The files, and whether they can hold a silent unit.
type Written = (&'static str, Vec<File>, bool);

impl Counts {
    fn times(&self) -> Vec<Vec<f64>> {
        let in_bin = |(bin, &count): (usize, &u8)| {
            (0..count).map(move |k| (20 * bin + 19 * usize::from(k)) as f64 / 1e3)
        };
        self.0
            .iter()
            .map(|unit| unit.iter().enumerate().flat_map(in_bin).collect())
            .collect()
    }

    fn as_rasters(&self, style: &Style) -> Vec<(&'static str, Vec<u8>)> {
        let (units, mat) = (self.0.len(), style.mat);
        let spell = |unit: &Vec<u8>| {
            unit.iter()
                .map(|&n| style.spelling[usize::from(n)].into())
                .collect()
        };
        let table = style.table(self.0.iter().map(spell).collect());
        let (shape, axis) = if style.is_by_rows {
            ([units, BINS], 0)
        } else {
            ([BINS, units], 1)
        };
        let flat = |at: &[usize]| f64::from(self.0[at[axis]][at[1 - axis]].min(1));
        let repeats = [4, units, BINS / 4];
        let in_repeats = |at: &[usize]| f64::from(self.0[at[1]][at[0] * BINS / 4 + at[2]].min(1));
        let ones = |column| {
            (0..shape[0])
                .filter(|&row| flat(&[row, column]) > 0.0)
                .collect()
        };
        let sparse: Vec<Vec<usize>> = (0..shape[1]).map(ones).collect();
        vec![
            ("raster in text", style.text(&table)),
            ("raster in xlsx", xlsx(&table)),
            (
                "raster in npy",
                npy(style.code, &shape, style.is_fortran, style.version, flat),
            ),
            (
                "repeats in npy",
                npy(
                    style.code,
                    &repeats,
                    style.is_fortran,
                    style.version,
                    in_repeats,
                ),
            ),
            (
                "signs in MAT",
                mat.file(&[mat.dense("s", "i1", &shape, |at| 2.0 * flat(at) - 1.0)]),
            ),
            (
                "repeats in MAT",
                mat.file(&[mat.dense("r", "u1", &repeats, in_repeats)]),
            ),
            (
                "sparse",
                mat.file(&[mat.sparse("s", shape[0], &sparse, style.has_names)]),
            ),
        ]
    }

    fn as_lists(&self, style: &Style) -> Vec<(&'static str, Vec<u8>)> {
        let (times, mat) = (self.times(), style.mat);
        let spell = |unit: &Vec<f64>| unit.iter().map(|time| format!("{time:.3}")).collect();
        // With no name, a silent unit and an empty row look the same.
        let named = Style {
            has_names: style.has_names || (style.padding.is_empty() && times[1].is_empty()),
            ..style.clone()
        };
        let table = named.table(times.iter().map(spell).collect());
        let vectors: Vec<_> = times.iter().map(|unit| mat.vector("", unit)).collect();
        let fields = vectors
            .iter()
            .flat_map(|times| [mat.vector("", &[7.0]), times.clone()]);
        let units = mat.structure("units", &["depth", "times"], &fields.collect::<Vec<_>>());
        vec![
            ("lists in text", style.text(&table)),
            ("lists in xlsx", xlsx(&table)),
            (
                "cell array",
                mat.file(&[mat.cells("c", &[times.len(), 1], &vectors)]),
            ),
            ("struct array", mat.file(&[units])),
        ]
    }

    fn as_events(&self, style: &Style) -> Vec<(&'static str, Vec<File>)> {
        let trains = (1..).map(f64::from).zip(self.times());
        let events =
            trains.flat_map(|(unit, times)| times.into_iter().map(move |time| (unit, time)));
        let (units, times): (Vec<f64>, Vec<f64>) =
            events.collect::<Vec<_>>().into_iter().rev().unzip();
        let samples: Vec<f64> = times.iter().map(|time| (time * 30_000.0).round()).collect();
        let (count, mat) = (units.len(), style.mat);
        let column = |row: usize, column| {
            if (column == 0) == style.has_index {
                units[row]
            } else {
                times[row]
            }
        };
        let code = if style.has_names { "<f4" } else { ">f8" };
        let matrix = match style.is_by_rows {
            true => npy(code, &[2, count], style.is_fortran, style.version, |at| {
                column(at[1], at[0])
            }),
            false => npy(code, &[count, 2], style.is_fortran, style.version, |at| {
                column(at[0], at[1])
            }),
        };
        let rows = units
            .iter()
            .zip(&times)
            .map(|(unit, time)| vec![unit.to_string(), time.to_string()]);
        let rows: Vec<_> = [vec!["Unit".into(), "Time".into()]]
            .into_iter()
            .chain(rows)
            .collect();
        let pair = mat.structure(
            "sp",
            &["st", "clu"],
            &[mat.vector("", &times), mat.vector("", &units)],
        );
        let archive = [
            ("spike_times.npy", npy_vector("<i8", &samples)),
            ("spike_clusters.npy", npy_vector("<i4", &units)),
            ("fs.npy", npy("<f8", &[], false, 1, |_| 30_000.0)),
        ];
        let phy = vec![
            file("amplitudes.npy", npy_vector("<f8", &times)),
            file(
                "params.py",
                "n_channels_dat = 385\r\nsample_rate = 30000.\r\n",
            ),
            file("spike_clusters.npy", npy_vector("<i4", &units)),
            file(
                "spike_times.npy",
                npy("<u8", &[count, 1], style.is_fortran, 1, |at| samples[at[0]]),
            ),
        ];
        let one = |bytes: Vec<u8>| vec![file("events", bytes)];
        vec![
            ("events in npy", one(matrix)),
            ("events in xlsx", one(xlsx(&rows))),
            (
                "events in MAT",
                one(mat.file(&[mat.dense("e", "f8", &[count, 2], |at| column(at[0], at[1]))])),
            ),
            ("pair in MAT", one(mat.file(&[pair]))),
            ("pair in npz", one(zip(&archive))),
            ("phy folder", phy),
        ]
    }

    fn in_every_form(&self, style: &Style) -> Vec<Written> {
        let whole = [self.as_rasters(style), self.as_lists(style)]
            .concat()
            .into_iter();
        let mut forms: Vec<Written> = whole
            .map(|(form, bytes)| (form, vec![file("a", bytes)], true))
            .collect();
        let one_unit = |(unit, times): (usize, &Vec<f64>)| {
            let lines: String = times.iter().rev().map(|time| format!("{time}\n")).collect();
            let bytes = if unit % 2 == 1 {
                lines.into()
            } else {
                npy_vector("<f8", times)
            };
            file(&format!("unit{}.dat", unit + 8), bytes)
        };
        forms.push((
            "one file a unit",
            self.times()
                .iter()
                .enumerate()
                .rev()
                .map(one_unit)
                .collect(),
            true,
        ));
        forms.extend(
            self.as_events(style)
                .into_iter()
                .map(|(form, files)| (form, files, false)),
        );
        forms
    }

    /// Of the words of these units, in bits. Unlike their counts, it shows spikes in the wrong bin.
    fn entropy(&self, units: &[usize]) -> f64 {
        let word = |bin: usize| {
            units
                .iter()
                .map(|&unit| self.0[unit][bin] > 0)
                .collect::<Vec<_>>()
        };
        let share =
            |bin| (0..BINS).filter(|&other| word(other) == word(bin)).count() as f64 / BINS as f64;
        (0..BINS).map(|bin| -share(bin).log2() / BINS as f64).sum()
    }
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn every_layout_and_format_reads_back_the_same(counts in recordings(), style in styles()) {
        let ones = |unit: &Vec<u8>| unit.iter().filter(|&&count| count > 0).count();
        for (form, files, keeps_silent) in counts.in_every_form(&style) {
            let kept: Vec<usize> = (0..counts.0.len()).filter(|&unit| keeps_silent || ones(&counts.0[unit]) > 0).collect();
            let spikes: Vec<usize> = kept.iter().map(|&unit| ones(&counts.0[unit])).collect();
            let summary = read_spikes(&ReadParams::new(files.clone())).map(|read| (read.bins, read.spikes));
            prop_assert_eq!(summary, Ok((BINS, spikes)), "{}", form);
            let fit = fit_spikes(&FitSpikesParams::new(files))?;
            prop_assert!((fit.entropy - counts.entropy(&kept)).abs() < 1e-9, "{}", form);
        }
    }

    #[test]
    fn damage_to_any_of_them_never_panics(
        counts in recordings(),
        style in styles(),
        damages in vec((any::<Index>(), prop_oneof![any::<u8>(), select(&b"\0\x01\x7F\xFF,\n9("[..])]), 12),
    ) {
        for (_, files, _) in counts.in_every_form(&style) {
            for (turn, (at, byte)) in damages.iter().enumerate() {
                let mut files = files.clone();
                let bytes = &mut files.last_mut().unwrap().bytes;
                match turn % 4 {
                    0 => bytes.truncate(at.index(bytes.len())),
                    _ => *at.get_mut(bytes) = *byte,
                }
                if let Ok(summary) = read_spikes(&ReadParams::new(files)) {
                    prop_assert!(summary.cells > 0 && summary.spikes.iter().all(|&n| n <= summary.bins));
                }
            }
        }
    }
}
