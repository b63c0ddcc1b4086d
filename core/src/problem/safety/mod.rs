//! What stands between every method and `ask`: known safe limits and `max_change`.

mod repair;
mod tour;

use core::mem::replace;

use self::repair::Repair;
use super::turn::{Safety, Turn};
use super::{Terms, Variable};
use crate::error::{Error, VariableFault};
use crate::numbers::{Random, Real};
use crate::storage::{Sink, State};

/// Random points from which the search for a first allowed point sets out.
const FIRST_ATTEMPTS: u32 = 256;
/// Halvings of the way from the last candidate to a point that could not be repaired.
const HALVINGS: u32 = 12;

pub(super) fn check<R: Real>(problem: &Terms<'_, R>, safety: Safety) -> Result<(), Error> {
    if let Some(index) = problem.measured_safe_limit() {
        if safety < Safety::Measured {
            return Err(Error::MeasuredLimit { index });
        }
        if let Some(index) = problem.variables.iter().position(|variable| !variable.has_start()) {
            return Err(Error::Variable { index, fault: VariableFault::NoStart });
        }
    }
    match problem.variables.iter().position(|variable| variable.change_limit().is_some()) {
        Some(index) if safety < Safety::Gradual => Err(Error::MaxChange { index }),
        _ => Ok(()),
    }
}

/// Writes an allowed point that has every start value. It does not depend on the seed, so a problem
/// that starts once always starts.
pub(super) fn first_point<R: Real>(
    problem: &Terms<'_, R>,
    point: &mut [R],
    scratch: &mut [R],
) -> Result<(), Error> {
    let (mut random, mut broken) = (Random::new(0), None);
    let is_fixed = problem.variables.iter().all(Variable::has_start);
    for attempt in 0..if is_fixed { 1 } else { FIRST_ATTEMPTS } {
        for (unit, variable) in point.iter_mut().zip(problem.variables) {
            let is_drawn = attempt > 0 && !variable.has_start();
            *unit = variable.snap(if is_drawn { random.unit() } else { variable.start_unit() });
        }
        let mut repair = Repair {
            problem,
            last: None,
            keeps_starts: true,
            meets_equalities: false,
            random: &mut random,
        };
        if repair.run(point, scratch) {
            return Ok(());
        }
        broken = broken.or(problem.broken_limit(point));
    }
    let index = broken.unwrap_or(0);
    Err(if problem.has_start() {
        Error::UnsafeStart { index }
    } else {
        Error::NoSafePoint { index }
    })
}

/// True if `max_change` alone holds the point back, so that asking for it again gets nearer to it.
pub(super) fn enforce<R: Real>(
    problem: &Terms<'_, R>,
    Turn { id, is_start, last, random }: Turn<'_, R>,
    point: &mut [R],
    scratch: &mut [R],
) -> Result<bool, Error> {
    // Only a safe limit moves the start, and a snapshot of version 1 has no first point.
    if is_start && problem.constraints.iter().any(|constraint| constraint.is_safe()) {
        point.iter_mut().zip(last).for_each(|(unit, &first)| *unit = first);
    }
    let mut repair = Repair {
        problem,
        last: (id > 0).then_some(last),
        keeps_starts: false,
        meets_equalities: false,
        random,
    };
    let mut is_held_back = false;
    for (index, unit) in point.iter_mut().enumerate() {
        let confined = repair.confine(index, *unit);
        is_held_back |= replace(unit, confined) != confined;
    }
    if problem.allows(point) {
        return Ok(is_held_back && point != last);
    } else if repair.run(point, scratch) {
        return Ok(false);
    }
    // The last candidate was allowed, so this ends at an allowed point, if only at that one.
    for halving in 0..=HALVINGS {
        let share = if halving < HALVINGS { R::HALF } else { R::ZERO };
        for (index, (unit, &from)) in point.iter_mut().zip(last).enumerate() {
            // A value that has no order, or none between, goes back by chance.
            let is_counted = problem.variables.get(index).is_some_and(|v| !v.is_continuous());
            let share =
                if is_counted { R::from_u32(repair.random.chance(share).into()) } else { share };
            *unit = repair.confine(index, from + (*unit - from) * share);
        }
        if problem.allows(point) {
            return Ok(false);
        }
    }
    Err(Error::NoSafePoint { index: problem.broken_limit(point).unwrap_or(0) })
}

pub(super) fn mend<R: Real>(
    problem: &Terms<'_, R>,
    point: &mut [R],
    scratch: &mut [R],
    random: &mut Random,
) {
    Repair { problem, last: None, keeps_starts: false, meets_equalities: true, random }
        .run(point, scratch);
}

/// Writes nothing for a problem without safe limits and `max_change`, so a function that only
/// informs the search does not part a problem from its snapshots.
pub(super) fn describe<R: Real>(problem: &Terms<'_, R>, sink: &mut dyn Sink) {
    let is_gradual = problem.variables.iter().any(|variable| variable.change_limit().is_some());
    if is_gradual || problem.constraints.iter().any(|constraint| constraint.is_safe()) {
        for variable in problem.variables {
            variable.change_limit().unwrap_or(R::ZERO).save(sink);
        }
        for (index, constraint) in problem.constraints.iter().enumerate() {
            (u8::from(constraint.is_safe()) << u8::from(problem.is_known(index))).save(sink);
        }
    }
}
