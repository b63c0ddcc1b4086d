//! Small populations for the tests of selection.

use super::{Population, Strategy};
use crate::engine::Context;
use crate::numbers::Random;
use crate::problem::{Objective, Score, Terms, Variable};
use crate::storage::{Fixed, Sizes, State};

/// One variable, two objectives and `P` members.
pub type Small<const P: usize> = Fixed<1, 2, 0, 8, P, 0, 1>;

/// Three non-dominated members, one that the second dominates, and one that all dominate.
pub const FIVE: [[f64; 2]; 5] = [[1.0, 5.0], [2.0, 3.0], [4.0, 1.0], [3.0, 4.0], [5.0, 5.0]];

pub fn terms() -> Terms<'static, f64> {
    static VARIABLES: [Variable<f64>; 1] = [Variable::real(0.0, 1.0)];
    Terms {
        variables: &VARIABLES,
        objectives: &[Objective::Minimize; 2],
        constraints: &[],
        rules: None,
        aid: None,
    }
}

/// Feasible members, evenly spaced from 0 to 1.
pub fn population<const P: usize>(objectives: [[f64; 2]; P]) -> Population<f64, Small<P>> {
    let mut population = Population::<f64, Small<P>>::ZERO;
    population.len = P as u32;
    for (member, objectives) in objectives.iter().enumerate() {
        let point = [member as f64 / (P - 1) as f64];
        population.pool.store(member, &point, Score { objectives, violation: 0.0 });
    }
    population
}

/// Lends the context of a run on [`terms`] that has nothing outstanding.
pub fn with_context<S: Sizes, T>(seed: u64, act: impl FnOnce(&mut Context<'_, f64, S>) -> T) -> T {
    let mut archive = State::ZERO;
    act(&mut Context {
        problem: &terms(),
        random: &mut Random::new(seed),
        archive: &mut archive,
        pending: &State::ZERO,
        progress: &State::ZERO,
    })
}

pub fn started<const P: usize, T: Strategy<f64, Small<P>>>(settings: &T::Settings<'_>) -> T {
    let (mut strategy, shape) = (T::ZERO, Small::<P>::UNATTACHED.shape());
    with_context(1, |context| strategy.start(context, &shape, settings)).unwrap();
    strategy
}

/// How often each member becomes a parent, on average.
pub fn mean_copies<const P: usize>(
    strategy: &mut impl Strategy<f64, Small<P>>,
    population: &mut Population<f64, Small<P>>,
) -> [f64; P] {
    const SELECTIONS: u32 = 10_000;
    let (mut copies, mut random) = ([0.0; P], Random::new(1));
    for _ in 0..SELECTIONS {
        strategy.select(population, &mut random);
        (0..P).for_each(|place| copies[population.mate(place)] += 1.0 / f64::from(SELECTIONS));
    }
    copies
}

#[track_caller]
pub fn assert_near(found: &[f64], expected: &[f64], tolerance: f64) {
    let is_near = found.iter().zip(expected).all(|(a, b)| (a - b).abs() <= tolerance);
    assert!(is_near && found.len() == expected.len(), "{found:?} is not {expected:?}");
}
