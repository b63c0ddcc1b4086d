//! Values that come from outside, and not from a method.

use super::terms::Terms;
use super::variable::Variable;
use crate::error::Error;
use crate::numbers::Real;

impl<R: Real> Terms<'_, R> {
    /// Finds the first value that its variable cannot take.
    pub fn check_values(&self, values: &[R]) -> Result<(), Error> {
        let outside = self.variables.iter().zip(values).position(|(it, &value)| !it.takes(value));
        outside.map_or(Ok(()), |index| Err(Error::Outside { index }))
    }

    /// Writes the point of these values; see [`Variable::locate`].
    pub(crate) fn locate(&self, values: &[R], point: &mut [R]) {
        for ((unit, &value), variable) in point.iter_mut().zip(values).zip(self.variables) {
            *unit = variable.locate(value);
        }
    }

    /// Rounds values to those that an optimiser gives back for them.
    pub fn round(&self, values: &mut [R]) {
        for (value, variable) in values.iter_mut().zip(self.variables) {
            *value = variable.decode(variable.locate(*value));
        }
    }

    /// The start values, and the middle of the range for a variable without one.
    pub fn start_values(&self) -> impl Iterator<Item = R> {
        self.variables.iter().map(|variable| variable.decode(variable.snap(variable.start_unit())))
    }

    /// Whether a result at these values saves asking for the start. It does not where the start is
    /// the safe ground from which a machine sets out.
    pub fn spares_start(&self, values: &[R]) -> bool {
        let is_gradual = self.variables.iter().any(|variable| variable.change_limit().is_some());
        let is_start =
            |(it, &value): (&Variable<'_, R>, _)| it.locate(value) == it.snap(it.start_unit());
        self.rules.is_none_or(|_| !is_gradual && self.measured_safe_limit().is_none())
            && self.variables.iter().zip(values).all(is_start)
    }

    /// Whether these values keep every limit that is safe and known. `scratch` is as long as they are.
    pub fn allows_values(&self, values: &[R], scratch: &mut [R]) -> bool {
        self.locate(values, scratch);
        self.allows(scratch)
    }

    /// The first variable that would move by more than its `max_change`.
    pub fn too_far(&self, from: &[R], to: &[R]) -> Option<usize> {
        self.variables.iter().zip(from.iter().zip(to)).position(|(variable, (&from, &to))| {
            let to = variable.locate(to);
            variable.towards(variable.locate(from), to) != to
        })
    }
}
