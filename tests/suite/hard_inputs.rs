//! Inputs that have broken other optimisers, given to every method in both precisions.

use std::collections::HashSet;

use serde_json::Value;

use crate::support::{Ended, METHODS, Sandbox};

const BUDGET: u64 = 700;

/// One run's JSON output.
struct Output {
    ended: Ended,
    /// The method and precision, for messages.
    label: String,
    budget: u64,
}

impl Output {
    fn json(&self, status: i32) -> Value {
        assert_eq!(self.ended.status, status, "{}: {}", self.label, self.ended.err);
        self.ended.json()
    }

    /// The points of a run that succeeded; there is at least one.
    fn front(&self) -> Vec<Value> {
        let front = self.json(0)["front"].as_array().unwrap().clone();
        assert!(!front.is_empty(), "{}", self.label);
        front
    }
}

fn value(point: &Value, name: &str) -> f64 {
    point["variables"].get(name).unwrap_or(&point["objectives"][name]).as_f64().unwrap()
}

fn runs_with(problem: &str, budget: u64) -> Vec<Output> {
    let sandbox = Sandbox::with_problem(problem);
    let labels = METHODS
        .iter()
        .flat_map(|m| ["f32", "f64"].map(|p| format!("--algorithm {m} --precision {p}")));
    labels
        .map(|label| {
            // A trial of `bayes` takes long, above all with many variables.
            let most = if problem.lines().count() > 50 { 10 } else { 60 };
            let (label, budget) = match label.contains("bayes") {
                true => (label + " --set memory=24", budget.min(most)),
                false => (label, budget),
            };
            let ended = sandbox
                .run(&format!("run p.toml --format json --seed 3 --evaluations {budget} {label}"));
            Output { ended, label, budget }
        })
        .collect()
}

fn runs(problem: &str) -> Vec<Output> {
    runs_with(problem, BUDGET)
}

/// A problem in `x` and `y`, each from 0 to 1, that minimises `f` and `g`.
fn square(f: &str, g: &str, rest: &str) -> String {
    format!(
        "[variables]\nx = {{ min = 0, max = 1 }}\ny = {{ min = 0, max = 1 }}\n\
         [objectives]\nf = {{ minimize = '{f}' }}\ng = {{ minimize = '{g}' }}\n{rest}"
    )
}

#[test]
fn the_command_offers_every_method_of_the_core() {
    let help = Sandbox::new().run("run i-beam --algorithm ?????????????").err;
    let listed = help.split("choose from: ").nth(1).unwrap().trim().split(", ");
    assert_eq!(listed.collect::<HashSet<_>>(), METHODS.iter().copied().collect());
}

#[test]
fn equal_bounds_hold_a_variable_constant() {
    let problem = "[variables]\nx = { min = 0, max = 1 }\nr = { min = 2.5, max = 2.5 }\n\
                   n = { min = 7, max = 7, integer = true }\nv = { values = [3] }\n\
                   [objectives]\nf = { minimize = 'x * r' }\ng = { maximize = 'x * n + v' }";
    for run in runs(problem) {
        for point in run.front() {
            assert_eq!(
                ["r", "n", "v"].map(|name| value(&point, name)),
                [2.5, 7.0, 3.0],
                "{}",
                run.label
            );
        }
    }
}

#[test]
fn a_problem_of_constants_gives_its_one_point() {
    let problem = "[variables]\nx = { min = 2, max = 2 }\n[objectives]\nf = { minimize = 'x' }\ng = { maximize = 'x' }";
    for run in runs(problem) {
        assert_eq!(
            run.front().iter().map(|point| value(point, "f")).collect::<Vec<_>>(),
            [2.0],
            "{}",
            run.label
        );
    }
}

#[test]
fn wrong_bounds_and_starts_are_refused_by_name() {
    for wrong in [
        "min = 2, max = 1",
        "min = nan, max = 1",
        "min = 0, max = inf",
        "min = 0, max = 1, start = 2",
    ] {
        for run in runs(&format!(
            "[variables]\ngain = {{ {wrong} }}\n[objectives]\nf = {{ minimize = 'gain' }}"
        )) {
            run.ended.fails(2, &["`gain`"]);
        }
    }
}

#[test]
fn failures_on_part_of_the_box_are_counted_and_never_on_the_front() {
    let problems = [
        square("sqrt(x - 0.4)", "1 - x + y", ""),
        square("x", "1 - x + y - 1 / floor(x + 0.6)", ""),
        square("x", "1 - x + y", "[constraints]\nc = 'ln(x - 0.4) <= 1'"),
        square("x", "1 - x + y", "[constraints]\nc = '1 / floor(x + 0.6) >= 0'"),
    ];
    for run in problems.iter().flat_map(|problem| runs(problem)) {
        assert!(run.json(0)["failed"].as_u64().unwrap() > 0, "{}", run.label);
        assert!(run.front().iter().all(|point| value(point, "x") > 0.399), "{}", run.label);
    }
}

#[test]
fn nothing_but_failures_exits_1() {
    for problem in
        [square("sqrt(-1 - x)", "y", ""), square("x", "y", "[constraints]\nc = '1 / (0 * x) <= 1'")]
    {
        for run in runs(&problem) {
            run.ended.fails(1, &["failed"]);
        }
    }
}

#[test]
fn without_a_feasible_point_the_least_violating_are_given_and_the_status_is_3() {
    for run in runs_with(&square("x", "y", "[constraints]\nc = 'x + y >= 3'"), 3000) {
        let json = run.json(3);
        let front = json["front"].as_array().unwrap();
        assert!(!front.is_empty(), "{}", run.label);
        assert!(
            front.iter().all(|point| (1.0..1.3).contains(&point["violation"].as_f64().unwrap())),
            "{}",
            run.label
        );
    }
}

#[test]
fn an_equality_holds_to_its_tolerance() {
    let problem =
        square("x", "y", "[constraints]\nc = { formula = 'x + y == 1', tolerance = 0.05 }");
    for run in runs(&problem) {
        let holds = |point: &Value| (value(point, "x") + value(point, "y") - 1.0).abs() < 0.050_001;
        assert!(run.front().iter().all(holds), "{}", run.label);
    }
}

#[test]
fn a_constant_objective_or_two_that_agree_give_one_best_value() {
    for problem in
        [square("5", "x + y", ""), square("0", "x + y", ""), square("2 * (x + y)", "x + y", "")]
    {
        for run in runs(&problem) {
            let values: Vec<f64> = run.front().iter().map(|point| value(point, "g")).collect();
            assert!(values.len() == 1 && values[0] < 0.3, "{}: {values:?}", run.label);
        }
    }
}

#[test]
fn negative_values_and_unlike_scales_still_give_a_front_near_the_true_one() {
    let problems = [
        square("x - 100", "-x + y - 50", ""),
        square("1e-9 * x", "1e12 * (1 - x + y)", ""),
        square("-1e12 * x", "1e-9 * (x + y)", ""),
    ];
    for run in problems.iter().flat_map(|problem| runs(problem)) {
        let least = run.front().iter().map(|point| value(point, "y")).fold(1.0, f64::min);
        assert!(least < 0.1, "{}: {least}", run.label);
    }
}

#[test]
fn values_near_the_largest_number_do_no_harm() {
    for huge in ["3e38", "1.7e308"] {
        let problem = square(&format!("{huge} * (2*x - 1)"), &format!("{huge} * (1 - 2*x*y)"), "");
        for run in runs(&problem).iter().filter(|run| huge == "3e38" || run.label.ends_with("f64"))
        {
            assert_eq!(run.json(0)["failed"], 0, "{}", run.label);
            assert!(
                run.front().iter().all(|point| (0.0..=1.0).contains(&value(point, "x"))),
                "{}",
                run.label
            );
        }
    }
}

#[test]
fn one_variable_and_one_objective() {
    for run in runs(
        "[variables]\nx = { min = -1, max = 3 }\n[objectives]\nf = { maximize = '4 - (x - 0.7)^2' }",
    ) {
        assert!(
            run.front().iter().all(|point| (value(point, "x") - 0.7).abs() < 0.1),
            "{}",
            run.label
        );
    }
}

#[test]
fn an_integer_space_smaller_than_the_population_gives_no_repeated_rows() {
    let problem = "[variables]\nn = { min = 1, max = 3, integer = true }\nv = { values = [0, 10] }\n\
                   [objectives]\nf = { minimize = 'n + v' }\ng = { maximize = 'n' }";
    for run in runs(problem) {
        let rows: Vec<_> =
            run.front().iter().map(|point| [value(point, "n"), value(point, "v")]).collect();
        assert_eq!(rows, [[1.0, 0.0], [2.0, 0.0], [3.0, 0.0]], "{}", run.label);
    }
}

#[test]
fn any_budget_is_met_exactly() {
    for budget in [1, 7, 533, 1201] {
        for run in runs_with(&square("x", "1 - x + y", ""), budget) {
            assert_eq!(run.json(0)["evaluations"], run.budget, "{}", run.label);
        }
    }
}

#[test]
fn start_values_are_tried_first_and_exactly() {
    let problem = "[variables]\nx = { min = 0.001, max = 10, log = true, start = 0.3 }\n\
                   n = { min = 1, max = 9, integer = true, start = 8 }\ny = { min = 0, max = 4 }\n\
                   [objectives]\nf = { minimize = 'x + n + y' }";
    for run in runs_with(problem, 1) {
        assert_eq!(
            ["x", "n", "y"].map(|name| value(&run.front()[0], name)),
            [0.3, 8.0, 2.0],
            "{}",
            run.label
        );
    }
}

#[test]
fn a_hundred_variables_and_eight_objectives_run() {
    let variables: String = (0..100).map(|i| format!("x{i} = {{ min = 0, max = 1 }}\n")).collect();
    let objectives: String =
        (0..8).map(|i| format!("f{i} = {{ minimize = 'x{i} - x{} + x99' }}\n", i + 1)).collect();
    for run in runs_with(&format!("[variables]\n{variables}[objectives]\n{objectives}"), 250) {
        if run.label.contains("epsilon") {
            run.ended.fails(2, &["grid", "too large"]);
            continue;
        }
        assert_eq!(run.json(0)["evaluations"], run.budget, "{}", run.label);
        assert!(run.front().len() > 1, "{}", run.label);
    }
}
