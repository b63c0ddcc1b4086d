//! Every search does better than random points on the same budget.

use unifront::{Options, Problem};

use crate::support::METHODS;

/// These only sample, at random or on a grid.
const SAMPLERS: [&str; 3] = ["monte-carlo1", "monte-carlo2", "epsilon"];

/// Both objectives are least where the last five variables are 0.3, so any selection gains there.
const PROBLEM: &str = r#"
[variables]
x = { min = 0, max = 1 }
a = { min = 0, max = 1 }
b = { min = 0, max = 1 }
c = { min = 0, max = 1 }
d = { min = 0, max = 1 }
e = { min = 0, max = 1 }
[definitions]
off = "abs(a - 0.3) + abs(b - 0.3) + abs(c - 0.3) + abs(d - 0.3) + abs(e - 0.3)"
[objectives]
left = { minimize = "1 + x + off" }
right = { minimize = "2 - x + off" }
"#;

/// The median over five seeds of how near the best point comes to the true front.
fn miss(method: &str) -> f64 {
    let problem = Problem::parse(PROBLEM).unwrap();
    let budget = if matches!(method, "auto" | "bayes") { 150 } else { 4000 };
    let mut misses = [0, 1, 2, 3, 4].map(|seed| {
        let run = problem.run(&Options::new().algorithm(method).evaluations(budget).seed(seed));
        let run = run.unwrap();
        let sums = run.front().points().iter().map(|point| point.objectives().iter().sum::<f64>());
        sums.fold(f64::MAX, f64::min) / 2.0 - 1.5
    });
    misses.sort_by(f64::total_cmp);
    misses[2]
}

#[test]
fn every_search_comes_nearer_to_the_front_than_random_points_do() {
    const NEAR: f64 = 0.15;
    let misses: Vec<_> = METHODS.iter().map(|&method| (method, miss(method))).collect();
    let is_as_expected = |(method, miss): &(&str, f64)| (*miss < NEAR) != SAMPLERS.contains(method);
    assert!(misses.iter().all(is_as_expected), "{misses:?}");
}
