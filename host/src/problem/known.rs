//! The constraints that the variables alone decide, for the core to work out between evaluations.

use std::sync::{Mutex, PoisonError};

use unifront_core::Real;
use unifront_core::internal::Functions;

use super::formula::{Extract, Extractor, Program};
use super::spec::{Domain, Function, Problem, Relation, Source};

impl Problem {
    /// Marks the formulas that use no output as known, if the search can gain by that or one is
    /// safe. Otherwise firmware would pay for functions that are never called.
    pub(super) fn find_known(&mut self) {
        let is_free: Vec<_> = self.outputs_of_constraints().iter().map(Vec::is_empty).collect();
        let is_counted = self.variables.iter().any(|variable| {
            variable.step.is_some()
                || !matches!(variable.domain, Domain::Range { integer: false, .. })
        });
        let mut free = self.constraints.iter().zip(&is_free).filter(|(_, is_free)| **is_free);
        if is_counted
            || free.any(|(it, _)| it.safe || matches!(it.relation, Relation::EqualTo { .. }))
        {
            let free = self.constraints.iter_mut().zip(is_free).filter(|(_, is_free)| *is_free);
            free.for_each(|(constraint, _)| constraint.source = Source::Formula);
        }
    }

    /// The formula of each constraint that is known by one.
    pub(crate) fn known_formulas(&self) -> Vec<Option<Extract>> {
        let formulas = self.formulas.as_ref().map(|all| (Extractor::new(all), &all.constraints));
        let constraints = self.constraints.iter().enumerate().map(|(index, constraint)| {
            let (extractor, all) =
                formulas.as_ref().filter(|_| constraint.source == Source::Formula)?;
            Some(extractor.extract(&all[index]))
        });
        constraints.collect()
    }
}

/// A problem's known constraints at precision `R`.
pub(super) struct Known<R> {
    is_known: Vec<bool>,
    work: Mutex<Work<R>>,
}

struct Work<R> {
    ways: Vec<Way<R>>,
    values: Vec<R>,
    inputs: Vec<R>,
}

/// How one constraint is worked out.
enum Way<R> {
    /// With the variables that it takes.
    Program(Program<R>, Vec<usize>),
    Function(Function),
    Constant(R),
}

impl<R: Real> Known<R> {
    /// `None` if the problem needs no rules.
    pub(super) fn of(problem: &Problem) -> Option<Self> {
        let constraints = &problem.constraints;
        let is_known: Vec<_> = constraints.iter().map(|it| it.source != Source::Measured).collect();
        let is_needed = is_known.contains(&true)
            || constraints.iter().any(|constraint| constraint.safe)
            || problem.variables.iter().any(|variable| variable.max_change.is_some());
        if !is_needed {
            return None;
        }
        let ways = constraints.iter().zip(problem.known_formulas()).map(|(constraint, extract)| {
            match (extract, &constraint.source) {
                (Some(it), _) => Way::Program(Program::new(&it.formulas), it.inputs),
                (_, Source::Function(function)) => Way::Function(function.clone()),
                // A device has kept to its own function already.
                _ => Way::Constant(R::of(constraint.limit)),
            }
        });
        let values = vec![R::ZERO; problem.variables.len()];
        let work = Work { ways: ways.collect(), values, inputs: Vec::new() };
        Some(Self { is_known, work: Mutex::new(work) })
    }
}

impl<R: Real> Functions<R> for Known<R> {
    fn knows(&self, index: usize) -> bool {
        self.is_known[index]
    }

    fn value(&self, index: usize, write: &dyn Fn(&mut [R])) -> R {
        let Work { ways, values, inputs } =
            &mut *self.work.lock().unwrap_or_else(PoisonError::into_inner);
        write(values);
        match &mut ways[index] {
            Way::Program(program, places) => {
                let mut value = [R::ZERO];
                inputs.clear();
                inputs.extend(places.iter().map(|&place| values[place]));
                program.evaluate(inputs, &[], &mut [], &mut value);
                value[0]
            }
            Way::Function(function) => {
                R::of(function.call(&values.iter().map(|it| it.to_f64()).collect::<Vec<_>>()))
            }
            Way::Constant(value) => *value,
        }
    }
}
