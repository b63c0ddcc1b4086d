//! Epsilon-efficient solutions with a probabilistic stopping rule, after Rahmo and Studniarski
//! (the authors' names are recalled).
//!
//! The box is replaced by a grid so fine that its non-dominated points are epsilon-efficient: no
//! design beats one of them by epsilon in every objective. Grid points are then drawn until all
//! the non-dominated ones have been seen with a given probability.

mod bound;
mod grid;
mod guarantee;
mod search;

pub use bound::stopping_bound;
pub use guarantee::{Guarantee, Void};
pub use search::Search;

use crate::engine::{Kind, Optimizer, Setting, Value, settings};
use crate::numbers::Real;
use crate::storage::Fixed;

/// The epsilon method for `N` variables, `M` objectives and `C` constraints.
///
/// `FRONT` must hold every non-dominated point of the grid, and those that are non-dominated on
/// the way, or the [`guarantee`](Optimizer::guarantee) is void. It keeps no population, and up to
/// `PENDING` candidates may be outstanding. Starting it computes in `f64` at either precision.
///
/// ```
/// use unifront_core::{Epsilon, Objective::Minimize, Problem, Variable, epsilon};
///
/// // Neither objective's slope is above 12 on this range.
/// let problem = Problem::new([Variable::real(-4.0, 4.0)], [Minimize; 2], []);
/// let settings = epsilon::Settings::new().epsilon(&[1.0]).lipschitz(&[12.0]);
/// let mut optimizer = Epsilon::<f32, 1, 2, 0, 32>::new();
/// optimizer.start_with(&problem, 1, &settings)?;
/// while let Some(candidate) = optimizer.ask()? {
///     let [x] = candidate.values();
///     optimizer.tell(candidate.id(), [x * x, (x - 2.0) * (x - 2.0)], [])?;
/// }
/// let guarantee = optimizer.guarantee();
/// assert!(guarantee.holds());
/// assert_eq!((guarantee.grid_size(), guarantee.probability()), (50, 0.99));
/// # Ok::<(), unifront_core::Error>(())
/// ```
pub type Epsilon<
    'p,
    R,
    const N: usize,
    const M: usize,
    const C: usize,
    const FRONT: usize,
    const PENDING: usize = 1,
> = Optimizer<'p, Search<R, Fixed<N, M, C, FRONT, 0, 0, PENDING>>, N, M, C>;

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

impl<R> Setting<'_, R> for Order {
    const KIND: Kind = Kind::Word;

    fn from_value(value: Value<'_, R>) -> Option<Self> {
        match value {
            Value::Word("random") => Some(Self::Random),
            Value::Word("exhaustive") => Some(Self::Exhaustive),
            _ => None,
        }
    }
}

fn are_positive<R: Real>(values: &[R]) -> bool {
    values.iter().all(|&value| value > R::ZERO && value.is_finite())
}

settings! {
    /// The parameters of [`Epsilon`]. In a list, one value stands for all.
    pub struct Settings {
        /// The margin of each objective, in its own units.
        pub epsilon: &'a [R] = "none, and no guarantee", "one number above 0, or one for each objective, given together with `lipschitz`", are_positive;
        /// The most that each objective changes when no variable moves by more than 1.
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
        pub tie_tolerance: R = "32 roundings: 7e-15 in f64, 4e-6 in f32", "a number from 0 to 0.001", |t| t >= R::ZERO && t <= R::of(0.001);
    }
}

/// Entry `index` of a list in which one value stands for all.
fn entry<T: Copy>(list: &[T], index: usize) -> Option<T> {
    list.get(index).or(list.first()).copied()
}

#[cfg(test)]
mod tests;
