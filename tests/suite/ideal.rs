//! `unifront ideal`.

use serde_json::json;

use crate::support::{Sandbox, unifront};

/// `x` is least at 2, where `gain` is 3. `gain` is greatest at 4, where it is 7.
const PROBLEM: &str = r#"
[variables]
x = { min = 0, max = 9, integer = true }
[objectives]
x = { minimize = "x" }
gain = { maximize = "7 - (x - 4)^2" }
[constraints]
enough = "x >= 2"
"#;

#[test]
fn the_pay_off_table_has_each_objectives_best_feasible_design() {
    let sandbox = Sandbox::with_problem(PROBLEM);
    let ideal = |format| sandbox.run(&format!("ideal p.toml --evaluations 200 --format {format}"));
    assert_eq!(ideal("csv").done(), "best_in,x,gain,violation\nx,2,3,0\ngain,4,7,0\n");
    let found = ideal("json").json();
    assert_eq!(found["ideal"], json!({ "x": 2, "gain": 7 }));
    assert_eq!(found["nadir"], json!({ "x": 4, "gain": 3 }));
    assert_eq!(found["evaluations"], 200);

    let table = ideal("table").done();
    assert!(table.lines().any(|line| line.split_whitespace().eq(["ideal", "2", "7"])), "{table}");
    let commands = table.lines().filter_map(|line| line.strip_prefix("  unifront "));
    let outputs: Vec<String> = commands.map(|command| sandbox.run(command).done()).collect();
    assert_eq!(outputs.len(), 2);
}

#[test]
fn without_a_feasible_point_the_search_ends_early_and_gives_no_ideal_vector() {
    let sandbox = Sandbox::with_problem(&PROBLEM.replace(">= 2", ">= 10"));
    let ended = sandbox.run("ideal p.toml --set generations=5 --format json");
    ended.fails(3, &["no feasible point"]);
    let found = ended.json();
    assert_eq!((&found["ideal"], &found["evaluations"]), (&json!(null), &json!(500)));
    assert_eq!(found["payoff"][0]["variables"]["x"], 9);
}

#[test]
fn parameters_that_would_have_no_effect_are_refused() {
    unifront("ideal i-beam --set mutation=0.1").fails(2, &["no parameter `mutation`"]);
    unifront("ideal i-beam --set generations=9 --evaluations 90").fails(2, &["one of them"]);
}

#[cfg(unix)]
#[test]
fn an_evaluator_is_asked_once_for_each_evaluation_of_a_resumed_search() {
    let sandbox = Sandbox::with_evaluator("", "");
    let command = "ideal p.toml --evaluations 300 --jobs 2 --checkpoint c --format json";
    let [first, again] = [(); 2].map(|()| sandbox.run(command).json());
    assert_eq!((&first, sandbox.requested()), (&again, Vec::from_iter(0..300)));
    assert_eq!(first["ideal"], json!({ "near": 0, "far": 0 }));
}
