//! Distances between points of the unit cube.

use crate::numbers::Real;
use crate::problem::Variable;
use crate::storage::{Line, Sizes, state};

/// The distance between two words.
const WORD_GAP: f64 = 0.5;
/// Under safe limits no step of a counted variable is longer, or it could never be taken.
const SAFE_GAP: f64 = 0.2;

state! {
    /// One variable's part in a squared distance.
    #[derive(Clone, Copy)]
    pub struct Gauge<R: Real> {
        weight: R,
        /// Any two words are equally far apart.
        is_word: bool,
    }
}

impl<R: Real> Gauge<R> {
    #[inline(always)]
    pub fn square(&self, a: R, b: R) -> R {
        if self.is_word && a != b { self.weight } else { (a - b) * (a - b) * self.weight }
    }

    pub fn is_ordered(&self) -> bool {
        !self.is_word
    }

    /// The factor on a product of coordinates, which means nothing for words.
    pub fn slope(&self) -> R {
        if self.is_word { R::ZERO } else { self.weight }
    }

    pub fn times(&self, factor: R) -> Self {
        Self { weight: self.weight * factor, ..*self }
    }
}

state! {
    pub struct Metric<R: Real, S: Sizes> {
        pub gauges: Line<Gauge<R>, S::Variables>,
        /// How distances grow with the number of variables; 1 for four of them.
        pub breadth: R,
        /// A little more than the longest step of a counted variable.
        pub widest_gap: R,
    }
}

impl<R: Real, S: Sizes> Metric<R, S> {
    #[inline(never)]
    pub fn start(&mut self, variables: &[Variable<'_, R>], is_safe: bool) {
        let mut widest = R::ZERO;
        for (gauge, variable) in self.gauges.iter_mut().zip(variables) {
            let is_word = variable.is_unordered();
            let choices = variable.choices().unwrap_or(R::MAX);
            let (steps, gap) = if is_word { (R::ONE, R::of(WORD_GAP)) } else { (choices, R::ONE) };
            let stretch = if is_safe { gap.lesser(steps * R::of(SAFE_GAP)) } else { gap };
            *gauge = Gauge { weight: stretch * stretch, is_word };
            if choices > R::ONE {
                widest = widest.greater(stretch / steps);
            }
        }
        self.widest_gap = widest * R::of(1.01);
        self.breadth = R::from_len(variables.len()).root() * R::HALF;
    }

    #[inline(never)]
    pub fn square(&self, a: &[R], b: &[R]) -> R {
        let pairs = self.gauges.iter().zip(a).zip(b);
        pairs.fold(R::ZERO, |sum, ((gauge, &a), &b)| sum + gauge.square(a, b))
    }
}
