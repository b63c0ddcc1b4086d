//! Safe limits in the user's terms: what they read, and why a method refuses a problem.

use unifront_core::Real;
use unifront_core::internal::{Info, Safety};

use super::formula::{Extractor, Formula, Program};
use super::spec::{ConstraintSpec, Problem, Relation, Source};
use crate::support::{Error, readable};

/// A constraint as a gauge shows it: `drag <= 12` reads 13.5 against 12, not 1.5 against 0.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Gauge {
    pub name: String,
    pub relation: Relation,
    pub limit: f64,
    /// What turns the value that is told into the reading.
    offset: f64,
    /// The limit on the value that is told, at the run's precision.
    told_limit: f64,
    /// Whether it reads the left side minus the right, since the right one is no constant.
    pub is_difference: bool,
}

impl Gauge {
    pub(crate) fn reading(&self, told: f64) -> f64 {
        told + self.offset
    }

    /// By how much a value that is told misses the limit: at most zero where it holds.
    pub(crate) fn excess(&self, told: f64) -> f64 {
        match self.relation {
            Relation::AtMost => told - self.told_limit,
            Relation::AtLeast => self.told_limit - told,
            Relation::EqualTo { tolerance } => (told - self.told_limit).abs() - tolerance,
        }
    }

    /// Such as "reads 13.5, and must be at most 12".
    pub(crate) fn verdict(&self, told: f64) -> String {
        let (reading, limit) = (readable(self.reading(told)), readable(self.limit));
        let wanted = match self.relation {
            Relation::AtMost => format!("at most {limit}"),
            Relation::AtLeast => format!("at least {limit}"),
            Relation::EqualTo { tolerance } => format!("within {} of {limit}", readable(tolerance)),
        };
        let subject = if self.is_difference { "its left side minus its right" } else { "it" };
        format!("{subject} reads {reading}, and must be {wanted}")
    }
}

impl ConstraintSpec {
    pub(crate) fn is_measured_and_safe(&self) -> bool {
        self.safe && self.source == Source::Measured
    }
}

impl Problem {
    /// The gauges of the constraints at these places.
    pub(crate) fn gauges<R: Real>(&self, places: impl IntoIterator<Item = usize>) -> Vec<Gauge> {
        let formulas = self.formulas.as_ref().map(|all| (Extractor::new(all), &all.constraints));
        let gauge = |index: usize| {
            let ConstraintSpec { name, relation, limit, .. } = self.constraints[index].clone();
            let right =
                formulas.as_ref().map(|(extractor, all)| right_side(extractor, &all[index]));
            let offset = right.flatten().unwrap_or(0.0);
            let told_limit = R::of(limit).to_f64();
            Gauge {
                name,
                relation,
                limit: limit + offset,
                offset,
                told_limit,
                is_difference: right == Some(None),
            }
        };
        places.into_iter().map(gauge).collect()
    }

    /// Refuses a method that cannot search this problem, and names those that can.
    pub(crate) fn admit(&self, method: &Info, all: &[Info]) -> Result<(), Error> {
        let Some(cause) = self.obstacle(method) else { return Ok(()) };
        let able = all.iter().filter(|other| self.obstacle(other).is_none());
        let able: Vec<_> = able.map(|other| format!("`{}`", other.name)).collect();
        let error = Error::input(format!("{}: {cause}", method.name));
        Err(match able.split_last() {
            None => error,
            Some((last, [])) => error.with_help(format!("use {last}")),
            Some((last, others)) => error.with_help(format!("use {} or {last}", others.join(", "))),
        })
    }

    /// Why a method cannot search this problem, if it cannot.
    pub(crate) fn obstacle(&self, method: &Info) -> Option<String> {
        let measured = self.constraints.iter().find(|it| it.is_measured_and_safe());
        let gradual = self.variables.iter().find(|it| it.max_change.is_some());
        let words = self.variables.iter().find(|it| it.unordered && it.choices() > 2.0);
        if let Some(ConstraintSpec { name, .. }) =
            measured.filter(|_| method.safety < Safety::Measured)
        {
            Some(format!(
                "`{name}` is a safe limit that is measured, which only `bayes` can keep to"
            ))
        } else if let Some(variable) = gradual.filter(|_| method.safety < Safety::Gradual) {
            Some(format!("it cannot keep to the `max_change` of `{}`", variable.name))
        } else {
            let name = &words.filter(|_| !method.takes_words)?.name;
            Some(format!("its moves need an order, and the words of `{name}` have none"))
        }
    }
}

/// The value of the right one of two sides, if it is a constant.
fn right_side(extractor: &Extractor<'_>, sides: &Formula) -> Option<f64> {
    let right = extractor.extract(&sides.last_operand());
    let mut value = [f64::NAN];
    if right.inputs.is_empty() {
        Program::new(&right.formulas).evaluate(&[], &[], &mut [], &mut value);
    }
    Some(value[0]).filter(|value| value.is_finite())
}
