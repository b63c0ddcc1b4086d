mod noise;
mod order;
mod quality;

use crate::engine::{Method, Optimizer};
use crate::problem::Objective::Minimize;
use crate::problem::{Problem, Variable};

/// The problem of [`two_bowls`](crate::testing::two_bowls).
static BOWLS: Problem<f64, 2, 2, 0> =
    Problem::new([Variable::real(-5.0, 5.0); 2], [Minimize; 2], []);

/// Runs up to a budget, and gives the candidates.
fn run<T: Method<Real = f64>, const N: usize, const M: usize, const C: usize>(
    optimizer: &mut Optimizer<'_, T, N, M, C>,
    budget: u32,
    mut evaluate: impl FnMut([f64; N]) -> ([f64; M], [f64; C]),
) -> Vec<[f64; N]> {
    optimizer.set_budget(budget);
    let mut asked = Vec::new();
    while let Some(candidate) = optimizer.ask().unwrap() {
        let (objectives, constraints) = evaluate(candidate.values());
        optimizer.tell(candidate.id(), objectives, constraints).unwrap();
        asked.push(candidate.values());
    }
    asked
}

/// The hypervolume of some points, up to `reference` in every objective.
fn volume<const M: usize>(points: impl Iterator<Item = [f64; M]>, reference: f64) -> f64 {
    let mut scratch = vec![0.0; crate::indicators::scratch_len(100, M)];
    crate::indicators::hypervolume(points, &[Minimize; M], &[reference; M], &mut scratch).unwrap()
}
