//! Steps of counted variables that restore a count.
//!
//! It takes a broken constraint and looks for a variable that lessens it, first among those that
//! the move left alone. So a move that switches one thing on ends as an exchange.

use super::choices::{neighbors, shuffled};
use super::surface::{Surface, changed};
use crate::numbers::{Random, Real};

/// The most steps: a few, and this many for each variable.
const FIRST_STEPS: usize = 16;
const STEPS_PER_VARIABLE: usize = 2;
/// Of this many steps that lessen a constraint, the one that leaves fewest broken is taken.
const COMPARED: u32 = 4;
/// The most steps that lessen nothing.
const MOST_SIDESTEPS: u32 = 6;

struct Step<R> {
    at: usize,
    to: R,
    /// The other constraints that it leaves broken; the most possible if it lessens nothing.
    broken: usize,
}

/// Steps until only constraints are broken that the real variables move, and then once for such a
/// one. False if it changed nothing, or gave up.
pub fn settle<R: Real>(
    surface: &Surface<'_, R>,
    random: &mut Random,
    (parent, mut kept): (&[R], Option<usize>),
    point: &mut [R],
) -> bool {
    let (count, mut has_moved, mut sidesteps) = (surface.problem.constraints.len(), false, 0);
    for _ in 0..FIRST_STEPS + STEPS_PER_VARIABLE * point.len() {
        let mut find = |is_smooth| {
            let mut indices =
                shuffled(random, count).filter(|&i| surface.is_smooth(i) == is_smooth);
            indices.find_map(|index| Some((index, surface.breach(index, point)?, is_smooth)))
        };
        let broken = find(false).or_else(|| if has_moved { None } else { find(true) });
        let Some((index, residual, is_smooth)) = broken else { return has_moved };
        let step = choose(surface, random, (index, residual), (parent, kept), point);
        let Some(Step { at, to, broken }) = step else { return false };
        sidesteps += u32::from(broken == usize::MAX);
        // It gives up before a step that lessens nothing, and so at the least violation it found.
        if !is_smooth && sidesteps > MOST_SIDESTEPS {
            return false;
        }
        point.get_mut(at).into_iter().for_each(|unit| *unit = to);
        (kept, has_moved) = (Some(at), true);
        if is_smooth {
            return true;
        }
    }
    false
}

/// A step that lessens a constraint, or else any that changes it.
fn choose<R: Real>(
    surface: &Surface<'_, R>,
    random: &mut Random,
    (index, residual): (usize, R),
    (parent, kept): (&[R], Option<usize>),
    point: &mut [R],
) -> Option<Step<R>> {
    let (problem, mut best, mut compared) = (surface.problem, None::<Step<R>>, 0);
    let constraint = problem.constraints.get(index)?;
    let excess_at = |point: &mut [R], at, to| {
        changed(point, at, to, |point| surface.residual(index, point)).map(|r| constraint.excess(r))
    };
    let excess = constraint.excess(residual);
    for wants_unmoved in [true, false] {
        for at in shuffled(random, point.len()) {
            let (variable, &unit) = problem.variables.get(at).zip(point.get(at))?;
            let is_unmoved = kept != Some(at) && parent.get(at).is_none_or(|&from| from == unit);
            if !variable.is_counted() || is_unmoved != wants_unmoved {
                continue;
            }
            for mut to in neighbors(variable, unit, random).into_iter().flatten() {
                let gain = excess - excess_at(point, at, to)?;
                if gain <= R::ZERO || !gain.is_finite() {
                    best =
                        best.or((gain != R::ZERO).then_some(Step { at, to, broken: usize::MAX }));
                    continue;
                }
                // A long way is gone at once, as if the constraint were linear.
                let (rank, last) = (variable.rank(unit), variable.choices()? - R::ONE);
                let steps = (excess / gain + R::HALF).floor().greater(R::ONE);
                let far = (rank + if to > unit { steps } else { -steps }).within(R::ZERO, last);
                let far = variable.choice(far);
                if far != to && !variable.is_word() && excess_at(point, at, far)? < excess - gain {
                    to = far;
                }
                let others = (0..problem.constraints.len()).filter(|&other| other != index);
                let broken = changed(point, at, to, |point| {
                    others.filter(|&other| surface.breach(other, point).is_some()).count()
                });
                if best.as_ref().is_none_or(|best| broken < best.broken) {
                    best = Some(Step { at, to, broken });
                }
                compared += 1;
                if broken == 0 || compared == COMPARED {
                    return best;
                }
            }
        }
        if compared > 0 {
            break;
        }
    }
    best
}
