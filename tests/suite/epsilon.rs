//! The epsilon method through the command: the paper's sets, and the guarantee in words.

use std::collections::BTreeSet;
use std::f64::consts::PI;

use serde_json::{Value, json};

use crate::support::{Ended, Sandbox, unifront};

/// A grid point, as the steps from the middle of each variable's range.
type Steps = Vec<i64>;

/// The points of a grid that no other dominates, with `reach` steps to either side of the middle.
fn brute_force(variables: u32, reach: i64, objectives: fn(&[i64]) -> [f64; 2]) -> BTreeSet<Steps> {
    let side = 2 * reach + 1;
    let mut kept: Vec<(Steps, [f64; 2])> = Vec::new();
    for number in 0..side.pow(variables) {
        let steps: Steps = (0..variables).map(|v| number / side.pow(v) % side - reach).collect();
        let new = objectives(&steps);
        let dominates = |a: [f64; 2], b: [f64; 2]| a != b && a[0] <= b[0] && a[1] <= b[1];
        if !kept.iter().any(|&(_, old)| dominates(old, new)) {
            kept.retain(|&(_, old)| !dominates(new, old));
            kept.push((steps, new));
        }
    }
    kept.into_iter().map(|(steps, _)| steps).collect()
}

/// Runs a problem in both orders, and compares the sets with `expected`.
fn check(problem: &str, step: f64, iterations: u32, points: usize, expected: &BTreeSet<Steps>) {
    assert_eq!(expected.len(), points);
    let [drawn, certain] = ["", "--set order=exhaustive"].map(|order| {
        let run =
            unifront(&format!("run {problem} --algorithm epsilon {order} --format json")).json();
        let steps = |point: &Value| {
            let values = point["variables"].as_object().unwrap().values();
            values.map(|value| (value.as_f64().unwrap() / step).round() as i64).collect()
        };
        let found: Vec<Steps> = run["front"].as_array().unwrap().iter().map(steps).collect();
        assert_eq!((found.len(), &BTreeSet::from_iter(found)), (points, expected));
        assert_eq!(run["guarantee"]["holds"], true);
        run
    });
    assert_eq!(drawn["guarantee"]["iterations"], iterations);
    assert_eq!(drawn["guarantee"]["probability"], 0.99);
    assert_eq!(certain["guarantee"]["probability"], 1);
    assert_eq!(certain["evaluations"], certain["guarantee"]["grid_size"]);
    let [drawn, certain] = [drawn, certain].map(|run| run["evaluations"].as_f64().unwrap());
    assert!((13.5..16.5).contains(&(drawn / certain)));
}

#[test]
fn sch_stops_at_5016_iterations_with_65_points() {
    let expected = brute_force(1, 32_000, |k| [k[0], k[0] - 64].map(|k| (k * k) as f64));
    check("sch", 1.0 / 32.0, 5016, 65, &expected);
}

#[test]
fn fon_stops_at_10878_iterations_with_57_points() {
    // Each objective grows with a distance. From whole sums, equal distances have equal bits.
    let expected = brute_force(3, 25, |k| {
        let (sum, squares): (i64, i64) = (k.iter().sum(), k.iter().map(|k| k * k).sum());
        [-2.0, 2.0].map(|side| 0.16 * squares as f64 + side * sum as f64 / 3f64.sqrt())
    });
    check("fon", 0.16, 10_878, 57, &expected);
}

#[test]
fn pol_stops_at_706_iterations_with_75_points() {
    let expected = brute_force(2, 50, |k| {
        let waves = |x: f64, y: f64| {
            let ((a, b), (c, d)) = (x.sin_cos(), y.sin_cos());
            (0.5 * a - 2.0 * b + c - 1.5 * d, 1.5 * a - b + 2.0 * c - 0.5 * d)
        };
        let [x, y] = [k[0], k[1]].map(|k| k as f64 * PI / 50.0);
        let (a, b) = (waves(1.0, 2.0), waves(x, y));
        [(a.0 - b.0).hypot(a.1 - b.1), (x + 3.0).hypot(y + 1.0)]
    });
    check("pol", PI / 50.0, 706, 75, &expected);
}

/// Eta is 0.25, which needs 17 steps.
const BOWLS: &str = r#"
[variables]
x = { min = -4, max = 4 }
[objectives]
near = { minimize = "x^2", epsilon = 3, lipschitz = 12 }
far = { minimize = "(x - 2)^2", epsilon = 6, lipschitz = 12 }
"#;

fn run(problem: &str, flags: &str) -> Ended {
    Sandbox::with_problem(problem).run(&format!("run p.toml --algorithm epsilon {flags}"))
}

#[test]
fn the_result_states_its_guarantee() {
    let table = run(BOWLS, "").done();
    let phrases = [
        "Grid of 18 points; 1 iteration of the 1 required",
        "Epsilon is 3 in near, 6 in far",
        "Guarantee: with probability 0.99",
    ];
    assert!(phrases.iter().all(|phrase| table.contains(phrase)), "{table}");
    run(BOWLS, "--format csv").fails(0, &phrases);
    assert_eq!(
        run(BOWLS, "--format json").json()["guarantee"]["epsilon"],
        json!({"near": 3, "far": 6})
    );
}

#[test]
fn each_way_that_voids_the_guarantee_is_named() {
    let failing = BOWLS.replace("x^2", "x^2 + 0 * sqrt(x + 3)");
    let constrained = format!("{BOWLS}[constraints]\nlow = \"x <= 1\"");
    let bare = BOWLS.replace(", epsilon = 3, lipschitz = 12", "");
    let bare = bare.replace(", epsilon = 6, lipschitz = 12", "");
    let cases = [
        (BOWLS, "--front-size 2", "overflow", "overflowed", false),
        (BOWLS, "--evaluations 399", "cut_short", "cut short", false),
        (&failing, "", "failures", "evaluations failed", false),
        (BOWLS, "--set intervals=16", "coarse_grid", "too coarse", true),
        (&bare, "", "no_epsilon", "no epsilon", true),
        (&constrained, "", "constraints", "boxes only", true),
    ];
    for (problem, flags, key, phrase, holds_on_grid) in cases {
        let guarantee = &run(problem, &format!("{flags} --format json")).json()["guarantee"];
        assert_eq!((&guarantee["holds"], &guarantee["void"]), (&json!(false), &json!([key])));
        assert_eq!(guarantee["holds_on_grid"], holds_on_grid);
        let table = run(problem, flags).done();
        let void = table.lines().find(|line| line.starts_with("The guarantee is void"));
        assert!(void.unwrap().contains(phrase) && !table.contains("Guarantee:"), "{table}");
        assert_eq!(table.contains("Still, with probability 0.99"), holds_on_grid);
    }
}

#[test]
fn a_grid_too_large_is_refused_with_its_size() {
    let huge = unifront("run zdt1-shifted --algorithm epsilon --set intervals=9");
    huge.fails(2, &["grid", "e30"]);
    run(BOWLS, "--set intervals=999999999").fails(2, &["1000000000", "order=exhaustive"]);
}

#[test]
fn a_missing_constant_is_named() {
    run(&BOWLS.replace("epsilon = 6, ", ""), "").fails(2, &["`far` has no `epsilon`"]);
}

/// The guarantee of an exhaustive run on one variable, and the front's values.
fn guarantee_on(
    variable: &str,
    [f1, f2]: [&str; 2],
    constants: &str,
    flags: &str,
) -> (Value, Vec<f64>) {
    let problem = format!(
        "[variables]\nx = {{ {variable} }}\n[objectives]\n\
         f1 = {{ minimize = '{f1}'{constants} }}\nf2 = {{ minimize = '{f2}'{constants} }}"
    );
    let run = run(&problem, &format!("--set order=exhaustive --format json {flags}")).json();
    let values =
        run["front"].as_array().unwrap().iter().map(|it| it["variables"]["x"].as_f64().unwrap());
    (run["guarantee"].clone(), values.collect())
}

const UNIT_SLOPE: &str = ", epsilon = 0.1, lipschitz = 1";

#[test]
fn a_constant_that_the_runs_own_values_refute_voids_the_guarantee() {
    let narrow = ["(200*x - 1)^2", "abs(200*x - 1)"];
    // Only its neighbours show this step, which is far from the front and small beside the way there.
    let step = ["abs(x) / 2", "abs(x) / 2 + 0.5 * floor(x / 90)"];
    for (variable, objectives) in [("min = 0, max = 0.01", narrow), ("min = 0, max = 99", step)] {
        let (guarantee, _) = guarantee_on(variable, objectives, UNIT_SLOPE, "");
        assert_eq!(
            (&guarantee["void"], &guarantee["holds_on_grid"]),
            (&json!(["lipschitz"]), &json!(true))
        );
    }
    let table = run(&BOWLS.replace("6, lipschitz = 12", "6, lipschitz = 9"), "").done();
    assert!(table.contains("`lipschitz` of `far`") && !table.contains("Guarantee:"), "{table}");
}

#[test]
fn an_offset_that_rounding_cannot_carry_voids_the_guarantee() {
    let offset = ["100000 + abs(x)", "100000 + abs(x - 0.1)"];
    let voids =
        |flags| guarantee_on("min = -1, max = 1", offset, UNIT_SLOPE, flags).0["void"].clone();
    assert_eq!([voids(""), voids("--precision f32")], [json!([]), json!(["rounding"])]);

    let whole = |f| guarantee_on("min = 0, max = 9, integer = true", [f; 2], "", "--precision f32");
    let (guarantee, front) = whole("3000000 + x");
    assert_eq!((&guarantee["holds"], front), (&json!(true), vec![0.0]));
    assert_eq!(whole("300000000 + x").0["void"], json!(["rounding"]));
}
