//! How far one variable may move from one candidate to the next.

use super::{Kind, Variable, require};
use crate::error::VariableFault;
use crate::numbers::Real;

/// The search for the furthest move ends within this share of it.
const CLOSE_ENOUGH: f64 = 1.0 / 1024.0;

impl<R: Real> Variable<'_, R> {
    /// Its `max_change`, in the user's units.
    pub(crate) const fn change_limit(&self) -> Option<R> {
        if self.has(Self::GRADUAL) { Some(self.max_change) } else { None }
    }

    /// The coordinate nearest to `to` that is within `max_change` of `from`. Both are snapped, and
    /// so is the result.
    pub(crate) fn towards(&self, from: R, to: R) -> R {
        if self.change_limit().is_none() {
            return to;
        }
        let origin = self.decode(from);
        if self.may_move(origin, self.decode(to)) {
            return to;
        }
        // Halving serves every kind and scale, and tests the very value that the user would get.
        let (mut near, mut far, mut reached) = (from, to, from);
        for _ in 0..R::BITS {
            let middle = (near + far) * R::HALF;
            let snapped = self.snap(middle);
            if self.may_move(origin, self.decode(snapped)) {
                (near, reached) = (middle, snapped);
            } else {
                far = middle;
            }
            if (far - near).abs() <= (near - from).abs() * R::of(CLOSE_ENOUGH) {
                break;
            }
        }
        reached
    }

    /// The least and the greatest coordinate that is within `max_change` of a snapped one.
    pub(crate) fn reach(&self, from: R) -> (R, R) {
        (self.towards(from, self.snap(R::ZERO)), self.towards(from, self.snap(R::ONE)))
    }

    fn may_move(&self, from: R, to: R) -> bool {
        let allowance = match self.kind {
            // Rounding, of the limit or of the difference, must not let a longer move through.
            Kind::Real => R::of(-2.0) * R::EPSILON * self.max_change,
            Kind::Integer => R::ZERO,
            // From 0.3 to 0.4 is a change of 0.1, though the nearest numbers are further apart.
            Kind::Listed | Kind::Stepped => {
                (R::of(2.0) * R::EPSILON * from.abs().greater(to.abs()))
                    .lesser(self.max_change * R::HALF)
            }
        };
        (to - from).abs() <= self.max_change + allowance
    }

    /// Whether every value can be reached from every other, for a variable that is otherwise right.
    pub(super) fn check_change(&self) -> Result<(), VariableFault> {
        let Some(limit) = self.change_limit() else { return Ok(()) };
        require(!self.is_unordered(), VariableFault::ChangeWithoutOrder)?;
        let gaps = || self.values.iter().zip(self.values.iter().skip(1));
        let is_enough = match self.kind {
            Kind::Real => {
                limit >= R::of(16.0) * R::EPSILON * self.min.abs().greater(self.max.abs())
            }
            Kind::Integer => limit >= R::ONE,
            Kind::Stepped => limit >= self.step,
            Kind::Listed => {
                let is_sorted = gaps().all(|(a, b)| a < b) || gaps().all(|(a, b)| a > b);
                require(is_sorted, VariableFault::ChangeWithoutOrder)?;
                gaps().all(|(&a, &b)| self.may_move(a, b))
            }
        };
        require(limit > R::ZERO && is_enough, VariableFault::ChangeTooSmall)
    }
}
