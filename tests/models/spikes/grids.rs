//! Rasters and lists of times, as people and programs write them.

use bits_per_spike::data::{Layout, ReadParams, read_spikes};

use super::{assert_noted, file, params, read, refusals::assert_refused};

#[test]
fn habits_in_rasters_give_the_same_recording_and_a_note() {
    for (text, labels, note) in [
        ("1 0 0 1\n0 0 1 0\n", ["1", "2"], "raster of 2 by 4"),
        ("1\t-1\n-1\t-1\n-1\t1\n1\t-1\n", ["1", "2"], "-1 as silence"),
        (
            "z,a\nTrue,False\nfalse,false\nFALSE,TRUE\nTRUE,FALSE\n",
            ["z", "a"],
            "raster",
        ),
        ("3,0,0,1\n0,0,2,0\n", ["1", "2"], "count as one spike: 2"),
        (
            ",0,1\n0,1,0\n1,0,0\n2,0,1\n3,1,0\n",
            ["0", "1"],
            "read as a header",
        ),
        (
            "12,7\n1,0\n0,0\n0,1\n1,0\n",
            ["12", "7"],
            "read as a header",
        ),
        (
            "\"V1\" \"V2\"\n\"1\" 1 0\n\"2\" 0 0\n\"3\" 0 1\n\"4\" 1 0\n",
            ["V1", "V2"],
            "Column 1",
        ),
        (
            "Day 3\n\ntime,a,b\n0,1,0\n0.05,0,0\n0.1,0,1\n0.15,1,0\n",
            ["a", "b"],
            "bins of 50 ms",
        ),
        (
            "a;b;t (ms)\n1;0;0\n0;0;2,5\n0;1;5\n1;0;7,5\n",
            ["a", "b"],
            "bins of 2.5 ms",
        ),
        (
            "trial,bin,a,b\n1,0,1,0\n1,1,0,0\n2,0,0,1\n2,1,1,0\n",
            ["a", "b"],
            "taken to be 20 ms",
        ),
        (
            "cell,0.1,0.2,0.3,0.4\n9,1,0,0,1\n4,0,0,1,0\n",
            ["9", "4"],
            "bins of 100 ms",
        ),
        (
            "a,b,note,\n-,-,-,-\n1,0,ok,0\n0,0,ok,1\n0,1,,2\n1,0,ok,3\n",
            ["a", "b"],
            "Column 3 was read as labels",
        ),
        (
            "# c1 c2\n1 0\n0 0\n0 1\n1 0\n",
            ["c1", "c2"],
            "Comment lines",
        ),
    ] {
        let summary = read(text);
        assert_eq!(summary.labels, labels, "{text:?}");
        assert_eq!(
            (summary.bins, &summary.spikes[..]),
            (4, &[2, 1][..]),
            "{text:?}"
        );
        assert_noted(&summary, note);
    }
}

#[test]
fn habits_in_lists_give_the_same_recording_and_a_note() {
    for (text, note) in [
        ("c2,c1\n0.05,0.01\n,0.11\n,0.07\n", "Each column"),
        (
            "0.01\t0.05\n0.07\n0.11\n0.111\n0.112\n0.113\n",
            "Each column",
        ),
        (
            "0.01 0.05\n0.07 0\n0.11 0\n0.111 0\n0.112 0\n0.113 0\n",
            "taken as padding: 5",
        ),
        (
            "0.01,0.07,0.11,0.111,0.112,0.113\n0.05,-1,-1,-1,-1,-1\n",
            "taken as padding: 5",
        ),
        ("c1 (ms),c2 (ms)\n10,50\n70,\n110,\n", "milliseconds"),
        ("c1,c2\nms,ms\n10,50\n70,\n110,\n", "as line 2 says"),
        (
            "Rate,30000\nc1,0.01,0.07,0.11\nc2,0.05\n",
            "skipped as a title",
        ),
        ("unit,times\nb,0.05\na,0.11,0.01,0.07\n", "Each row"),
        ("4 0.01 0.07 0.11\n17 0.05\n", "the units' names"),
        ("0.01 0.07 0.11\n\n0.05\n", "not counted as silent units"),
    ] {
        let summary = read(text);
        assert_eq!(
            (summary.bins, &summary.spikes[..]),
            (6, &[3, 1][..]),
            "{text:?}"
        );
        assert_noted(&summary, note);
    }
}

#[test]
fn a_file_of_one_unit_gives_it_its_name() {
    let files = vec![
        file("u10.txt", "Zeit\n0,01\n0,11\n"),
        file("u2.csv", ",time_ms\n0,30\n1,50\n2,55\n"),
        file("u3.txt", ""),
        file("u1.txt", "0.01 0.03 0.05\n"),
        file(".DS_Store", "\0\0\0\x01"),
    ];
    let summary = read_spikes(&ReadParams::new(files)).unwrap();
    assert_eq!(summary.labels, ["u1", "u2", "u3", "u10"]);
    assert_noted(&summary, "u3.txt: It holds no times");
    assert_noted(&summary, "passed over, such as \".DS_Store\"");
    assert_eq!((summary.bins, summary.spikes), (6, vec![3, 2, 0, 2]));
}

#[test]
fn layout_settles_a_grid() {
    let spikes = |text: &str, layout| {
        let layout = Some(layout);
        read_spikes(&ReadParams {
            layout,
            ..params(text)
        })
        .unwrap()
        .spikes
    };
    let square = "1,1,1\n0,0,1\n0,0,0\n";
    assert_eq!(spikes(square, Layout::RasterRows), [3, 1, 0]);
    assert_eq!(spikes(square, Layout::RasterColumns), [1, 1, 2]);
    let times = "0.1,0.11\n0.3,0.4\n";
    assert_eq!(spikes(times, Layout::TimesRows), [1, 2]);
    assert_eq!(spikes(times, Layout::TimesColumns), [2, 2]);
    assert_eq!(spikes("4,629\n5,8\n6,75\n", Layout::TimesColumns), [3]);
}

#[test]
fn names_outrank_the_shape_of_a_raster() {
    assert_eq!(
        read("c1,0,1\nc2,1,1\nc3,0,0\nc4,1,0\n").spikes,
        [1, 2, 0, 1]
    );
    assert_eq!(
        read("time,a,b,c,d\n0.1,0,1,0,1\n0.2,1,1,0,0\n").spikes,
        [1, 2, 0, 1]
    );
}

#[test]
fn a_row_may_be_longer_than_what_is_judged() {
    let row = |period| {
        (1..=12_000)
            .map(|bin| if bin % period == 0 { "1" } else { "0" })
            .collect::<Vec<_>>()
            .join(",")
    };
    let summary = read(&format!("\"a\",{}\n\"b\",{}\n", row(3), row(6000)));
    assert_eq!((summary.bins, summary.spikes), (12_000, vec![4000, 2]));
}

#[test]
fn a_raster_keeps_its_bins_unless_they_are_samples() {
    let raster = || params("1 1 0 0 0 0 1\n0 0 0 1 0 0 0\n");
    let binned = |params| {
        read_spikes(&params)
            .map(|read| (read.bins, read.spikes))
            .unwrap()
    };
    assert_eq!(
        binned(ReadParams {
            bin_ms: 500.0,
            ..raster()
        }),
        (7, vec![3, 1])
    );
    assert_eq!(
        binned(ReadParams {
            start: 0.06,
            ..raster()
        }),
        (4, vec![1, 1])
    );
    assert_eq!(
        binned(ReadParams {
            sample_rate: Some(100.0),
            ..raster()
        }),
        (4, vec![2, 1])
    );
    assert_refused(
        &ReadParams {
            start: 0.14,
            ..raster()
        },
        "start must be ... ends at 0.14 s",
    );
}

#[test]
fn rasters_join_only_side_by_side() {
    let with = |other: &str| ReadParams::new(vec![file("b", "0\n1\n1\n"), file("a", other)]);
    let summary = read_spikes(&with("1\n0\n0\n")).unwrap();
    assert_eq!(
        (summary.labels, summary.spikes),
        (vec!["a".into(), "b".into()], vec![1, 2])
    );
    assert_refused(&with("1\n0\n0\n0\n"), "Cannot read a ... 4 bins differ");
    assert_refused(
        &with("0.5\n0.7\n"),
        "is a raster, and the other holds spike times",
    );
}
