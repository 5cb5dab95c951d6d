use crate::{figure::*, figures::find};
#[test]
fn scratch() {
    for line in std::fs::read_to_string("/tmp/pred_queries")
        .unwrap()
        .lines()
    {
        let (name, query) = line.split_once('?').unwrap();
        let figure = find(name).unwrap();
        let t = std::time::Instant::now();
        let scene = (figure.scene)(
            &Values::from_query(figure, query).unwrap(),
            &mut Work::new(None, &[], Turn::Whole, &|| true),
        )
        .unwrap();
        println!(
            "{line} [{} ms] {}",
            t.elapsed().as_millis(),
            scene
                .readouts
                .iter()
                .map(|r| format!("{}={}", r.name, r.text))
                .collect::<Vec<_>>()
                .join(" ")
        );
        for n in scene.notes.iter().filter(|n| n.starts_with("Step h")) {
            println!("   {}", &n[85..]);
        }
    }
}
