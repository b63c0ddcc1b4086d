//! The shortest move of the real variables onto the constraints, by Newton's method.
//!
//! Each round takes the constraints as planes, and finds the nearest point of the box that lies on
//! them all. No constraint's units enter.

use super::surface::Surface;
use crate::numbers::algebra::{factorize, solve, triangle};
use crate::numbers::{Random, Real};

const ROUNDS: u32 = 24;
/// The constraints that one round meets together. More take turns.
const MOST: usize = 12;
/// In the first rounds a variable stays at the bound where the move has put it.
const HOLDING_ROUNDS: u32 = 2;
/// From this round on, every other one moves a random half of the variables. That gets past a
/// corner of the box, and past a step so small that rounding swallows its parts.
const SHAKING_ROUND: u32 = 6;
/// Passes that find which variables come to rest at a bound.
const PASSES: u32 = 6;
/// In neighbouring numbers: how far inside an inequality to aim, which doubles with each round,
/// and what keeps dependent constraints solvable.
const MARGIN: f64 = 4.0;
const RIDGE: f64 = 64.0;

/// The constraints of one round, and how far each residual must fall.
struct Planes<R> {
    indices: [usize; MOST],
    excesses: [R; MOST],
    multipliers: [R; MOST],
    len: usize,
}

/// Moves the real variables of a point; true if it then meets every constraint that is foreseen.
pub fn land<R: Real>(surface: &mut Surface<'_, R>, random: &mut Random, point: &mut [R]) -> bool {
    let mut planes = Planes {
        indices: [0; MOST],
        excesses: [R::ZERO; MOST],
        multipliers: [R::ZERO; MOST],
        len: 0,
    };
    for round in 0..ROUNDS {
        let Some(is_movable) = planes.gather(surface, round, point) else { return true };
        if !is_movable {
            return false;
        }
        let is_shaken = round >= SHAKING_ROUND && round.is_multiple_of(2);
        let (chosen, variables) =
            (if is_shaken { random.bits() } else { u32::MAX }, surface.problem.variables);
        let may_move = |at: usize, unit: R| {
            variables.get(at).is_some_and(|variable| variable.is_continuous())
                && chosen >> (at % 32) & 1 == 1
                && (round >= HOLDING_ROUNDS || (R::ZERO < unit && unit < R::ONE))
        };
        planes.multipliers = [R::ZERO; MOST];
        let mut free = usize::MAX;
        for _ in 0..PASSES {
            let before = core::mem::replace(&mut free, planes.improve(surface, point, &may_move));
            if before == free {
                break;
            }
        }
        for (at, unit) in point.iter_mut().enumerate() {
            let pulled = planes.pulled(surface, at, *unit);
            if may_move(at, *unit) && pulled.is_finite() {
                *unit = pulled.within(R::ZERO, R::ONE);
            }
        }
    }
    false
}

impl<R: Real> Planes<R> {
    fn indices(&self) -> &[usize] {
        self.indices.get(..self.len).unwrap_or(&[])
    }

    /// Takes the broken constraints, and then the equalities and the last round's, which must stay
    /// as they are. `None` if none is broken, and false if the real variables move none of those.
    fn gather(
        &mut self,
        surface: &mut Surface<'_, R>,
        round: u32,
        point: &mut [R],
    ) -> Option<bool> {
        let (former, former_len) = (self.indices, core::mem::take(&mut self.len));
        let (constraints, mut is_met) = (surface.problem.constraints, true);
        let first = (round as usize * MOST).checked_rem(constraints.len())?;
        for wants_broken in [true, false] {
            for (index, constraint) in
                constraints.iter().enumerate().cycle().skip(first).take(constraints.len())
            {
                let was_held = former.iter().take(former_len).any(|&held| held == index);
                if self.len == MOST || !(wants_broken || was_held || constraint.is_equality()) {
                    continue;
                }
                let residual = surface.residual(index, point);
                let is_wanted = |&r: &R| (constraint.excess(r) > R::ZERO) == wants_broken;
                let Some(residual) = residual.filter(is_wanted) else { continue };
                is_met &= !wants_broken;
                surface.measure(index, residual, point);
                if !surface.is_smooth(index) {
                    continue;
                }
                let reach = surface.row(index).iter().fold(R::ZERO, |sum, slope| sum + slope.abs());
                let inside = reach * R::EPSILON * R::of(MARGIN) * R::from_u32(1 << (round / 2));
                // A measured residual is foreseen from a parent's, so what is left of it would add up.
                let share = if surface.problem.is_known(index) { R::HALF } else { R::ZERO };
                let band = -constraint.excess(R::ZERO) * share;
                let excess = match constraint.is_equality() {
                    true => residual - residual.within(-band, band),
                    false => R::ZERO.greater(residual + inside),
                };
                if let Some(free) =
                    self.indices.get_mut(self.len).zip(self.excesses.get_mut(self.len))
                {
                    (*free.0, *free.1) = (index, excess);
                    self.len += 1;
                }
            }
            if self.len == 0 {
                return (!is_met).then_some(false);
            }
        }
        Some(true)
    }

    /// Where the multipliers take a coordinate, were there no box.
    fn pulled(&self, surface: &Surface<'_, R>, at: usize, unit: R) -> R {
        let pulls = self.column(surface, at).zip(self.multipliers);
        pulls.fold(unit, |unit, (slope, multiplier)| unit - slope * multiplier)
    }

    fn column<'a>(
        &'a self,
        surface: &'a Surface<'_, R>,
        at: usize,
    ) -> impl Iterator<Item = R> + 'a {
        self.indices()
            .iter()
            .map(move |&index| surface.row(index).get(at).copied().unwrap_or(R::ZERO))
    }

    /// Takes a Newton step in the multipliers, and gives the number of variables that were free.
    fn improve(
        &mut self,
        surface: &Surface<'_, R>,
        point: &[R],
        may_move: &dyn Fn(usize, R) -> bool,
    ) -> usize {
        let (mut equations, mut unmet, mut free) = ([R::ZERO; triangle(MOST)], self.excesses, 0);
        for (at, &unit) in point.iter().enumerate().filter(|&(at, &unit)| may_move(at, unit)) {
            let pulled = self.pulled(surface, at, unit);
            let (reached, mut cells) = (pulled.within(R::ZERO, R::ONE), equations.iter_mut());
            free += usize::from(reached == pulled);
            for (row, (slope, unmet)) in self.column(surface, at).zip(&mut unmet).enumerate() {
                *unmet += slope * (reached - unit);
                if reached == pulled {
                    let others = self.column(surface, at).take(row + 1);
                    others.zip(&mut cells).for_each(|(other, cell)| *cell += slope * other);
                }
            }
        }
        let mut scratch = [R::ZERO; MOST];
        // A constraint without a free variable gets an endless ridge, and so no step.
        factorize(&mut equations, scratch.get_mut(..self.len).unwrap_or(&mut []), |_, diagonal| {
            if diagonal > R::ZERO { diagonal * R::EPSILON * R::of(RIDGE) } else { R::INFINITY }
        });
        solve(&equations, unmet.get_mut(..self.len).unwrap_or(&mut []));
        self.multipliers.iter_mut().zip(unmet).for_each(|(multiplier, step)| *multiplier += step);
        free
    }
}
