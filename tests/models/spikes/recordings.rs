//! Published recordings, which are not part of the repository.

use std::{
    env, fs,
    io::Write,
    path::{Path, PathBuf},
};

use bits_per_spike::data::{File, FitSpikesParams, ReadParams, fit_spikes, read_spikes};

fn find(name: &str) -> Option<File> {
    let folders: Vec<PathBuf> = match env::var_os("BPS_RECORDINGS") {
        Some(folder) => vec![folder.into()],
        None => {
            let beside = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(".."));
            let entries = beside.into_iter().flatten().flatten();
            entries.map(|entry| entry.path().join("data")).collect()
        }
    };
    let bytes = folders
        .iter()
        .find_map(|folder| fs::read(folder.join(name)).ok());
    if bytes.is_none() {
        // eprintln! would be captured, and the skip would look like a pass.
        let notice = format!("skipped {name}: not found; set BPS_RECORDINGS to its folder\n");
        std::io::stderr().write_all(notice.as_bytes()).unwrap();
    }
    bytes.map(|bytes| super::file(name, bytes))
}

/// `counts` is cells, bins and the first ten cells' ones; `bits` their entropy, dInd and dPair.
fn check(name: &str, bin_ms: f64, tenth_label: &str, counts: [usize; 3], bits: [f64; 3]) {
    let Some(file) = find(name) else { return };
    let summary = read_spikes(&ReadParams {
        bin_ms,
        ..ReadParams::new(vec![file.clone()])
    })
    .unwrap();
    assert_eq!(
        [
            summary.cells,
            summary.bins,
            summary.spikes[..10].iter().sum()
        ],
        counts
    );
    assert_eq!(summary.labels[9], tenth_label);
    let cells = Some((0..10).collect());
    let fit = fit_spikes(&FitSpikesParams {
        bin_ms,
        cells,
        ..FitSpikesParams::new(vec![file])
    })
    .unwrap();
    for (got, want) in [fit.entropy, fit.d_ind, fit.d_pair].into_iter().zip(bits) {
        assert!((got - want).abs() < 1e-6, "{name}: {got}, not {want}");
    }
}

#[test]
fn ferret_retina() {
    check(
        "wong1993_p0.times",
        50.0,
        "c10",
        [39, 21113, 1550],
        [0.382273, 0.235154, 0.058791],
    );
}

#[test]
fn songbird_with_spikes_on_bin_edges() {
    check(
        "songbird_spikes.txt",
        100.0,
        "11",
        [74, 223, 418],
        [4.540824, 1.639663, 0.515836],
    );
}
