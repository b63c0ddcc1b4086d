//! Weighted sums of normalised objectives, and selection by them: equations 9 to 11 of Leung and Wang.

use core::ops::Range;

use super::pool::Pool;
use super::uniform::Lattice;
use crate::numbers::Real;
use crate::problem::Score;
use crate::storage::{Length, Line, Sizes, state};

/// A violation and a weighted sum. Less is better, and the violation decides first.
pub type Fitness<R> = (R, R);

state! {
    /// The fitness function of one search direction.
    pub struct WeightedSum<R: Real, S: Sizes> {
        /// Each objective's largest magnitude in the population.
        scales: Line<R, S::Objectives>,
        weights: Line<R, S::Objectives>,
    }
}

impl<R: Real, S: Sizes> WeightedSum<R, S> {
    /// Takes the scales from the first `len` rows.
    pub fn normalize<L: Length>(&mut self, pool: &Pool<R, S, L>, len: usize) {
        self.scales.fill(R::ZERO);
        for row in 0..len {
            for (scale, value) in self.scales.iter_mut().zip(pool.score(row).objectives) {
                *scale = scale.greater(value.abs());
            }
        }
        self.scales.iter_mut().filter(|scale| **scale == R::ZERO).for_each(|scale| *scale = R::ONE);
    }

    /// Takes the weights from one row of a uniform array.
    pub fn aim(&mut self, directions: Lattice, direction: u32) {
        directions.weights(direction, &mut self.weights);
    }

    /// Takes weights of the method's own.
    pub fn weigh(&mut self, weights: &[R]) {
        self.weights.assign(weights);
    }

    pub fn fitness(&self, score: Score<'_, R>) -> Fitness<R> {
        let terms = score.objectives.iter().zip(self.scales.iter()).zip(self.weights.iter());
        (
            score.violation,
            terms.fold(R::ZERO, |sum, ((&value, &scale), &weight)| sum + weight * (value / scale)),
        )
    }

    /// The fittest of `rows`, and the first of equals.
    pub fn best<L: Length>(&self, pool: &Pool<R, S, L>, rows: Range<usize>) -> usize {
        let mut best = (rows.start, (R::INFINITY, R::INFINITY));
        for row in rows {
            let fitness = self.fitness(pool.score(row));
            if fitness < best.1 {
                best = (row, fitness);
            }
        }
        best.0
    }

    /// Moves the best `keep` of the first `len` rows to the top: an equal share for each direction
    /// in turn, and one more for the first few. No row is taken twice.
    pub fn select<L: Length>(
        &mut self,
        pool: &mut Pool<R, S, L>,
        len: usize,
        keep: usize,
        directions: Lattice,
    ) {
        let count = directions.levels().max(1) as usize;
        let mut taken = 0;
        for direction in 0..count {
            self.aim(directions, direction as u32);
            for _ in 0..keep / count + usize::from(direction < keep % count) {
                pool.exchange(taken, self.best(pool, taken..len));
                taken += 1;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::storage::{Const, Fixed, State};

    type Small = Fixed<1, 2, 0, 1, 0, 0, 1>;

    /// Example 3: of 20 points, the first three of five directions take two each and the rest one.
    #[test]
    fn each_direction_takes_its_share() {
        // On a straight front, a direction prefers the end of the objective that it weighs more.
        let mut pool = Pool::<f64, Small, Const<20>>::ZERO;
        for row in 0..20 {
            let f = row as f64;
            pool.store(row, &[f], Score { objectives: &[f, 19.0 - f], violation: 0.0 });
        }
        pool.store(19, &[19.0], Score { objectives: &[19.0, 0.0], violation: 0.5 });
        let mut sum = WeightedSum::<f64, Small>::ZERO;
        sum.normalize(&pool, 20);
        // The rows of U(2, 5) are (2, 3), (3, 5), (4, 2), (5, 4) and (1, 1).
        sum.select(&mut pool, 20, 8, Lattice::new(2, 5).unwrap());
        let kept: Vec<f64> = (0..7).map(|row| pool.point(row)[0]).collect();
        assert_eq!(kept, [18.0, 17.0, 16.0, 15.0, 0.0, 1.0, 2.0]);
        assert!(pool.score(7).is_feasible());
    }
}
