//! A range in equal steps, whose values are the decimals that the user would write.

use super::{Variable, require};
use crate::error::VariableFault;
use crate::numbers::Real;

impl<R: Real> Variable<'_, R> {
    /// The value after `index` steps: the number nearest to 0.3, and not three times 0.1.
    pub(super) fn after_steps(&self, index: R) -> R {
        // These are the powers of ten that the precision holds exactly.
        let decimals = if R::BITS == 32 { 10 } else { 22 };
        let mut scale = R::ONE;
        for _ in 0..=decimals {
            let (min, step) = (nearest_whole(self.min * scale), nearest_whole(self.step * scale));
            if min / scale == self.min && step / scale == self.step {
                let value = (min + index * step) / scale;
                if value.is_finite() {
                    return value.normalized();
                }
            }
            scale *= R::of(10.0);
        }
        (self.min + index * self.step).normalized()
    }

    /// The whole number of steps that comes nearest to a value.
    pub(super) fn steps_to(&self, value: R) -> R {
        nearest_whole((value - self.min) / self.step)
    }

    /// The steps that fit in the range. The last one counts if only rounding takes it past `max`.
    pub(super) fn last_step(&self) -> R {
        let nearest = self.steps_to(self.max);
        let is_past = self.after_steps(nearest) - self.max > self.step_rounding();
        if is_past { nearest - R::ONE } else { nearest }
    }

    fn step_rounding(&self) -> R {
        R::of(2.0) * R::EPSILON * self.min.abs().greater(self.max.abs())
    }

    /// For a variable whose bounds and start are checked.
    pub(super) fn check_step(&self) -> Result<(), VariableFault> {
        require(self.step > R::ZERO, VariableFault::StepNotPositive)?;
        // Below this, rounding would skip or merge steps.
        require(self.step >= R::of(4.0) * self.step_rounding(), VariableFault::TooWide)?;
        let is_on_a_step = self.start_value().is_none_or(|start| {
            (self.after_steps(self.steps_to(start)) - start).abs() <= self.step_rounding()
        });
        require(is_on_a_step, VariableFault::StartOutside)
    }
}

fn nearest_whole<R: Real>(value: R) -> R {
    let below = value.floor();
    if value - below < R::HALF { below } else { below + R::ONE }
}
