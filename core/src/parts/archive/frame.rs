//! The box in which hypervolume is measured.

use crate::numbers::Real;
use crate::storage::{Line, Sizes, state};

/// How far the reference lies beyond the front, as a share of the front's range.
const MARGIN: f64 = 0.1;
/// It lies further off while the front is young, which rewards a search for widening it.
const YOUNG_MARGIN: f64 = 0.54;
/// The most that a range shrinks in one step while the members are few, so that a front of one
/// point still has a scale.
const SHRINK: f64 = 0.93;
/// A range spans at least this many neighbouring numbers.
const LEAST_STEPS: f64 = 64.0;
/// The range of an objective that is always zero.
const LEAST_RANGE: f64 = 1e-30;

/// How far a front has grown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Age {
    /// It has too few members to tell its range.
    Sparse,
    Young,
    /// The reference decides which points it lets go.
    Pruned,
}

state! {
    /// A reference point behind the front, and the factors that bring the front's ranges to one.
    pub struct Frame<R: Real, S: Sizes> {
        pub reference: Line<R, S::Objectives>,
        pub scales: Line<R, S::Objectives>,
    }
}

impl<R: Real, S: Sizes> Frame<R, S> {
    /// Follows an objective's range, unless it moved by less than `slack` of itself. True if it did.
    #[inline(never)]
    pub fn follow(
        &mut self,
        objective: usize,
        [best, worst]: [R; 2],
        age: Age,
        slack: Option<R>,
    ) -> bool {
        let old = self.scales.at(objective);
        let least = if old > R::ZERO { R::of(SHRINK) / old } else { worst.abs() };
        let least = if age == Age::Sparse || worst == best { least } else { R::ZERO };
        let resolution =
            (worst.abs() * R::of(LEAST_STEPS) * R::EPSILON).greater(R::of(LEAST_RANGE));
        let range = (worst - best).greater(least).within(resolution, R::MAX);
        let margin = if age == Age::Pruned { R::of(MARGIN) } else { R::of(YOUNG_MARGIN) };
        let reference = (worst + range * margin).lesser(R::MAX);
        let shift = (reference - self.reference.at(objective)).abs() * old;
        let moved = slack.is_none_or(|slack| shift.greater((range * old - R::ONE).abs()) >= slack);
        if moved {
            self.reference.set(objective, reference);
            self.scales.set(objective, R::ONE / range);
        }
        moved
    }

    /// The volume between a corner and the reference.
    #[inline]
    pub fn volume(&self, corner: impl Iterator<Item = R>) -> R {
        let sides = corner.zip(self.reference.iter()).zip(self.scales.iter());
        sides.fold(R::ONE, |volume, ((low, &high), &scale)| {
            volume * R::ZERO.greater((high - low) * scale)
        })
    }

    /// Each objective from 0 at the front's best to 1 at its worst, in the frame of a pruned front.
    #[inline]
    pub fn shares_of_range(&self, objectives: &[R]) -> impl Iterator<Item = R> {
        let sides = objectives.iter().zip(self.reference.iter()).zip(self.scales.iter());
        sides.map(|((&value, &high), &scale)| R::of(1.0 + MARGIN) - (high - value) * scale)
    }

    /// The least that `a` must improve, in every objective, to be nowhere worse than `b`.
    #[inline]
    pub fn lag(&self, a: &[R], b: &[R]) -> R {
        let gaps = a.iter().zip(b).zip(self.scales.iter());
        gaps.fold(-R::MAX, |lag, ((&a, &b), &scale)| lag.greater((a - b) * scale))
    }
}
