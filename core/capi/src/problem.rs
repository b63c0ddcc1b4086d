//! From C's description of a problem to the core's.

use unifront_core::internal::{Rules, Shape, Terms};
use unifront_core::{Constraint, Objective, Variable};

use crate::Real;
use crate::arena::Arena;
use crate::config::*;
use crate::fault::{Fault, Result};
use crate::methods::shape;
use crate::pointer::inputs;

/// What adds to the problem of a [`Config`].
pub trait Extension {
    fn variable(&self, _index: usize, plain: Variable<'static, Real>) -> Variable<'static, Real> {
        plain
    }

    fn constraint(&self, _index: usize, plain: Constraint<Real>) -> Constraint<Real> {
        plain
    }

    /// Counts what [`rules`](Self::rules) takes.
    fn measure(&self, _arena: &mut Arena) {}

    fn rules(&self, _arena: &mut Arena) -> Result<Option<&'static dyn Rules<Real>>> {
        Ok(None)
    }
}

impl Extension for () {}

/// The arrays of a [`Config`], with their pointers and lengths checked.
pub struct Description<'a> {
    variables: &'a [VariableSpec],
    objectives: &'a [u32],
    constraints: &'a [ConstraintSpec],
    /// The sizes that do not depend on the method.
    pub shape: Shape,
}

impl<'a> Description<'a> {
    /// The pointers of `config`, and those behind them, must keep the crate's contract.
    #[cfg_attr(fitted, inline(always))]
    pub unsafe fn of(config: &'a Config) -> Result<Self> {
        let shape = shape(config)?;
        // SAFETY: the caller's promise.
        let description = unsafe {
            Self {
                variables: inputs("variables", config.variables, shape.variables)?,
                objectives: inputs("objectives", config.objectives, shape.objectives)?,
                constraints: inputs("constraints", config.constraints, shape.constraints)?,
                shape,
            }
        };
        Ok(description)
    }

    /// Counts what [`copy`](Self::copy) takes, in the same order.
    #[cfg_attr(fitted, inline(always))]
    pub fn measure(&self, more: &impl Extension, arena: &mut Arena) -> Result<()> {
        arena.reserve::<Variable<'_, Real>>(self.variables.len());
        for spec in self.variables {
            arena.reserve::<Real>(Self::values(spec)?.len());
        }
        arena.reserve::<Objective>(self.objectives.len());
        arena.reserve::<Constraint<Real>>(self.constraints.len());
        more.measure(arena);
        Ok(())
    }

    /// The problem, in the buffer.
    pub fn copy(&self, more: &impl Extension, arena: &mut Arena) -> Result<Terms<'static, Real>> {
        let terms = Terms {
            variables: arena.converted(self.variables, |arena, index, spec| {
                let values = arena.converted(Self::values(spec)?, |_, _, &value| Ok(value))?;
                let plain =
                    variable(spec, values).map_err(|cause| Fault::Variable { index, cause })?;
                Ok(more.variable(index, plain))
            })?,
            objectives: arena.converted(self.objectives, |_, _, &code| objective(code))?,
            constraints: arena.converted(self.constraints, |_, index, spec| {
                let plain = constraint(spec).map_err(|cause| Fault::Constraint { index, cause })?;
                Ok(more.constraint(index, plain))
            })?,
            rules: more.rules(arena)?,
            aid: None,
        };
        Ok(if cfg!(plain) { terms } else { terms.aided() })
    }

    fn values(spec: &VariableSpec) -> Result<&[Real]> {
        if cfg!(plain) {
            return Ok(&[]);
        }
        // SAFETY: the promise that was given to `of`.
        unsafe { inputs("values", spec.values, spec.value_count) }
    }
}

/// The core checks the numbers. This refuses fields that would otherwise be ignored.
fn variable(
    spec: &VariableSpec,
    values: &'static [Real],
) -> core::result::Result<Variable<'static, Real>, &'static str> {
    let has = |flag: u32| spec.flags & flag != 0;
    if cfg!(plain) && (spec.flags != 0 || !spec.values.is_null()) {
        return Err("the library is fitted to `plain` variables");
    }
    if has(!(UNIFRONT_INTEGER | UNIFRONT_LOG | UNIFRONT_START | UNIFRONT_UNORDERED)) {
        return Err("it has an unknown flag");
    }
    if spec.start != 0.0 && !has(UNIFRONT_START) {
        return Err("`start` needs the flag UNIFRONT_START");
    }
    let variable = match (spec.values.is_null(), has(UNIFRONT_INTEGER)) {
        (true, false) => Variable::real(spec.min, spec.max),
        (true, true) => Variable::integer(spec.min, spec.max),
        (false, false) if spec.min == 0.0 && spec.max == 0.0 => Variable::listed(values),
        (false, _) => return Err("a list takes no `min`, `max` or UNIFRONT_INTEGER"),
    };
    let variable = if has(UNIFRONT_LOG) { variable.log() } else { variable };
    let variable = if has(UNIFRONT_UNORDERED) { variable.unordered() } else { variable };
    Ok(if has(UNIFRONT_START) { variable.start(spec.start) } else { variable })
}

fn objective(code: u32) -> Result<Objective> {
    match code {
        UNIFRONT_MINIMIZE => Ok(Objective::Minimize),
        UNIFRONT_MAXIMIZE => Ok(Objective::Maximize),
        _ => Err(Fault::Argument {
            name: "objectives",
            expected: "UNIFRONT_MINIMIZE or UNIFRONT_MAXIMIZE",
        }),
    }
}

fn constraint(spec: &ConstraintSpec) -> core::result::Result<Constraint<Real>, &'static str> {
    match spec.relation {
        UNIFRONT_EQUAL_TO if cfg!(plain) => {
            Err("a library that is fitted to `plain` takes no equality")
        }
        UNIFRONT_EQUAL_TO => Ok(Constraint::equal_to(spec.limit, spec.tolerance)),
        _ if spec.tolerance != 0.0 => Err("only UNIFRONT_EQUAL_TO takes a tolerance"),
        UNIFRONT_AT_MOST => Ok(Constraint::at_most(spec.limit)),
        UNIFRONT_AT_LEAST => Ok(Constraint::at_least(spec.limit)),
        _ => Err("its relation is unknown"),
    }
}
