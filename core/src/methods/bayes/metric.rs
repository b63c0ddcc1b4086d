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
        /// All that two words can differ.
        most: R,
    }
}

impl<R: Real> Gauge<R> {
    fn new(variable: &Variable<'_, R>, is_safe: bool) -> Self {
        if variable.is_unordered() {
            let gap = if is_safe { R::of(SAFE_GAP) } else { R::of(WORD_GAP) };
            return Self { weight: R::of(1e12), most: gap * gap };
        }
        let stretch = match variable.choices() {
            Some(choices) if is_safe => R::ONE.lesser(choices * R::of(SAFE_GAP)),
            _ => R::ONE,
        };
        Self { weight: stretch * stretch, most: R::ONE }
    }

    #[inline(always)]
    pub fn square(&self, a: R, b: R) -> R {
        ((a - b) * (a - b) * self.weight).lesser(self.most)
    }

    pub fn is_ordered(&self) -> bool {
        self.most == R::ONE
    }

    /// The factor on a product of coordinates, which means nothing for words.
    pub fn slope(&self) -> R {
        if self.is_ordered() { self.weight } else { R::ZERO }
    }

    pub fn times(&self, factor: R) -> Self {
        Self { weight: self.weight * factor, most: self.most * factor }
    }
}

state! {
    pub struct Metric<R: Real, S: Sizes> {
        pub gauges: Line<Gauge<R>, S::Variables>,
        /// How distances grow with the number of variables; 1 for four of them.
        pub breadth: R,
    }
}

impl<R: Real, S: Sizes> Metric<R, S> {
    pub fn start(&mut self, variables: &[Variable<'_, R>], is_safe: bool) {
        for (gauge, variable) in self.gauges.iter_mut().zip(variables) {
            *gauge = Gauge::new(variable, is_safe);
        }
        self.breadth = R::from_len(variables.len()).sqrt() * R::HALF;
    }

    #[inline(never)]
    pub fn square(&self, a: &[R], b: &[R]) -> R {
        let pairs = self.gauges.iter().zip(a).zip(b);
        pairs.fold(R::ZERO, |sum, ((gauge, &a), &b)| sum + gauge.square(a, b))
    }
}
