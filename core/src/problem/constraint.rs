//! Limits on measured values.

use crate::numbers::Real;
use crate::storage::{Sink, State};

/// A limit on a value that is told with each candidate.
///
/// A point's violation is the sum, over the constraints, of the distance by which each is missed.
/// A feasible point beats every infeasible one, and a smaller violation beats a larger one.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Constraint<R> {
    relation: Relation,
    limit: R,
    tolerance: R,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Relation {
    AtMost = 0,
    AtLeast = 1,
    EqualTo = 2,
}

impl<R: Real> Constraint<R> {
    /// The value must not be above `limit`.
    pub const fn at_most(limit: R) -> Self {
        Self { relation: Relation::AtMost, limit, tolerance: R::ZERO }
    }

    /// The value must not be below `limit`.
    pub const fn at_least(limit: R) -> Self {
        Self { relation: Relation::AtLeast, limit, tolerance: R::ZERO }
    }

    /// The value must be within `tolerance` of `target`.
    pub const fn equal_to(target: R, tolerance: R) -> Self {
        Self { relation: Relation::EqualTo, limit: target, tolerance }
    }

    pub(crate) fn is_valid(&self) -> bool {
        self.limit.is_finite() && self.tolerance.is_finite() && self.tolerance >= R::ZERO
    }

    pub(crate) fn is_equality(&self) -> bool {
        self.relation == Relation::EqualTo
    }

    /// The signed distance from the limit: at most zero where an inequality holds.
    #[inline]
    pub(crate) fn residual(&self, value: R) -> R {
        let residual = if self.relation == Relation::AtLeast {
            self.limit - value
        } else {
            value - self.limit
        };
        residual.within(-R::MAX, R::MAX).normalized()
    }

    /// By how much a residual misses the constraint: at most zero where it holds.
    #[inline]
    pub(crate) fn excess(&self, residual: R) -> R {
        if self.is_equality() { residual.abs() - self.tolerance } else { residual }
    }

    pub(crate) fn describe(&self, sink: &mut dyn Sink) {
        (self.relation as u8).save(sink);
        [self.limit.normalized(), self.tolerance.normalized()].save(sink);
    }
}
