//! Which candidates come, and outcomes told in any order.

use proptest::collection::vec;
use proptest::prelude::*;

use super::{BOWLS, run};
use crate::engine::{Method, Optimizer};
use crate::problem::Objective::Minimize;
use crate::problem::{Dominance, Problem, Variable, compare};
use crate::testing::{seeded, two_bowls};
use crate::{Auto, Lean, NoisyAuto};

const PENDING: usize = 6;
const ROOMY: usize = 160;

/// Keeps the optimiser busy, and tells the outstanding candidate that each choice picks. One in
/// eight fails. Gives the objectives that were told.
fn tell_shuffled<T: Method<Real = f64>>(
    optimizer: &mut Optimizer<'_, T, 2, 2, 0>,
    seed: u64,
    choices: &[u8],
) -> Vec<[f64; 2]> {
    optimizer.start(&BOWLS, seed).unwrap();
    let (mut waiting, mut told) = (Vec::new(), Vec::new());
    for &choice in choices {
        while waiting.len() < PENDING {
            waiting.push(optimizer.ask().unwrap().unwrap());
        }
        let candidate = waiting.swap_remove(usize::from(choice) % PENDING);
        assert!(candidate.values().iter().all(|value| value.abs() <= 5.0));
        if choice < 32 {
            optimizer.tell_failure(candidate.id()).unwrap();
        } else {
            told.push(two_bowls(candidate.values()));
            optimizer.tell(candidate.id(), two_bowls(candidate.values()), []).unwrap();
        }
    }
    told
}

fn front_is_exact<T: Method<Real = f64>>(
    mut optimizer: Optimizer<'_, T, 2, 2, 0>,
    seed: u64,
    choices: &[u8],
) {
    let told = tell_shuffled(&mut optimizer, seed, choices);
    let is_beaten = |a: &[f64; 2]| told.iter().any(|b| compare(b, a) == Dominance::Better);
    let mut exact: Vec<_> = told.iter().copied().filter(|a| !is_beaten(a)).collect();
    exact.sort_by(|a, b| a.partial_cmp(b).unwrap());
    exact.dedup();
    let front: Vec<_> = optimizer.front().map(|point| two_bowls(point.values())).collect();
    assert_eq!(front, exact);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, ..seeded() })]

    #[test]
    fn any_order_gives_the_exact_front(seed: u64, choices in vec(any::<u8>(), 0..ROOMY)) {
        front_is_exact(Auto::<f64, 2, 2, 0, ROOMY, 48, PENDING>::new(), seed, &choices);
        front_is_exact(Lean::<f64, 2, 2, 0, ROOMY, PENDING>::new(), seed, &choices);
    }

    #[test]
    fn any_order_keeps_each_mean_with_its_point(seed: u64, choices in vec(any::<u8>(), 600)) {
        let mut optimizer = NoisyAuto::<f64, 2, 2, 0, 16, 48, PENDING>::new();
        tell_shuffled(&mut optimizer, seed, &choices);
        prop_assert!(optimizer.front().len() >= 4);
        for point in optimizer.front() {
            for (mean, exact) in point.objectives().into_iter().zip(two_bowls(point.values())) {
                prop_assert!((mean - exact).abs() < 1e-9);
            }
        }
    }
}

fn whole_points_are_not_repeated<T: Method<Real = f64>>(
    optimizer: &mut Optimizer<'static, T, 2, 2, 0>,
) {
    static GRID: Problem<f64, 2, 2, 0> = Problem::new(
        [Variable::integer(-20.0, 20.0), Variable::listed(&[-9.0, -4.0, -1.0, 0.0, 2.0, 5.0, 7.0])],
        [Minimize; 2],
        [],
    );
    for seed in 0..8 {
        optimizer.start(&GRID, seed).unwrap();
        let asked = run(optimizer, 60, |x| (two_bowls(x), []));
        assert!((0..asked.len()).all(|index| !asked[..index].contains(&asked[index])), "{seed}");

        // The run ends when every point has been tried.
        assert_eq!(run(optimizer, 800, |x| (two_bowls(x), [])).len(), 41 * 7 - 60);
        assert!(optimizer.is_exhausted());
        let front: Vec<_> = optimizer.front().map(|point| point.values()).collect();
        assert_eq!(front, [[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [3.0, 0.0]]);
    }
}

#[test]
fn whole_and_listed_points_are_not_tried_twice() {
    whole_points_are_not_repeated(&mut Auto::<f64, 2, 2, 0, ROOMY, 48, PENDING>::new());
    whole_points_are_not_repeated(&mut Lean::<f64, 2, 2, 0, ROOMY, PENDING>::new());
}

#[test]
fn the_budget_changes_no_candidate() {
    let mut optimizer = Auto::<f64, 2, 2, 0, ROOMY, 48, PENDING>::new();
    let mut asked = |budget| {
        optimizer.start(&BOWLS, 3).unwrap();
        run(&mut optimizer, budget, |x| (two_bowls(x), []))
    };
    assert_eq!(asked(50), asked(200)[..50]);
}
