//! `unifront compare`.

use serde_json::{Value, json};

use crate::support::{METHODS, Sandbox, unifront};

/// Three designs, all on the front: (1, 2), (2, 5) and (4, 6), with the second maximised.
const PROBLEM: &str = r#"
[variables]
x = { values = [1, 2, 4] }
[objectives]
cost = { minimize = "x" }
worth = { maximize = "min(3*x - 1, 6)" }
"#;

#[track_caller]
fn assert_near(found: &Value, expected: f64) {
    assert!((found.as_f64().unwrap() - expected).abs() < 1e-12, "{found} is not {expected}");
}

#[test]
fn the_scores_are_those_worked_out_by_hand() {
    let sandbox = Sandbox::with_problem(PROBLEM);
    let scores = |flags| {
        let command = "compare p.toml --algorithms lean --evaluations 40 --seeds 2 --format json";
        let row = sandbox.run(&format!("{command} {flags}")).json()["algorithms"][0].clone();
        ["hypervolume", "lp"].map(|measure| row[measure]["median"].clone())
    };
    // Scaled, the points are (0, 1), (1/3, 1/4) and (1, 0). The first two deviate by 0 + 2 and 1 + 1/5.
    let [volume, lp] = scores("");
    assert_near(&volume, 0.1 / 3.0 + 0.85 * 2.0 / 3.0 + 1.1 * 0.1);
    assert_near(&lp, 1.2);
    let [volume, lp] = scores("--reference 5,0 --ideal worth=10");
    assert_near(&volume, 2.0 + 2.0 * 5.0 + 6.0);
    assert_near(&lp, 2.0);
}

#[test]
fn each_run_is_the_one_that_run_gives_whatever_the_jobs() {
    let methods = "minmax2:ideal=120,0.005:front-size=9,lean --set encoding=binary";
    let command = format!("compare i-beam --evaluations 300 --seeds 3 --algorithms {methods}");
    let [alone, together] =
        [1, 3].map(|n| unifront(&format!("{command} --jobs {n} --format json")));
    assert_eq!(alone.out, together.out);
    let run = "run i-beam --evaluations 300 --seed 2 --algorithm minmax2 --front-size 9 \
        --set ideal=120,0.005 --set encoding=binary --format json";
    assert_eq!(alone.json()["algorithms"][1]["runs"][2]["digest"], unifront(run).json()["digest"]);
}

#[test]
fn every_method_is_listed_by_hypervolume_and_drawn() {
    let sandbox = Sandbox::new();
    let command =
        "compare fon --algorithms all --evaluations 150 --seeds 2 --format csv --plot p.svg";
    let csv = sandbox.run(command).done();
    let volume = |line: &str| line.split(',').nth(1).unwrap().parse().unwrap();
    let volumes: Vec<f64> = csv.lines().skip(1).map(volume).collect();
    assert!(volumes.len() == METHODS.len() && volumes.is_sorted_by(|a, b| a >= b), "{csv}");
    let plot = sandbox.read("p.svg");
    assert!(METHODS.iter().all(|method| plot.contains(method)) && !plot.contains("NaN"));
}

#[test]
fn without_a_feasible_point_there_is_no_score() {
    let sandbox = Sandbox::with_problem(&format!("{PROBLEM}[constraints]\nlarge = \"x >= 5\""));
    let ended = sandbox.run("compare p.toml --evaluations 20 --seeds 2 --format json --plot p.svg");
    ended.fails(3, &["no run found a feasible point"]);
    let row = &ended.json()["algorithms"][0];
    assert_eq!((&row["feasible_runs"], &row["lp"]["median"]), (&json!(0), &json!(null)));
}

#[test]
fn bad_input_is_refused() {
    for (flags, phrase) in [
        ("--algorithms lean,nsag", "did you mean"),
        ("--algorithms lean:noisy", "KEY=VALUE"),
        ("--algorithms vega:mutation=2", "from 0 to 1"),
        ("--algorithms lean --set peaks=3", "none of the methods"),
        ("--reference 1", "1 number for 2 objectives"),
        ("--plot p.png", "name it p.svg"),
    ] {
        unifront(&format!("compare i-beam {flags}")).fails(2, &[phrase]);
    }
}

#[cfg(unix)]
#[test]
fn the_finished_runs_are_shown_when_an_evaluator_breaks_down() {
    let sandbox =
        Sandbox::with_evaluator("", "if [ $(wc -l <pids) -gt 2 ]; then refuse no; continue; fi");
    let ended = sandbox.run("compare p.toml --algorithms lean,vega --evaluations 5 --format json");
    ended.fails(1, &["only 2 of 22 runs finished", "lean, seed 1"]);
    let found = ended.json();
    assert_eq!(
        (&found["unfinished"], &found["algorithms"][1]["feasible_runs"]),
        (&json!(true), &json!(1))
    );
}
