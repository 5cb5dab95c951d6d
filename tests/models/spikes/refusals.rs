//! Each refusal names its cause, its place and the way out.

use bits_per_spike::data::{FitSpikesParams, ReadParams, fit_spikes, read_spikes};

use super::{file, params};

/// The phrases of `expected` are separated by "...".
#[track_caller]
fn assert_refused(params: &ReadParams, expected: &str) {
    let message = read_spikes(params).expect_err(expected).to_string();
    for phrase in expected.split(" ... ") {
        assert!(message.contains(phrase), "no {phrase:?} in {message:?}");
    }
}

#[test]
fn a_bad_row_is_located_with_any_line_ends() {
    for (row, expected) in [
        ("b,abc", "\"abc\" is not a number ... remove that row"),
        ("b,0:01.5", "\"0:01.5\" is not a number"),
        ("b,NaN", "\"NaN\" is not finite"),
        ("b,inf", "\"inf\" is not finite"),
        ("b,-0.5", "\"-0.5\" is negative ... shift"),
        ("b,1e15", "\"1e15\" is past the limit ... sampleRate"),
        ("b,1e9", "\"1e9\" ... 100 million ... set start"),
        ("b,", "has no time in column 2"),
        (",0.5", "is missing"),
        ("#N/A,0.5", "\"#N/A\" is missing"),
        ("Total,17", "marks a summary"),
        ("b,0,5", "has 3 columns where the table has 2"),
        ("b,\"0.5", "never closed"),
        ("b,\"0,5\"", "disagree on the decimal mark"),
        ("b,\0", "binary data"),
    ] {
        for end in ["\n", "\r\n", "\r"] {
            let text = [
                "unit,time",
                "\"a\",0.1",
                "",
                "# remark",
                row,
                "a,0.2",
                "a,0.3",
            ]
            .join(end);
            assert_refused(
                &params(text),
                &format!("Cannot read spikes.csv ... line 5 ... {expected}"),
            );
        }
    }
}

#[test]
fn ambiguous_tables() {
    for (text, expected) in [
        (
            "1,3\n2,4\n1,7\n",
            "which column holds the units ... line 1 is \"1 3\" ... set layout",
        ),
        ("4364,629\n49876,8\n", "which column holds the units"),
        ("7,0.1,3.5\n2,0.2,4.5\n", "which column holds the units"),
        (
            "unit\ttime\na\t1,234\n",
            "\"1,234\" on line 2 may start decimals or group thousands",
        ),
        (
            "unit;time\na;987\na;1.234\n",
            "\"1.234\" on line 3 may start decimals",
        ),
        (
            "tt 1,25\ntt 2,5\n",
            "may separate columns or start decimals; add a header",
        ),
        (
            "unit,sample\n1,300\n",
            "(\"sample\") gives times in samples ... set sampleRate",
        ),
        ("unit,time (days)\n1,3\n", "(\"time (days)\") is not known"),
        ("unit,time [0.1 ms]\n1,3\n", "is not known"),
        (
            "unit,start_time,stop_time\n1,3,4\n",
            "could both hold the times",
        ),
        (
            "channel,unit,time\n1,a,0.1\n2,a,0.2\n",
            "line 3 ... its own name",
        ),
        (
            "unit,time,spike\n1,0.1,1\n1,0.2,0\n",
            "line 3 ... may not be a spike",
        ),
        ("Day 3\nc1 0.5\nc2 0.7\n", "may be a title ... \"Day 3\""),
        ("1 0.5\n2 0.7\nSpikes 2\n", "\"Spikes\" is not an integer"),
        ("a,oops\na,0.5\nb,0.7\n", "line 1 ... names a unit"),
        (
            "a,0.1\nunit,time\na,0.5\n",
            "line 1 ... move it below the header",
        ),
        (
            "unit time depth\n1 0.5 7\n0.6 7\n1 0.7 7\n",
            "line 3 ... has 2 columns",
        ),
        ("unit,time\nc1,\nc2,0.5\n", "line 2 ... has no time"),
        (
            "c1,oops\nc2,0.5\nc3,0.7\n",
            "line 1 ... is not a row of the table",
        ),
        ("", "it is empty"),
        ("unit,time\n", "no rows of numbers"),
    ] {
        assert_refused(&params(text), expected);
    }
}

#[test]
fn other_layouts() {
    for (text, expected) in [
        ("0,1,0\n1,1,0\n0,0,1\n", "raster"),
        ("1\t-1\n-1\t-1\n", "raster"),
        ("time,c1,c2\n0.02,TRUE,FALSE\n0.04,FALSE,FALSE\n", "raster"),
        (
            "time,c1\n0.02,0\n0.04,1\n0.06,0\n0.08,0\n",
            "raster of one cell",
        ),
        (
            "c1,c2\n0.1,0.15\n0.3,0.4\n0.5,\n",
            "one column or row of times a unit",
        ),
        (
            "a,0.1,0.2,0.3\nb,0.15,0.25,0.4\n",
            "one column or row of times a unit",
        ),
        ("0.1\n0.25\n", "a single column"),
    ] {
        assert_refused(&params(text), &format!("{expected} ... line ... unit"));
    }
    let indexed: String = (0..12)
        .map(|row| format!("{row},{}.5\n", row * row))
        .collect();
    assert_refused(&params(indexed), "beside their row numbers");
}

#[test]
fn binary_formats() {
    for (bytes, expected) in [
        (&b"PK\x03\x04"[..], "xlsx ... Save As"),
        (b"\x93NUMPY\x01", "npy ... savetxt"),
        (b"MATLAB 5.0 MAT-file", "MAT ... writematrix"),
        (b"MATLAB 7.3 MAT-file", "HDF5"),
        (b"\x89HDF\r\n", "HDF5 ... pynwb"),
        (b"\x89PNG\r\n", "an image"),
        (b"\xFF\xFEa\0b", "UTF-16 text is cut short"),
        (b"\xFF\xFE\0\0", "UTF-32"),
    ] {
        assert_refused(&params(bytes), expected);
    }
}

#[test]
fn limits() {
    let units = |count| {
        (0..count)
            .map(|unit| format!("c{unit},0.5\n"))
            .collect::<String>()
    };
    assert_eq!(super::read(&units(2000)).cells, 2000);
    assert_refused(
        &params(units(2001)),
        "line 2001 ... \"c2000\" ... 2000 units",
    );

    let mut huge = params("");
    huge.files[0].bytes = vec![0; 200_000_001];
    assert_refused(&huge, "201 MB ... limit is 200 MB");

    for (cells, expected) in [
        (None, "got 21 cells"),
        (Some(vec![]), "got 0 cells"),
        (Some(vec![0, 21]), "got 21, and the last cell is 20"),
        (Some(vec![3, 3]), "got 3 twice"),
    ] {
        let params = FitSpikesParams {
            cells,
            ..FitSpikesParams::new(vec![file("a", units(21))])
        };
        let message = fit_spikes(&params).unwrap_err().to_string();
        assert!(
            message.starts_with("cells must be") && message.contains(expected),
            "{message}"
        );
    }
}

#[test]
fn files_that_share_units_and_times() {
    let files = vec![file("a", "c1,0.1\nc1,0.5\n"), file("b", "c1,0.2\nc1,0.6\n")];
    assert_refused(
        &ReadParams::new(files),
        "Cannot read b ... \"c1\" ... rename",
    );
}

#[test]
fn parameters_out_of_range() {
    let good = || params("a,0.5\n");
    assert_refused(&ReadParams::new(Vec::new()), "files must be");
    for bad in [-1.0, f64::NAN, f64::INFINITY] {
        assert_refused(
            &ReadParams {
                bin_ms: bad,
                ..good()
            },
            "binMs must be",
        );
        assert_refused(
            &ReadParams {
                start: bad,
                ..good()
            },
            "start must be",
        );
        assert_refused(
            &ReadParams {
                sample_rate: Some(bad),
                ..good()
            },
            "sampleRate must be",
        );
    }
    assert_refused(
        &ReadParams {
            start: 0.6,
            ..good()
        },
        "start must be ... last spike is at 0.5 s",
    );
}
