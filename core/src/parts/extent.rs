//! The box that some objective vectors span.

use crate::numbers::Real;
use crate::storage::{Line, Sizes, state};

state! {
    /// Each objective's least and greatest value among the points that it was shown.
    pub struct Extent<R: Real, S: Sizes> {
        least: Line<R, S::Objectives>,
        greatest: Line<R, S::Objectives>,
        has_points: bool,
    }
}

impl<R: Real, S: Sizes> Extent<R, S> {
    pub fn forget(&mut self) {
        self.has_points = false;
    }

    /// Grows to hold a point.
    pub fn cover(&mut self, objectives: &[R]) {
        if !core::mem::replace(&mut self.has_points, true) {
            self.least.assign(objectives);
            self.greatest.assign(objectives);
        }
        let bounds = self.least.iter_mut().zip(self.greatest.iter_mut());
        for ((least, greatest), &value) in bounds.zip(objectives) {
            (*least, *greatest) = (least.lesser(value), greatest.greater(value));
        }
    }

    /// Whether it has a width in every objective.
    pub fn is_solid(&self) -> bool {
        self.has_points && self.bounds().all(|(least, greatest)| least < greatest)
    }

    /// Each objective's least and greatest value.
    pub fn bounds(&self) -> impl Iterator<Item = (R, R)> {
        self.least.iter().copied().zip(self.greatest.iter().copied())
    }

    /// Objectives on a scale from 0 at the least to 1 at the greatest; 0 where those are equal.
    pub fn scaled(&self, objectives: &[R]) -> impl Iterator<Item = R> {
        self.bounds().zip(objectives).map(|((least, greatest), &value)| {
            // Halved, so that no difference overflows.
            let [least, greatest, value] = [least, greatest, value].map(|x| x * R::HALF);
            if greatest > least { (value - least) / (greatest - least) } else { R::ZERO }
        })
    }

    /// The weighted sum of the [`scaled`](Self::scaled) objectives.
    pub fn weighted_sum(&self, objectives: &[R], weights: &[R]) -> R {
        let terms = self.scaled(objectives).zip(weights).filter(|&(_, &weight)| weight > R::ZERO);
        terms.fold(R::ZERO, |sum, (value, &weight)| sum + weight * value)
    }
}
