use std::collections::HashSet;

use proptest::prelude::*;

use super::operators::Distribution;
use super::population::Population;
use super::*;
use crate::numbers::Random;
use crate::problem::Objective::Minimize;
use crate::problem::{Problem, Score, Variable};
use crate::storage::Fixed;
use crate::storage::State;
use crate::testing::{candidates_in_batches, two_bowls};

proptest! {
    #![proptest_config(crate::testing::seeded())]

    /// Integrates the density of the spread factor, which is independent of the inverse in use.
    #[test]
    fn children_follow_the_distribution_cut_at_the_bounds(
        low in 0.0..0.5f64, gap in 1e-6..0.5f64, draw in 0.0..1.0f64, half_index in 0..60u8,
    ) {
        let (high, exponent) = (low + gap, f64::from(half_index) / 2.0 + 1.0);
        let below = |spread: f64| {
            if spread <= 1.0 { spread.powf(exponent) / 2.0 } else { 1.0 - spread.powf(-exponent) / 2.0 }
        };
        let spread = |value: f64| (2.0 * value - low - high).abs() / gap;
        let [lower, upper] = Distribution::new(exponent - 1.0).children(low, high, draw);
        for (child, bound) in [(lower, 0.0), (upper, 1.0)] {
            prop_assert!((below(spread(child)) / below(spread(bound)) - draw).abs() < 1e-7);
        }
    }

    #[test]
    fn mutants_follow_the_distribution_cut_at_the_bounds(
        unit in 0.01..0.99f64, draw in 0.0..1.0f64, half_index in 0..60u8,
    ) {
        let exponent = f64::from(half_index) / 2.0 + 1.0;
        let within = |step: f64| 1.0 - (1.0 - step).powf(exponent);
        let step = Distribution::new(exponent - 1.0).mutant(unit, draw) - unit;
        let room = if step < 0.0 { unit } else { 1.0 - unit };
        let share = step.signum() * within(step.abs()) / within(room);
        prop_assert!((0.5 + share / 2.0 - draw).abs() < 1e-9);
    }
}

#[test]
fn survivors_are_whole_fronts_and_then_the_least_crowded() {
    let rows = [[1, 10], [2, 9], [0, 0], [3, 8], [7, 4], [11, 1], [12, 12], [8, 3]];
    let mut population = Population::<f64, Fixed<1, 2, 0, 1, 4, 0, 1>>::ZERO;
    for (row, f) in rows.iter().enumerate() {
        population.pool.store(row, &[], Score { objectives: &f.map(f64::from), violation: 0.0 });
    }
    population.survive(8);
    let members: Vec<_> = population.members().collect();
    assert_eq!(members, [(2, 0.0), (0, f64::INFINITY), (5, f64::INFINITY), (3, 0.5 + 5.0 / 9.0)]);

    // Each member enters two of a generation's tournaments: the best wins both, the worst none.
    let mut random = Random::new(1);
    let winners: Vec<_> = (0..4).map(|_| population.tournament(&mut random)).collect();
    assert_eq!(winners.iter().filter(|&&row| row == 2).count(), 2);
    assert!(!winners.contains(&3));
}

#[test]
fn the_order_of_telling_does_not_change_the_candidates() {
    let problem = Problem::new([Variable::real(-5.0, 5.0); 2], [Minimize; 2], []);
    let candidates = |at_once: usize| {
        let mut optimizer = Nsga2::<f64, 2, 2, 0, 8, 10, 7>::new();
        optimizer.start(&problem, 3).unwrap();
        candidates_in_batches(&mut optimizer, 205, at_once)
    };
    assert_eq!(candidates(7), candidates(1));
}

fn designs_tried(variables: [Variable<'_, f64>; 2]) -> Vec<[u64; 2]> {
    let problem = Problem::new(variables, [Minimize; 2], []);
    let mut optimizer = Nsga2::<f64, 2, 2, 0, 8, 10>::new();
    optimizer.start(&problem, 1).unwrap();
    optimizer.set_budget(400);
    let mut tried = Vec::new();
    while let Some(candidate) = optimizer.ask().unwrap() {
        optimizer.tell(candidate.id(), two_bowls(candidate.values()), []).unwrap();
        tried.push(candidate.values().map(f64::to_bits));
    }
    tried
}

#[test]
fn a_generation_of_whole_numbers_repeats_no_design() {
    let tried = designs_tried([Variable::integer(-4.0, 4.0), Variable::listed(&[0.0, 0.5, 2.0])]);
    assert_eq!(tried.len(), 400);
    assert!(tried.chunks(10).all(|batch| batch.iter().collect::<HashSet<_>>().len() == 10));
}

#[test]
fn a_space_that_fits_in_memory_is_tried_once_and_the_run_ends() {
    let tried =
        designs_tried([Variable::integer(1.0, 6.0).log().start(2.0), Variable::integer(0.0, 2.0)]);
    assert_eq!((tried.len(), tried.iter().collect::<HashSet<_>>().len()), (18, 18));
}
