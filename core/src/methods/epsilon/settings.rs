//! The parameters.

use crate::engine::{settings, words};
use crate::numbers::Real;

/// How the grid is visited.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// Independent draws until the stopping bound, as in the paper.
    #[default]
    Random,
    /// Each point once, in a scattered order. The result is then certain.
    Exhaustive,
}

words!(Order {
    "random" => Random,
    "exhaustive" => Exhaustive,
});

fn are_positive<R: Real>(values: &[R]) -> bool {
    values.iter().all(|&value| value > R::ZERO && value.is_finite())
}

settings! {
    /// The parameters of [`Epsilon`](super::Epsilon). In a list, one value stands for all.
    pub struct Settings {
        /// The margin of each objective, in its own units.
        pub epsilon: &'a [R] = "none, and no guarantee", "one number above 0, or one for each objective, given together with `lipschitz`", are_positive;
        /// Each objective's K: between any two designs, it changes by at most K times the largest change of a variable.
        pub lipschitz: &'a [R] = "none", "one number above 0, or one for each objective, given together with `epsilon`", are_positive;
        /// The steps of each variable's grid, k; 0 leaves them to the method.
        pub intervals: &'a [u32] = "the fewest that `epsilon` allows", "one whole number, or one for each variable", |_| true;
        /// The probability of finding every non-dominated point of the grid, delta.
        pub probability: R = "0.99", "a number above 0 and below 1", |p| p > R::ZERO && p < R::ONE;
        /// Points drawn in an iteration, r. None of them is stored.
        pub population: u32 = "200", "a whole number from 1", |r| r > 0;
        /// How the grid is visited.
        pub order: Order = "random", "`random` or `exhaustive`", |_| true;
        /// Two points tie, and both stay, if every objective agrees within this share of its size.
        pub tie_tolerance: R = "32 roundings: 7e-15 in f64, 4e-6 in f32; 2 roundings if the grid holds every design", "a number from 0 to 0.001", |t| t >= R::ZERO && t <= R::of(0.001);
        /// Grid points that are remembered, to hold `lipschitz` against their neighbours.
        memory: u32 = "0; on the desktop, 65535", "a whole number from 0 to 65535", |rows| rows <= 65_535;
    }
}

/// Entry `index` of a list in which one value stands for all.
pub fn entry<T: Copy>(list: &[T], index: usize) -> Option<T> {
    list.get(index).or(list.first()).copied()
}
