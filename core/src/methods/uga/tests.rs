use std::cell::Cell;

use super::*;
use crate::problem::Objective::Minimize;
use crate::problem::{Problem, Variable};
use crate::testing::candidates_in_batches;

/// The initial design of the default parameters: 16 subspaces of 31 points.
const SAMPLES: usize = 496;
/// Seven crossovers of five offspring.
const OFFSPRING: usize = 35;

/// The candidates of a run on the unit cube.
fn candidates<const N: usize, const MEMORY: usize>(
    settings: Settings<'_, f64>,
    objectives: impl Fn([f64; N]) -> [f64; 2],
) -> Vec<[f64; N]> {
    let problem = Problem::new([Variable::real(0.0, 1.0); N], [Minimize; 2], []);
    let (mut optimizer, mut tried) = (Uga::<f64, N, 2, 0, 8, 40, MEMORY>::new(), Vec::new());
    optimizer.start_with(&problem, 1, &settings).unwrap();
    while let Some(candidate) = optimizer.ask().unwrap() {
        optimizer.tell(candidate.id(), objectives(candidate.values()), []).unwrap();
        tried.push(candidate.values());
    }
    tried
}

fn line<const N: usize>(x: [f64; N]) -> [f64; 2] {
    [x[0], 1.0 - x[0] + x[1..].iter().sum::<f64>()]
}

#[test]
fn a_generation_is_its_crossovers_and_its_mutants_whatever_the_memory() {
    for (mutation, mutants) in [(0.0, 0), (1.0, 40)] {
        let settings = Settings::new().mutation(mutation);
        let roomy = candidates::<2, SAMPLES>(settings, line);
        assert_eq!(roomy.len(), SAMPLES + 20 * (OFFSPRING + mutants));
        assert_eq!(candidates::<2, 115>(settings, line)[..SAMPLES], roomy[..SAMPLES]);
    }
    // With room for five mutants, a generation ends after the fifth.
    let cramped = candidates::<2, 80>(Settings::new().mutation(1.0), line);
    assert_eq!(cramped.len(), SAMPLES + 20 * (OFFSPRING + 5));
}

#[test]
fn a_mutant_differs_from_a_member_in_one_variable() {
    let tried = candidates::<3, SAMPLES>(Settings::new().mutation(1.0).generations(1), line);
    let (samples, mutants) = (&tried[..SAMPLES], &tried[SAMPLES + OFFSPRING..]);
    let kept = |a: &[f64; 3], b: &[f64; 3]| a.iter().zip(b).filter(|(a, b)| a == b).count();
    for mutant in mutants {
        assert_eq!(samples.iter().map(|sample| kept(sample, mutant)).max(), Some(2));
    }
}

#[test]
fn a_crossover_spans_the_box_of_the_best_member_in_groups_of_variables() {
    let sum = |x: [f64; 6]| x.iter().sum::<f64>();
    let settings = Settings::new().groups(3).mutation(0.0).generations(1);
    let tried = candidates::<6, SAMPLES>(settings, |x| [-sum(x); 2]);
    let best = tried[..SAMPLES].iter().max_by(|a, b| sum(**a).total_cmp(&sum(**b))).unwrap();
    for offspring in tried[SAMPLES..].chunks(5) {
        let column = |variable: usize| offspring.iter().map(move |child| child[variable]);
        for (variable, &parent) in best.iter().enumerate() {
            let ends = [f64::min, f64::max].map(|end| column(variable).reduce(end).unwrap());
            assert!(ends.contains(&parent));
        }
        // The variables of a group take their levels in the same order.
        let level = |variable| column(variable).filter(|&x| x < offspring[0][variable]).count();
        let levels: Vec<_> = (0..6).map(level).filter(|&level| level > 0).collect();
        assert!(levels.chunk_by(|a, b| a == b).count() <= 3);
    }
}

#[test]
fn the_stall_rule_counts_generations_without_a_better_member() {
    let settings = Settings::new().mutation(0.0).stall(3);
    assert_eq!(candidates::<2, SAMPLES>(settings, |_| [1.0; 2]).len(), SAMPLES + 3 * OFFSPRING);
    let count = Cell::new(0);
    let better_for_two_generations = |_| {
        count.set((count.get() + 1).min(SAMPLES + 2 * OFFSPRING));
        [-(count.get() as f64); 2]
    };
    let tried = candidates::<2, SAMPLES>(settings, better_for_two_generations);
    assert_eq!(tried.len(), SAMPLES + 5 * OFFSPRING);
}

#[test]
fn the_order_of_telling_does_not_change_the_candidates() {
    let problem = Problem::new([Variable::real(-5.0, 5.0); 2], [Minimize; 2], []);
    let candidates = |at_once| {
        let mut optimizer = Uga::<f64, 2, 2, 0, 8, 40, 80, 7>::new();
        optimizer.start(&problem, 3).unwrap();
        candidates_in_batches(&mut optimizer, 700, at_once)
    };
    assert_eq!(candidates(7), candidates(1));
}
