use super::*;
use crate::storage::State;
use crate::toolbox::genetic::testing::{Small, terms, with_context};

/// Runs a population of 20 that keeps only feasible members, and gives each generation's number of them.
fn feasible_members(violation: impl Fn(f64) -> f64) -> Vec<usize> {
    let mut evolution = Evolution::<f64, Small<20>>::ZERO;
    let breeding = Breeding {
        population: None,
        generations: None,
        encoding: None,
        length: None,
        cuts: None,
        crossover: None,
        mutation: None,
        carry: None,
        too_long: Error::NotStarted,
    };
    evolution.start(&terms(), &Small::<20>::UNATTACHED.shape(), &breeding, true).unwrap();
    let (mut point, mut counts) = ([0.0], Vec::new());
    for seed in 0..1000 {
        let proposal = with_context(seed, |context| {
            evolution.propose(context, &mut point, &mut |population, random| {
                counts.push(population.scores().filter(Score::is_feasible).count());
                population.select_cheapest(random, &|f| (f[0], 0.0));
            })
        });
        let Proposal::Point(place) = proposal else { panic!("nothing is outstanding") };
        let score = Score { objectives: &[point[0], 0.0], violation: violation(point[0]) };
        evolution.accept(place, &point, score);
    }
    counts
}

#[test]
fn every_generation_is_feasible_though_the_objective_pulls_outside() {
    let counts = feasible_members(|x| (0.9 - x).max(0.0));
    assert!(counts.len() > 30 && counts.iter().all(|&count| count == 20), "{counts:?}");
}

#[test]
fn a_region_that_the_draws_miss_is_found_by_breeding() {
    let counts = feasible_members(|x| ((x - 0.6543).abs() - 1e-4).max(0.0));
    assert_eq!((counts.first(), counts.last()), (Some(&0), Some(&20)));
}
