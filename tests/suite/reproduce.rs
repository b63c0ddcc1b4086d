//! `unifront reproduce`, and the figures of the papers on UGA, UDEP and the epsilon method.

use serde_json::Value;

use crate::support::{Sandbox, unifront};

/// The rows of a paper's tables, of which each that differs must say why.
fn rows(arguments: &str) -> Vec<Value> {
    let printed = unifront(&format!("reproduce {arguments} --format json")).json();
    let tables = printed["papers"][0]["tables"].as_array().unwrap();
    let rows: Vec<_> = tables.iter().flat_map(|t| t["rows"].as_array().unwrap()).cloned().collect();
    for row in &rows {
        assert!(row["agrees"] != false || row["note"].is_string(), "{row}");
    }
    rows
}

/// Our figures for a quantity, in the order of the rows.
fn ours(rows: &[Value], quantity: &str) -> Vec<f64> {
    let rows = rows.iter().filter(|row| row["quantity"] == quantity);
    rows.map(|row| row["ours"].as_f64().unwrap()).collect()
}

#[track_caller]
fn assert_near(ours: &[f64], expected: &[f64], share: f64) {
    assert_eq!(ours.len(), expected.len());
    let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= share * b;
    assert!(ours.iter().zip(expected).all(is_near), "{ours:?}, not {expected:?}");
}

#[test]
fn uga_finds_what_an_independent_model_of_the_paper_does() {
    let rows = rows("uga");
    let evaluations = [[1276.0; 3], [12_160.0; 3]].concat();
    assert_near(&ours(&rows, "evaluations in 20 generations"), &evaluations, 0.01);
    // The means of a model in numpy that selects no member twice, over 20 seeds.
    assert_near(&ours(&rows, "distinct points")[..3], &[151.0, 806.0, 566.0], 0.15);
    assert_near(&ours(&rows, "points with repeats"), &[419.0, 991.0, 625.0], 0.15);
    // UGA is ahead of HGA on either budget, and of random points.
    let (igd, volumes) = (ours(&rows, "IGD"), ours(&rows, "hypervolume"));
    assert_eq!([igd.len(), volumes.len()], [12; 2]);
    assert!(igd.chunks(4).all(|all| all[1..].iter().all(|other| all[0] < *other)), "{igd:?}");
    assert!(
        volumes.chunks(4).all(|all| all[1..].iter().all(|other| all[0] > *other)),
        "{volumes:?}"
    );
}

/// Each threshold is one that as many random points fail. They would pass one on IGD alone, which
/// a front of 100 points bounds.
fn assert_udep_finds_the_true_fronts(arguments: &str) {
    let rows = rows(arguments);
    let distances = [6e-5, 3.2e-5, 8e-5, 1e-5, 1.4e-3, 6e-5];
    for (quantity, limits) in [("distance, median", &distances[..]), ("nearest result", &[1e-5; 2])]
    {
        let errors = ours(&rows, quantity);
        assert_eq!(errors.len(), 2 * limits.len());
        let parts = |(pair, limit): (&[f64], &f64)| pair[0] < *limit && *limit < pair[1];
        assert!(errors.chunks(2).zip(limits).all(parts), "{quantity}: {errors:?}");
    }
    let igd = ours(&rows, "IGD, median");
    assert!(igd.chunks(2).all(|pair| pair[0] < pair[1].min(0.006)), "{igd:?}");
}

#[test]
fn udep_finds_the_true_fronts_with_one_seed() {
    assert_udep_finds_the_true_fronts("udep --seeds 1");
}

#[test]
#[ignore = "two hundred million evaluations"]
fn udep_finds_the_true_fronts_in_the_median_of_eleven_seeds() {
    assert_udep_finds_the_true_fronts("udep");
}

#[test]
fn epsilon_gives_the_papers_counts_and_spreads() {
    let rows = rows("epsilon --seeds 1");
    assert_eq!(ours(&rows, "iterations"), [5016.0, 10_878.0, 706.0]);
    assert_eq!(ours(&rows, "points, mean"), [65.0, 57.0, 75.0]);
    assert_near(&ours(&rows, "mean gap")[..2], &[0.101_449_034_3, 0.060_789_966_63], 1e-8);
    assert_near(&ours(&rows, "Deb's spread")[..2], &[0.095_392_510_09, 0.485_911_520_1], 1e-8);
}

#[test]
fn a_mismatch_is_shown_with_its_reason_and_the_figures_are_drawn() {
    let sandbox = Sandbox::new();
    // A file with a built-in problem's name must not stand in for it.
    sandbox.write("uga1", "not a problem");
    let table = sandbox.run("reproduce UGA --seeds 1 --figures new/folder").done();
    let row = table.lines().find(|line| line.contains("1668")).unwrap();
    assert!(row.ends_with("differs [1]") && table.contains("\n[1] The paper's"), "{table}");
    let picture = sandbox.read("new/folder/uga.svg");
    assert!(picture.starts_with("<svg") && picture.contains("hollow-beam"));

    let text = sandbox.run("reproduce uga --seeds 1 --format csv").done();
    let mut reader = csv::Reader::from_reader(text.as_bytes());
    assert_eq!(&reader.headers().unwrap()[4], "published");
    let records: Vec<_> = reader.records().map(Result::unwrap).collect();
    assert_eq!((records.len(), &records[0][4], &records[0][6]), (39, "1668", "false"));
}

#[test]
fn bad_input_is_refused_before_any_run() {
    unifront("reproduce ugaa").fails(2, &["ugaa", "'uga'"]);
    unifront("reproduce --seeds 0").fails(2, &["--seeds", "from 1"]);
    Sandbox::with_problem("").run("reproduce --figures p.toml").fails(2, &["folder p.toml"]);
}
