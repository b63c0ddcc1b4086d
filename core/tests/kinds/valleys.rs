use unifront_core::Objective::Minimize;
use unifront_core::{Auto, Lean, Method, Optimizer, Problem, Variable};

use super::run;

static BOX: Problem<f64, 10, 1, 0> =
    Problem::new([Variable::real(-10.0, 10.0); 10], [Minimize], []);

fn rosenbrock(x: [f64; 10]) -> f64 {
    x.windows(2).map(|x| 100.0 * (x[1] - x[0] * x[0]).powi(2) + (1.0 - x[0]).powi(2)).sum()
}

/// A bowl that is a million times steeper one way than another, and along no variable.
fn slanted(x: [f64; 10]) -> f64 {
    let mirror = x.iter().sum::<f64>() / 5.0;
    (0..).zip(x).map(|(i, x)| 1e6f64.powf(f64::from(i) / 9.0) * (x - mirror - 1.0).powi(2)).sum()
}

fn worst<T: Method<Real = f64>>(
    mut optimizer: Optimizer<'static, T, 10, 1, 0>,
    f: fn([f64; 10]) -> f64,
) -> f64 {
    let least = |seed| {
        optimizer.start(&BOX, seed).unwrap();
        // Part of the box fails, as a simulation may.
        run(&mut optimizer, 10_000, |x| ([if x[3] < -8.0 { f64::NAN } else { f(x) }], []));
        optimizer.front().next().unwrap().objectives()[0]
    };
    (0..3).map(least).fold(0.0, f64::max)
}

#[test]
fn one_objective_reaches_the_bottom_of_a_valley() {
    for f in [rosenbrock, slanted] {
        let auto = worst(Auto::<f64, 10, 1, 0, 16>::new(), f);
        let side_by_side = worst(Lean::<f64, 10, 1, 0, 16, 4>::new(), f);
        assert!(auto < 1e-12 && side_by_side < 1e-12, "{auto} {side_by_side}");
    }
}
