//! From a value that comes from outside back to its coordinate.

use super::Variable;
use crate::numbers::Real;

impl<R: Real> Variable<'_, R> {
    /// Whether it can take this value.
    pub(crate) fn takes(&self, value: R) -> bool {
        if self.is_continuous() {
            self.min <= value && value <= self.max
        } else {
            self.decode(self.locate(value)) == value
        }
    }

    /// The coordinate that gives this value back. If rounding leaves none, it is the nearest.
    pub(crate) fn locate(&self, value: R) -> R {
        let unit = self.snap(match self.general {
            Some(general) => (general.encode)(self, value),
            None => (value - self.min) / (self.max - self.min),
        });
        if !self.is_continuous() || self.decode(unit) == value {
            return unit;
        }
        let reach = R::of(1.0 / 1024.0);
        let (mut low, mut high) = (R::ZERO.greater(unit - reach), R::ONE.lesser(unit + reach));
        for _ in 0..2 * R::BITS {
            let middle = (low + high) * R::HALF;
            *(if self.decode(middle) < value { &mut low } else { &mut high }) = middle;
        }
        let miss = |unit: R| (self.decode(unit) - value).abs();
        [low, high].into_iter().fold(unit, |best, it| if miss(it) < miss(best) { it } else { best })
    }
}
