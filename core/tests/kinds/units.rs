use std::array::from_fn;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use unifront_core::Objective::Minimize;
use unifront_core::{Auto, Constraint, Problem, Variable};

use super::run;

/// The powers of two for three variables, five objectives and three constraints.
type Powers = ([i32; 3], [i32; 5], [i32; 3]);

/// The candidates of a run in other units, brought back to the first ones.
fn candidates<const M: usize, const C: usize>(
    powers: Powers,
    has_equality: bool,
    seed: u64,
) -> Vec<[f64; 4]> {
    let two = |power| 2f64.powi(power);
    let ([p, q, r], by_objective, by_constraint) =
        (powers.0.map(two), powers.1.map(two), powers.2.map(two));
    let variables = [
        Variable::real(-2.0 * p, 3.0 * p),
        Variable::real(0.1 * q, 4.0 * q),
        Variable::real(0.01 * r, 5.0 * r).log(),
        Variable::integer(0.0, 5.0),
    ];
    let constraints: [_; C] = from_fn(|i| match (i, by_constraint[i]) {
        (0, unit) => Constraint::at_most(0.7 * unit),
        (1, unit) if has_equality => Constraint::equal_to(2.0 * unit, 1e-4 * unit),
        (_, unit) => Constraint::at_least(2.0 * unit),
    });
    let problem = Problem::new(variables, [Minimize; M], constraints);
    let mut optimizer = Auto::<f64, 4, M, C, 12, 64>::new();
    optimizer.start(&problem, seed).unwrap();
    let back = |[x, y, z, n]: [f64; 4]| [x / p, y / q, z / r, n];
    let asked = run(&mut optimizer, 250, |values| {
        let [x, y, z, n] = back(values);
        let objective =
            |k: f64| (x - k * 0.3).powi(2) + (y - 2.0 + k).powi(2) + z * (n - k).abs() + 0.1;
        let limited = [(x - 1.0).powi(2) + (y - 1.0).abs(), x * y + z, n + z];
        (
            from_fn(|i| objective(i as f64) * by_objective[i]),
            from_fn(|i| limited[i] * by_constraint[i]),
        )
    });
    asked.into_iter().map(back).collect()
}

fn is_unchanged<const M: usize, const C: usize>(
    powers: Powers,
    has_equality: bool,
    seed: u64,
) -> bool {
    candidates::<M, C>(powers, has_equality, seed)
        == candidates::<M, C>(Powers::default(), has_equality, seed)
}

proptest! {
    #![proptest_config(Config { cases: 24, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn scaling_by_powers_of_two_changes_no_candidate(
        variables in [-30..30, -30..30, -30..30],
        objectives in [-30..30, -30..30, -30..30, -30..30, -30..30],
        constraints in [-30..30, -30..30, -30..30],
        has_equality: bool,
        seed: u64,
    ) {
        let powers = (variables, objectives, constraints);
        prop_assert!(is_unchanged::<1, 1>(powers, has_equality, seed), "one objective");
        prop_assert!(is_unchanged::<2, 3>(powers, has_equality, seed), "two objectives");
        prop_assert!(is_unchanged::<3, 2>(powers, has_equality, seed), "three objectives");
        prop_assert!(is_unchanged::<5, 3>(powers, has_equality, seed), "five objectives");
    }
}

#[test]
fn the_violation_that_is_reported_stays_in_the_users_units() {
    let constraints = [Constraint::at_least(5000.0), Constraint::at_least(2.0)];
    let problem = Problem::new([Variable::real(0.0, 1.0); 4], [Minimize; 3], constraints);
    let mut optimizer = Auto::<f64, 4, 3, 2, 12, 64>::new();
    optimizer.start(&problem, 1).unwrap();
    run(&mut optimizer, 250, |[a, b, c, d]| ([c, d, -c - d], [1000.0 * a, b]));
    assert!(
        optimizer.front().len() > 1 && optimizer.front().all(|point| point.violation() == 4001.0)
    );
}
