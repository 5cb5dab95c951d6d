//! Everyday exports that look like something else.

use bits_per_spike::data::{Layout, ReadParams, SpikeSummary, read_spikes};

use super::{
    assert_noted, file, params, read,
    refusals::assert_refused,
    writers::{Mat, npy},
};

fn read_as(text: &str, layout: Option<Layout>) -> SpikeSummary {
    read_spikes(&ReadParams {
        layout,
        ..params(text)
    })
    .unwrap_or_else(|error| panic!("{text:?}: {error}"))
}

#[track_caller]
fn assert_holds(summary: &SpikeSummary, labels: &[&str], spikes: &[usize], bins: usize) {
    assert_eq!(summary.labels, labels, "{:?}", summary.notes);
    assert_eq!((&summary.spikes[..], summary.bins), (spikes, bins));
}

#[test]
fn decimal_commas_in_a_column_that_runs_on_alone() {
    for separator in [";", "\t"] {
        let text = "c1;c2\n0,1;0,2\n0,5;\n1,3;\n2,7;\n".replace(';', separator);
        assert_holds(&read(&text), &["c1", "c2"], &[4, 1], 136);
    }
    assert_holds(
        &read("c1;c2\n0,1;\n0,5;\n1,3;\n"),
        &["c1", "c2"],
        &[3, 0],
        66,
    );
}

#[test]
fn ids_above_columns_of_times() {
    let layout = Some(Layout::TimesColumns);
    for text in [
        "3,7\n0.11,0.25\n0.52,1\n0.93,1.4\n",
        ",3,7\n0,0.11,0.25\n1,0.52,1\n2,0.93,1.4\n",
    ] {
        assert_holds(&read_as(text, layout), &["3", "7"], &[3, 3], 71);
    }
    let first_spikes = read_as("3,7\n3.1,7.2\n3.5,8\n3.9,8.4\n", layout);
    assert_holds(&first_spikes, &["1", "2"], &[4, 4], 421);
    let samples = read_as("3,7\n110,250\n520,1000\n", layout);
    assert_noted(&samples, "The first row, 3 7, was read as values");
}

#[test]
fn one_series_from_pandas_or_r() {
    let series = read("0\n0.51\n0.93\n1.27\n");
    assert_holds(&series, &["spikes"], &[3], 64);
    assert_noted(&series, "read as a header");
    assert_eq!(read("0\n0.51\n1\n1.27\n").spikes, [4]);
    assert_holds(&read("\"x\"\n\"1\" 0.5\n"), &["spikes"], &[1], 26);
    assert_holds(
        &read("\"x\"\n\"1\" 0.5\n\"2\" 0.9\n"),
        &["spikes"],
        &[2],
        46,
    );
}

#[test]
fn traces_are_not_times() {
    let traces = "c1,c2,c3\n0,0,0.5\n0.7,0,0\n0,1.3,0\n0,0,0\n0.2,0,0\n";
    assert_refused(&params(traces), "3 zeros ... not spike times");
    let rows = [
        [0.0, 0.02, 0.04, 0.06, 0.08, 0.1],
        [0.0, 1.0, 0.0, 0.0, 1.0, 0.0],
        [1.0, 0.0, 0.0, 1.0, 0.0, 0.0],
    ];
    let raster = npy("<f8", &[3, 6], false, 1, |at| rows[at[0]][at[1]]);
    let layout = Some(Layout::TimesRows);
    assert_refused(
        &ReadParams {
            layout,
            ..params(&raster)
        },
        "row of times",
    );
    assert!(read_spikes(&params(raster)).is_err());
}

#[test]
fn a_row_of_units_and_a_row_of_times() {
    let (units, times) = ("1,2,1,2,1\n", "0.1,0.2,0.35,0.5,0.9\n");
    for (rows, layout) in [
        ([units, times], Layout::UnitTime),
        ([times, units], Layout::TimeUnit),
    ] {
        for layout in [None, Some(layout)] {
            assert_holds(&read_as(&rows.concat(), layout), &["1", "2"], &[3, 2], 46);
        }
    }
    let two_spikes = read_as("1,0,1\n2,0.5,1\n", Some(Layout::UnitTime));
    assert_eq!(
        two_spikes
            .notes
            .iter()
            .find(|note| note.contains("two rows")),
        None
    );
}

#[test]
fn shuffled_row_numbers_are_not_units() {
    for (text, layout) in [
        (
            "0,1,0.1\n3,2,0.2\n1,1,0.3\n4,2,0.5\n2,1,0.9\n",
            Layout::UnitTime,
        ),
        (
            "0,0.1,1\n3,0.2,2\n1,0.3,1\n4,0.5,2\n2,0.9,1\n",
            Layout::TimeUnit,
        ),
    ] {
        assert_holds(&read_as(text, Some(layout)), &["1", "2"], &[3, 2], 46);
    }
    let amplitudes = read_as("3,1,0.5\n5,2,0.6\n9,1,0.7\n", Some(Layout::TimeUnit));
    assert_holds(&amplitudes, &["1", "2"], &[2, 1], 451);
}

#[test]
fn a_variable_may_name_its_unit_of_time() {
    let mat = Mat::USUAL;
    let lists = [mat.vector("", &[10.0, 110.0]), mat.vector("", &[50.0])];
    let events = [[1.0, 10.5], [2.0, 50.5], [1.0, 110.5]];
    for (variable, bins) in [
        (mat.cells("spike_times_ms", &[2, 1], &lists), 6),
        (mat.structure("u", &["times_ms"], &lists), 6),
        (
            mat.dense("spikes_ms", "f8", &[3, 2], |at| events[at[0]][at[1]]),
            6,
        ),
        (mat.cells("h", &[2, 1], &lists), 5501),
    ] {
        let summary = read_spikes(&params(mat.file(&[variable]))).unwrap();
        assert_holds(&summary, &["1", "2"], &[2, 1], bins);
    }
    assert_eq!(read("Zeit in Millisekunden\n10\n110\n").bins, 6);
}

#[test]
fn vectors_that_are_left_out_are_noted() {
    let mat = Mat::USUAL;
    let bytes = mat.file(&[
        mat.vector("a", &[0.1, 0.2]),
        mat.vector("b", &[0.3, 0.4]),
        mat.vector("c", &[0.5]),
        mat.vector("d", &[]),
    ]);
    let variable = Some("*".into());
    let summary = read_spikes(&ReadParams {
        variable,
        ..params(bytes)
    })
    .unwrap();
    assert_noted(&summary, "such as \"c\": 2");
}

#[test]
fn single_columns_with_decimal_commas() {
    let four = "0,25\n0,5\n1,75\n2,125\n";
    assert_holds(&read("0,5\n"), &["spikes"], &[1], 26);
    assert_refused(&params(four), "commas are decimal ... \"times-columns\"");
    assert_holds(
        &read_as(four, Some(Layout::TimesColumns)),
        &["spikes"],
        &[4],
        107,
    );
    let files = vec![file("a", four), file("b", "1,5\n"), file("c", "0,5\n1,7\n")];
    let summary = read_spikes(&ReadParams::new(files)).unwrap();
    assert_holds(&summary, &["a", "b", "c"], &[4, 1, 2], 107);
    let sample_rate = Some(1000.0);
    let samples = read_spikes(&ReadParams {
        sample_rate,
        ..params("12,5\n250,7\n300,2\n411,5\n")
    });
    assert_noted(&samples.unwrap(), "if the commas are decimal");
}

#[test]
fn trials_by_bins_by_cells_need_a_layout() {
    let bytes = npy("|u1", &[200, 50, 5], false, 1, |at| {
        f64::from(at[1] == at[2])
    });
    assert_refused(&params(bytes), "200 × 50 × 5 ... \"raster-pages\"");
}

#[test]
fn a_clock_from_1970_keeps_its_bin_edges() {
    let text = "unit,time\n1,1700000000.02\n1,1700000000.039999\n1,1700000000.1\n";
    let summary = read_spikes(&ReadParams {
        start: 1.7e9,
        ..params(text)
    });
    assert_holds(&summary.unwrap(), &["1"], &[2], 6);
}

#[test]
fn refusals_point_the_right_way() {
    assert_refused(
        &params("0.1,0.2\n0.5,\n0.9,"),
        "set layout to \"times-columns\"",
    );
    let version_4 = b"\0\0\0\0\x01\0\0\0\x01\0\0\0\0\0\0\0\x02\0\0\0t\0\0\0\0\0\0\0\xE0\x3F";
    assert_refused(&params(version_4), "'-v7'");
}
