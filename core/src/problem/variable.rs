//! One variable, and its map to and from the unit interval.

mod grid;

use crate::error::VariableFault;
use crate::numbers::Real;
use crate::storage::{Sink, State};

/// Something that the optimiser may set. Equal bounds hold it constant.
///
/// ```
/// use unifront_core::Variable;
///
/// const GAIN: Variable<f32> = Variable::real(0.001, 10.0).log().start(0.5);
/// assert!(GAIN.check().is_ok());
/// assert!(Variable::real(2.0, 1.0).check().is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Variable<'p, R> {
    kind: Kind,
    log: bool,
    min: R,
    max: R,
    values: &'p [R],
    start: Option<R>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Real = 0,
    Integer = 1,
    Listed = 2,
}

impl<'p, R: Real> Variable<'p, R> {
    /// Any number from `min` to `max`.
    pub const fn real(min: R, max: R) -> Self {
        Self { kind: Kind::Real, log: false, min, max, values: &[], start: None }
    }

    /// A whole number from `min` to `max`, each as likely as any other.
    ///
    /// The bounds lie within ±2^20 in `f32` and ±2^49 in `f64`.
    pub const fn integer(min: R, max: R) -> Self {
        Self { kind: Kind::Integer, ..Self::real(min, max) }
    }

    /// One of `values`. Neighbours in the list are taken to be alike, so sort it.
    pub const fn listed(values: &'p [R]) -> Self {
        Self { kind: Kind::Listed, values, ..Self::real(R::ZERO, R::ZERO) }
    }

    /// Searches on a logarithmic scale, for a positive range that spans decades.
    #[must_use]
    pub const fn log(self) -> Self {
        Self { log: true, ..self }
    }

    /// Gives a known good value. The first candidate takes every start value, and the middle of
    /// the range for variables without one.
    #[must_use]
    pub const fn start(self, value: R) -> Self {
        Self { start: Some(value), ..self }
    }

    /// Checks the bounds, the values and the start, as starting an optimiser does.
    pub fn check(&self) -> Result<(), VariableFault> {
        let require = |holds: bool, fault| if holds { Ok(()) } else { Err(fault) };
        let (min, max) = (self.min, self.max);
        let start = self.start.unwrap_or(min);
        let finite = [min, max, start].iter().chain(self.values).all(|value| value.is_finite());
        require(finite, VariableFault::NotFinite)?;
        if self.kind == Kind::Listed {
            require(!self.log, VariableFault::LogOfList)?;
            require(!self.values.is_empty(), VariableFault::NoValues)?;
            let repeats =
                self.values.iter().enumerate().any(|(i, &value)| self.position(value) != Some(i));
            require(!repeats, VariableFault::RepeatedValue)?;
            return require(
                !self.has_start() || self.position(start).is_some(),
                VariableFault::StartOutside,
            );
        }
        require(min <= max, VariableFault::MinAboveMax)?;
        require(!self.log || min > R::ZERO, VariableFault::LogNotPositive)?;
        require(
            (if self.log { max / min } else { max - min }).is_finite(),
            VariableFault::TooWide,
        )?;
        if self.kind == Kind::Integer {
            require(
                [min, max, start].iter().all(|&value| value.floor() == value),
                VariableFault::NotWhole,
            )?;
            // Beyond this, rounding in the unit interval would skip or merge whole numbers.
            let largest = R::ONE / (R::of(8.0) * R::EPSILON);
            require(min >= -largest && max <= largest, VariableFault::TooWide)?;
        }
        require(min <= start && start <= max, VariableFault::StartOutside)
    }

    pub(crate) fn has_start(&self) -> bool {
        self.start.is_some()
    }

    /// How many values it can take, if they can be counted.
    pub(crate) fn choices(&self) -> Option<R> {
        match self.kind {
            Kind::Real => (self.min == self.max).then_some(R::ONE),
            Kind::Integer => Some(self.max - self.min + R::ONE),
            Kind::Listed => Some(R::from_len(self.values.len())),
        }
    }

    /// The width of the range on its own scale: in the user's units, in natural logarithms, or in
    /// places of the list. It is zero for a constant.
    pub(crate) fn span(&self) -> R {
        match self.kind {
            Kind::Listed => R::from_len(self.values.len()) - R::ONE,
            _ if self.log => (self.max / self.min).ln(),
            _ => self.max - self.min,
        }
    }

    /// The user's value at a coordinate from 0 to 1.
    #[inline]
    pub(crate) fn decode(&self, unit: R) -> R {
        if self.is_plain() && !self.has_start() {
            self.along(unit, self.min, self.max)
        } else {
            self.decode_any(unit)
        }
    }

    /// The one coordinate that stands for the value at `unit`, so that equal designs are equal
    /// points. It brings any number, NaN too, into the unit interval.
    #[inline]
    pub(crate) fn snap(&self, unit: R) -> R {
        let unit = unit.within(R::ZERO, R::ONE);
        if self.choices().is_none() { unit } else { self.encode(self.decode_any(unit)) }
    }

    /// The coordinate of the first candidate.
    pub(crate) fn start_unit(&self) -> R {
        self.start.map_or(R::HALF, |start| self.encode(start))
    }

    /// The coordinate of a value; for a whole or listed one, the middle of its share of the interval.
    pub(crate) fn encode(&self, value: R) -> R {
        let value = if self.kind == Kind::Listed {
            R::from_len(self.position(value).unwrap_or(0))
        } else {
            value
        };
        let (low, high) = self.edges();
        if low == high {
            return R::HALF;
        }
        let unit = if self.log {
            (value / low).ln() / (high / low).ln()
        } else {
            (value - low) / (high - low)
        };
        unit.within(R::ZERO, R::ONE)
    }

    fn decode_any(&self, unit: R) -> R {
        // Rounding must not move a start value, which the user knows to be safe.
        if let Some(start) = self.start.filter(|&start| self.encode(start) == unit) {
            return start.normalized();
        }
        let (low, high) = self.edges();
        let value = self.along(unit, low, high);
        match self.kind {
            Kind::Real => value,
            Kind::Integer => (value + R::HALF).floor().within(self.min, self.max).normalized(),
            Kind::Listed => {
                let listed =
                    self.values.get((value + R::HALF).to_u32() as usize).or(self.values.last());
                listed.map_or(R::ZERO, |value| value.normalized())
            }
        }
    }

    #[inline]
    fn is_plain(&self) -> bool {
        self.kind == Kind::Real && !self.log
    }

    /// What 0 and 1 map to. Whole numbers get half a step more at each end, for an equal share.
    fn edges(&self) -> (R, R) {
        match self.kind {
            Kind::Real => (self.min, self.max),
            Kind::Integer => (self.min - R::HALF, self.max + R::HALF),
            Kind::Listed => (-R::HALF, R::from_len(self.values.len()) - R::HALF),
        }
    }

    #[inline]
    fn along(&self, unit: R, low: R, high: R) -> R {
        let value = if self.log {
            low * (unit * (high / low).ln()).exp()
        } else {
            low + unit * (high - low)
        };
        (if unit < R::ONE { value.lesser(high) } else { high }).normalized()
    }

    fn position(&self, value: R) -> Option<usize> {
        self.values.iter().position(|&listed| listed == value)
    }

    pub(crate) fn describe(&self, sink: &mut dyn Sink) {
        [self.kind as u8, self.log.into(), self.has_start().into()].save(sink);
        (self.values.len() as u32).save(sink);
        let numbers = [self.min, self.max, self.start.unwrap_or(R::ZERO)];
        numbers.iter().chain(self.values).for_each(|number| number.normalized().save(sink));
    }
}

#[cfg(test)]
mod tests;
