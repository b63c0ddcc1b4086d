//! Ways to make one cost of several objectives.

use super::Ideal;
use crate::engine::words;
use crate::numbers::Real;
use crate::storage::{Sizes, state_enum};

state_enum! {
    /// How [`Osyczka`](crate::Osyczka) makes one cost of the objectives.
    #[non_exhaustive]
    pub enum Scalarization {
        /// The largest relative deviation from the ideal vector.
        Minmax,
        /// The sum of a power of the relative deviations.
        GlobalCriterion,
        /// The largest weighted relative deviation.
        WeightingMinmax,
        /// The weighted sum of the objectives, in their own units.
        PureWeighting,
        /// The weighted sum of the objectives, each divided by its ideal value.
        NormalizedWeighting,
    }
}

words!(Scalarization {
    "minmax" => Minmax,
    "global-criterion" => GlobalCriterion,
    "weighting-minmax" => WeightingMinmax,
    "pure-weighting" => PureWeighting,
    "normalized-weighting" => NormalizedWeighting,
});

impl Scalarization {
    pub(super) fn takes_weights(self) -> bool {
        !matches!(self, Self::Minmax | Self::GlobalCriterion)
    }

    /// The cost, which never falls as an objective grows.
    pub(super) fn cost<R: Real, S: Sizes>(
        self,
        ideal: &Ideal<R, S>,
        objectives: &[R],
        weights: &[R],
        exponent: R,
    ) -> R {
        let deviations = ideal.deviations(objectives);
        let add = |sum, term| sum + term;
        let weigh = |(value, &weight): (R, &R)| weight * value;
        match self {
            Self::Minmax => ideal.largest(objectives),
            Self::GlobalCriterion => {
                deviations.map(|size| R::ZERO.greater(size).powf(exponent)).fold(R::ZERO, add)
            }
            Self::WeightingMinmax => deviations.zip(weights).map(weigh).fold(-R::MAX, R::greater),
            Self::PureWeighting => {
                objectives.iter().copied().zip(weights).map(weigh).fold(R::ZERO, add)
            }
            Self::NormalizedWeighting => {
                ideal.increments(objectives).zip(weights).map(weigh).fold(R::ZERO, add)
            }
        }
    }
}
