//! `auto` and `lean` on each kind of problem that needs more than their usual moves.

mod counts;
mod equalities;
mod many;
mod repeats;
mod units;
mod valleys;
mod words;

use unifront_core::Objective::Minimize;
use unifront_core::indicators::hypervolume;
use unifront_core::{Method, Optimizer, Real};

/// Every candidate of a run up to `budget`, asked for as many at once as the optimiser allows.
fn run<R: Real, T: Method<Real = R>, const N: usize, const M: usize, const C: usize>(
    optimizer: &mut Optimizer<'_, T, N, M, C>,
    budget: u32,
    evaluate: impl Fn([R; N]) -> ([R; M], [R; C]),
) -> Vec<[R; N]> {
    optimizer.set_budget(budget);
    let mut asked = Vec::new();
    loop {
        let batch: Vec<_> = std::iter::from_fn(|| optimizer.ask().ok()?).collect();
        if batch.is_empty() {
            return asked;
        }
        for candidate in batch {
            let (objectives, constraints) = evaluate(candidate.values());
            optimizer.tell(candidate.id(), objectives, constraints).unwrap();
            asked.push(candidate.values());
        }
    }
}

/// The hypervolume of the feasible front as a share of that of `truth`, which sets the scale.
fn share<T: Method<Real = f64>, const N: usize, const C: usize>(
    optimizer: &Optimizer<'_, T, N, 2, C>,
    truth: &[[f64; 2]],
) -> f64 {
    let ends = [0, 1].map(|i| *truth.iter().min_by(|a, b| a[i].total_cmp(&b[i])).unwrap());
    let reference = [0, 1].map(|i| ends[i][i] + 1.1 * (ends[1 - i][i] - ends[i][i]));
    let volume = |points: &[[f64; 2]]| {
        let mut scratch = vec![0.0; 2 * points.len()];
        hypervolume(points, &[Minimize; 2], &reference, &mut scratch).unwrap()
    };
    let front = optimizer.front().filter(|point| point.is_feasible());
    volume(&front.map(|point| point.objectives()).collect::<Vec<_>>()) / volume(truth)
}

fn distinct<const N: usize>(points: &[[f64; N]]) -> usize {
    points.iter().map(|x| x.map(f64::to_bits)).collect::<std::collections::HashSet<_>>().len()
}
