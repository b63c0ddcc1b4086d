//! The problem in the user's terms, and its translation for the methods.
//!
//! Methods see only the unit cube, minimised objectives and a violation. Integers, listed values,
//! logarithmic scales, maximising and the kinds of constraint are all handled here.

mod constraint;
mod objective;
mod outcome;
mod rules;
mod safety;
mod variable;

pub use constraint::Constraint;
pub use objective::Objective;
pub use outcome::{Dominance, Outcome, Score, compare};
pub use rules::Rules;
pub use safety::{Course, Safety, Tour, Turn};
pub use variable::{Variable, count_of};

use crate::error::Error;
use crate::numbers::Real;
use crate::storage::{Sink, State};

/// `N` variables, `M` objectives and `C` constraints. As a `static` it lives in flash.
///
/// ```
/// use unifront_core::{Constraint, Objective, Problem, Variable};
///
/// static MOTOR: Problem<f32, 3, 2, 1> = Problem::new(
///     [
///         Variable::real(0.001, 10.0).log(),
///         Variable::integer(12.0, 60.0).start(20.0),
///         Variable::listed(&[0.01, 0.022, 0.047]),
///     ],
///     [Objective::Minimize, Objective::Maximize],
///     [Constraint::at_most(40.0)],
/// );
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Problem<'p, R, const N: usize, const M: usize, const C: usize> {
    variables: [Variable<'p, R>; N],
    objectives: [Objective; M],
    constraints: [Constraint<R>; C],
    /// `None` unless a constraint is known or safe, or a variable has a `max_change`.
    as_rules: Option<AsRules<R, N, M, C>>,
}

type AsRules<R, const N: usize, const M: usize, const C: usize> =
    for<'a> fn(&'a Problem<'a, R, N, M, C>) -> &'a dyn Rules<R>;

impl<'p, R: Real, const N: usize, const M: usize, const C: usize> Problem<'p, R, N, M, C> {
    /// Describes a problem. Its values are checked when an optimiser starts on it.
    pub const fn new(
        variables: [Variable<'p, R>; N],
        objectives: [Objective; M],
        constraints: [Constraint<R>; C],
    ) -> Self {
        let (mut has_rules, mut index) = (false, 0);
        while index < N || index < C {
            has_rules |= index < N && variables[index].change_limit().is_some();
            has_rules |= index < C
                && (constraints[index].is_safe() || constraints[index].function().is_some());
            index += 1;
        }
        let as_rules: AsRules<R, N, M, C> = |problem| problem;
        let as_rules = if has_rules { Some(as_rules) } else { None };
        Self { variables, objectives, constraints, as_rules }
    }

    pub(crate) fn terms(&self) -> Terms<'_, R> {
        Terms {
            variables: &self.variables,
            objectives: &self.objectives,
            constraints: &self.constraints,
            rules: self.as_rules.map(|as_rules| as_rules(self)),
        }
    }
}

impl<R: Real, const N: usize, const M: usize, const C: usize> Rules<R> for Problem<'_, R, N, M, C> {
    fn knows(&self, index: usize) -> bool {
        self.constraints.get(index).and_then(Constraint::function).is_some()
    }

    fn value(&self, index: usize, write: &dyn Fn(&mut [R])) -> R {
        let mut values = [R::ZERO; N];
        write(&mut values);
        let function = self.constraints.get(index).and_then(Constraint::function);
        function.map_or(R::INFINITY, |function| function(&values))
    }
}

/// A problem of any size.
#[derive(Clone, Copy, Debug)]
pub struct Terms<'p, R> {
    /// The variables.
    pub variables: &'p [Variable<'p, R>],
    /// The objectives.
    pub objectives: &'p [Objective],
    /// The constraints.
    pub constraints: &'p [Constraint<R>],
    /// It must be there if a constraint is known or safe, or a variable has a `max_change`.
    pub rules: Option<&'p dyn Rules<R>>,
}

impl<R: Real> Terms<'_, R> {
    /// Finds the first wrong variable or constraint.
    pub fn check(&self) -> Result<(), Error> {
        for (index, variable) in self.variables.iter().enumerate() {
            variable.check().map_err(|fault| Error::Variable { index, fault })?;
        }
        match self.constraints.iter().position(|constraint| !constraint.is_valid()) {
            Some(index) => Err(Error::Constraint { index }),
            None => Ok(()),
        }
    }

    /// Whether any variable has a start value.
    pub fn has_start(&self) -> bool {
        self.variables.iter().any(Variable::has_start)
    }

    /// Whether a point is that of the start values.
    pub(crate) fn is_start(&self, point: &[R]) -> bool {
        point.iter().zip(self.variables).all(|(&unit, it)| unit == it.snap(it.start_unit()))
    }

    /// Whether these are the start values.
    pub fn are_start(&self, values: &[R]) -> bool {
        values
            .iter()
            .zip(self.variables)
            .all(|(&value, it)| it.locate(value) == it.snap(it.start_unit()))
    }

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

    /// The first unordered variable with more than two values. Any method can search a switch.
    pub fn variable_of_words(&self) -> Option<usize> {
        self.variables.iter().position(|v| v.is_unordered() && v.choices() > Some(R::of(2.0)))
    }

    /// Moves each coordinate to the one that stands for its value; see [`Variable::snap`].
    #[inline]
    pub(crate) fn snap(&self, point: &mut [R]) {
        for (unit, variable) in point.iter_mut().zip(self.variables) {
            *unit = variable.snap(*unit);
        }
    }

    /// Turns measured objectives and constraint values into minimised objectives and residuals,
    /// and gives the violation. A missing or non-finite measurement gives zeros and infinity.
    #[inline]
    pub fn translate(
        &self,
        measured: Option<(&[R], &[R])>,
        objectives: &mut [R],
        residuals: &mut [R],
    ) -> R {
        let finite = |values: &[R]| values.iter().all(|value| value.is_finite());
        let Some((told_objectives, told_constraints)) =
            measured.filter(|(f, g)| finite(f) && finite(g))
        else {
            objectives.fill(R::ZERO);
            residuals.fill(R::ZERO);
            return R::INFINITY;
        };
        for ((minimized, &value), objective) in
            objectives.iter_mut().zip(told_objectives).zip(self.objectives)
        {
            *minimized = objective.orient(value);
        }
        let mut violation = R::ZERO;
        for ((residual, &value), constraint) in
            residuals.iter_mut().zip(told_constraints).zip(self.constraints)
        {
            *residual = constraint.residual(value);
            violation += R::ZERO.greater(constraint.excess(*residual));
        }
        violation.lesser(R::MAX)
    }

    /// Writes bytes that differ between any two problems.
    pub(crate) fn describe(&self, sink: &mut dyn Sink) {
        self.variables.iter().for_each(|variable| variable.describe(sink));
        self.objectives.iter().for_each(|&objective| (objective == Objective::Maximize).save(sink));
        self.constraints.iter().for_each(|constraint| constraint.describe(sink));
        if let Some(rules) = self.rules {
            rules.describe(self, sink);
        }
    }
}

/// Whether a point stands for values within the variables' bounds.
pub fn is_in_unit_cube<R: Real>(point: &[R]) -> bool {
    point.iter().all(|unit| (R::ZERO..=R::ONE).contains(unit))
}
