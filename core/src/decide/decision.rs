//! What the user wants from a front.

use crate::error::Error;
use crate::numbers::Real;

/// A rule for choosing one point of a front, for [`Optimizer::pick`](crate::Optimizer::pick).
///
/// Its slices hold a number for each objective, in the problem's order and with the user's signs.
/// Ties go to the better min-max compromise, and then to the earlier point.
///
/// ```
/// use unifront_core::Decision;
///
/// // The first objective matters twice as much, and the second must be no worse than 40.
/// static CHOICE: Decision<f32> = Decision::min_max().weights(&[2.0, 1.0]).limits(&[f32::INFINITY, 40.0]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Decision<'a, R> {
    pub(super) rule: Rule<R>,
    pub(super) weights: Option<&'a [R]>,
    pub(super) ideal: Option<&'a [R]>,
    pub(super) limits: Option<&'a [R]>,
    pub(super) deviation: Option<Deviation>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Rule<R> {
    MinMax,
    Lp(R),
    Knee,
    Best(usize),
}

/// How the distance of an objective from its ideal is made comparable with the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Deviation {
    /// As a share of the ideal or of the value, whichever gives more: equations 10 to 12 of
    /// Coello and Christiansen. An ideal of zero gives the plain distance.
    Relative,
    /// As a share of the range from the ideal to the worst value on the front.
    Range,
}

impl<'a, R: Real> Decision<'a, R> {
    const fn new(rule: Rule<R>) -> Self {
        Self { rule, weights: None, ideal: None, limits: None, deviation: None }
    }

    /// The best compromise: the least largest deviation from the ideal, then the least second
    /// largest, and so on. These are equations 13 to 16 of Coello and Christiansen.
    pub const fn min_max() -> Self {
        Self::new(Rule::MinMax)
    }

    /// The least sum of the deviations, each weighted and then raised to the power `p`, which is
    /// at least 1. With 1 it is equation 19 of Coello and Christiansen.
    pub const fn lp(p: R) -> Self {
        Self::new(Rule::Lp(p))
    }

    /// The least weighted sum of the objectives, each scaled by its range on the front.
    pub const fn weighted_sum(weights: &'a [R]) -> Self {
        Self::lp(R::ONE).weights(weights).deviation(Deviation::Range)
    }

    /// The point where the front bulges furthest towards the ideal. A straight or concave front
    /// has no knee, and gives its middle.
    pub const fn knee() -> Self {
        Self::new(Rule::Knee).deviation(Deviation::Range)
    }

    /// The best point in one objective, counted from 0. Add [`limits`](Self::limits) for the others.
    pub const fn best(objective: usize) -> Self {
        Self::new(Rule::Best(objective))
    }

    /// Multiplies each deviation by a weight. None is negative, and one at least is above zero.
    #[must_use]
    pub const fn weights(self, weights: &'a [R]) -> Self {
        Self { weights: Some(weights), ..self }
    }

    /// Ideal or target values to measure from. An infinity leaves an objective at its default,
    /// the best value on the front. Beating a target never counts against a point.
    #[must_use]
    pub const fn ideal(self, ideal: &'a [R]) -> Self {
        Self { ideal: Some(ideal), ..self }
    }

    /// The worst acceptable value of each objective. An infinity of either sign sets no limit.
    /// The ideal and the ranges are those of the points within the limits.
    #[must_use]
    pub const fn limits(self, limits: &'a [R]) -> Self {
        Self { limits: Some(limits), ..self }
    }

    /// Fixes the measure. Otherwise it is [`Relative`](Deviation::Relative), unless an objective
    /// reaches zero or comes within a thousandth of its range of it: ratios then mean nothing, and
    /// every objective takes [`Range`](Deviation::Range).
    #[must_use]
    pub const fn deviation(self, deviation: Deviation) -> Self {
        Self { deviation: Some(deviation), ..self }
    }

    pub(super) fn check(&self, objectives: usize) -> Result<(), Error> {
        let refuse = |name, expected| Err(Error::Parameter { name, expected });
        let is_list = |values: &[R]| {
            values.len() == objectives && values.iter().all(|&value| value <= R::INFINITY)
        };
        let are_weights = |weights: &[R]| {
            is_list(weights)
                && weights.iter().all(|&weight| weight.is_finite() && weight >= R::ZERO)
                && weights.iter().any(|&weight| weight > R::ZERO)
        };
        match self.rule {
            Rule::Lp(p) if !(p.is_finite() && p >= R::ONE) => refuse("p", "finite and at least 1"),
            Rule::Best(objective) if objective >= objectives => {
                refuse("objective", "the index of an objective")
            }
            _ if !self.weights.is_none_or(are_weights) => {
                refuse("weights", "a number for each objective, none negative and not all zero")
            }
            _ if !self.ideal.is_none_or(is_list) => refuse("ideal", "a number for each objective"),
            _ if !self.limits.is_none_or(is_list) => {
                refuse("limits", "a number for each objective")
            }
            _ => Ok(()),
        }
    }
}
