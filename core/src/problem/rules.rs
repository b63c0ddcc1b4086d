//! Known constraints, safe limits and `max_change`, behind one pointer.
//!
//! Only a problem that uses one of them names [`Rules`], so other firmware links none of this.

use super::safety;
use super::terms::{Functions, Rules, Terms};
use super::turn::{Course, Safety, Tour, Turn};
use super::variable::Variable;
use crate::error::Error;
use crate::numbers::{Random, Real};
use crate::storage::Sink;

/// The functions of a problem whose only rules are measured safe limits.
pub struct NoFunctions;

impl<R: Real> Functions<R> for NoFunctions {
    fn knows(&self, _index: usize) -> bool {
        false
    }

    fn value(&self, _index: usize, _write: &dyn Fn(&mut [R])) -> R {
        R::INFINITY
    }

    fn is_idle(&self) -> bool {
        true
    }
}

impl<R: Real, T: Functions<R>> Rules<R> for T {
    fn begin(
        &self,
        problem: &Terms<'_, R>,
        safety: Safety,
        point: &mut [R],
        scratch: &mut [R],
    ) -> Result<(), Error> {
        safety::check(problem, safety)?;
        if self.is_idle() {
            problem.write_start(point);
            return Ok(());
        }
        safety::first_point(problem, point, scratch)
    }

    fn enforce(
        &self,
        problem: &Terms<'_, R>,
        turn: Turn<'_, R>,
        point: &mut [R],
        scratch: &mut [R],
    ) -> Result<bool, Error> {
        if self.is_idle() { Ok(false) } else { safety::enforce(problem, turn, point, scratch) }
    }

    fn mend(
        &self,
        problem: &Terms<'_, R>,
        point: &mut [R],
        scratch: &mut [R],
        random: &mut Random,
    ) {
        if !self.is_idle() {
            safety::mend(problem, point, scratch, random);
        }
    }

    fn residual(&self, problem: &Terms<'_, R>, index: usize, point: &[R]) -> Option<R> {
        if self.is_idle() { None } else { problem.known_residual(index, point) }
    }

    fn reach(&self, variable: &Variable<'_, R>, from: R) -> (R, R) {
        if self.is_idle() { (R::ZERO, R::ONE) } else { variable.reach(from) }
    }

    fn allows(&self, problem: &Terms<'_, R>, point: &[R]) -> bool {
        self.is_idle() || problem.allows(point)
    }

    fn steer(
        &self,
        problem: &Terms<'_, R>,
        tour: &Tour<'_, R>,
        wanted: &[R],
        point: &mut [R],
    ) -> Course {
        if self.is_idle() { Course::Free } else { tour.steer(problem, wanted, point) }
    }

    fn describe(&self, problem: &Terms<'_, R>, sink: &mut dyn Sink) {
        safety::describe(problem, sink);
    }
}

impl<R: Real> Terms<'_, R> {
    /// Whether a constraint is a function of the variables alone, which costs no evaluation.
    pub fn is_known(&self, index: usize) -> bool {
        self.rules.is_some_and(|rules| rules.knows(index))
    }

    /// Writes the point of the start values, with the middle for variables that have none.
    pub(crate) fn write_start(&self, point: &mut [R]) {
        for (unit, variable) in point.iter_mut().zip(self.variables) {
            *unit = variable.snap(variable.start_unit());
        }
    }

    /// Writes the values of an allowed point that has every start value, for a problem that passes
    /// [`check`](Self::check). After an error they are those of the last point that was tried.
    pub fn first_values(&self, values: &mut [R], scratch: &mut [R]) -> Result<(), Error> {
        values.iter_mut().zip(self.variables).for_each(|(unit, it)| *unit = it.start_unit());
        let begin = |rules: &dyn Rules<R>| rules.begin(self, Safety::Measured, values, scratch);
        let found = self.rules.map_or(Ok(()), begin);
        values.iter_mut().zip(self.variables).for_each(|(value, it)| *value = it.decode(*value));
        found
    }

    /// The first constraint that is safe and not known.
    pub fn measured_safe_limit(&self) -> Option<usize> {
        let mut constraints = self.constraints.iter().enumerate();
        constraints.position(|(index, constraint)| constraint.is_safe() && !self.is_known(index))
    }

    /// A known constraint's residual at a point of the unit cube, as `tell` would find it. It is
    /// infinite where the function has no finite value, and `None` for a measured constraint.
    pub(crate) fn known_residual(&self, index: usize, point: &[R]) -> Option<R> {
        self.residual_where(index, &|variable| point.get(variable).copied().unwrap_or(R::HALF))
    }

    /// As [`known_residual`](Self::known_residual), for a point that is given by coordinate.
    pub(crate) fn residual_where(&self, index: usize, unit: &dyn Fn(usize) -> R) -> Option<R> {
        let rules = self.rules.filter(|rules| rules.knows(index))?;
        let value = rules.value(index, &|values| {
            for (at, (value, variable)) in values.iter_mut().zip(self.variables).enumerate() {
                *value = variable.decode(unit(at).within(R::ZERO, R::ONE));
            }
        });
        let constraint = self.constraints.get(index)?;
        Some(if value.is_finite() { constraint.residual(value) } else { R::INFINITY })
    }

    /// Whether a point of the unit cube keeps every limit that is safe and known.
    pub(crate) fn allows(&self, point: &[R]) -> bool {
        self.broken_limit(point).is_none()
    }

    /// The first limit that is safe and known, and that a point breaks.
    pub(crate) fn broken_limit(&self, point: &[R]) -> Option<usize> {
        self.constraints.iter().enumerate().position(|(index, constraint)| {
            constraint.is_safe()
                && self.known_residual(index, point).is_some_and(|r| constraint.excess(r) > R::ZERO)
        })
    }
}
