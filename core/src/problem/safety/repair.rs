//! Moves a point onto the known safe limits that it breaks, without an evaluation.
//!
//! It takes the limits in turn, and steps to where each would hold if it were linear. So a point
//! slides along a limit and keeps most of the move that the method meant.

use crate::numbers::{Random, Real};
use crate::problem::{Constraint, Terms};

/// Passes over the limits.
const SWEEPS: u32 = 24;
/// The share by which a step overshoots an inequality grows by this much with each pass, so that a
/// point between several limits comes to rest within them all.
const OVERSHOOT: f64 = 0.04;
/// The step of a finite difference, in the unit cube.
const PROBE: f64 = 1.0 / 1024.0;

pub struct Repair<'a, R: Real> {
    pub problem: &'a Terms<'a, R>,
    /// The point from which `max_change` counts.
    pub last: Option<&'a [R]>,
    /// Whether variables with a start value stay where they are.
    pub keeps_starts: bool,
    /// Whether known equalities count although they are not safe.
    pub meets_equalities: bool,
    pub random: &'a mut Random,
}

impl<R: Real> Repair<'_, R> {
    /// The snapped coordinate nearest to `unit` that `max_change` allows.
    pub fn confine(&self, index: usize, unit: R) -> R {
        let Some(variable) = self.problem.variables.get(index) else { return unit };
        let unit = variable.snap(unit);
        self.last.and_then(|last| last.get(index)).map_or(unit, |&at| variable.towards(at, unit))
    }

    /// True if it leaves the point allowed. An allowed point stays as it is, and draws no number.
    pub fn run(&mut self, point: &mut [R], slopes: &mut [R]) -> bool {
        for sweep in 0..SWEEPS {
            let mut is_allowed = true;
            for (index, limit) in self.problem.constraints.iter().enumerate() {
                let counts = limit.is_safe() || (self.meets_equalities && limit.is_equality());
                let residual = counts.then(|| self.problem.known_residual(index, point));
                if let Some(residual) = residual.flatten().filter(|&r| limit.excess(r) > R::ZERO) {
                    is_allowed = false;
                    self.step((index, limit), residual, sweep, point, slopes);
                }
            }
            if is_allowed {
                return true;
            }
        }
        self.problem.allows(point)
    }

    fn step(
        &mut self,
        (index, limit): (usize, &Constraint<R>),
        residual: R,
        sweep: u32,
        point: &mut [R],
        slopes: &mut [R],
    ) {
        // Slopes are shares of the residual, so the limit's units do not matter.
        let mut square = R::ZERO;
        for (at, slope) in slopes.iter_mut().enumerate() {
            *slope = self.slope(index, residual, point, at);
            square += *slope * *slope;
        }
        let overshoot = if limit.is_equality() { R::ZERO } else { R::of(OVERSHOOT) };
        let length = (R::ONE + overshoot * R::from_u32(sweep)) / square;
        if square == R::ZERO {
            return self.shake(point);
        }
        let variables = self.problem.variables.iter().zip(&*slopes);
        for (at, (unit, (variable, &slope))) in point.iter_mut().zip(variables).enumerate() {
            if slope == R::ZERO {
                continue;
            }
            let change = -slope * length;
            let change = match variable.choices() {
                // A step that rounding would swallow is made long enough to count.
                None if change.abs() < R::EPSILON => R::EPSILON * (-slope / slope.abs()),
                None => change,
                Some(choices) if variable.is_unordered() => {
                    let moves = self.random.chance(change.abs() * choices);
                    if moves { variable.other_choice(*unit, self.random) - *unit } else { R::ZERO }
                }
                // Rounding by chance lets some of many switches change, and not all or none.
                Some(choices) => (change * choices + self.random.unit()).floor() / choices,
            };
            *unit = self.confine(at, *unit + change);
        }
    }

    /// How the residual changes with one coordinate, as a share of itself. It is zero unless a move
    /// that is open to the coordinate lessens the residual.
    fn slope(&mut self, index: usize, residual: R, point: &[R], at: usize) -> R {
        let (Some(variable), Some(&unit)) = (self.problem.variables.get(at), point.get(at)) else {
            return R::ZERO;
        };
        if self.keeps_starts && variable.has_start() {
            return R::ZERO;
        }
        let probe = variable.choices().map_or(R::of(PROBE), |n| R::of(PROBE).greater(R::ONE / n));
        for offset in [probe, -probe] {
            let (moved, distance) = if variable.is_unordered() {
                (variable.other_choice(unit, self.random), probe)
            } else {
                let moved = self.confine(at, unit + offset);
                (moved, moved - unit)
            };
            if moved == unit {
                continue;
            }
            let probed = |i| if i == at { moved } else { point.get(i).copied().unwrap_or(unit) };
            let there = self.problem.residual_where(index, &probed).unwrap_or(residual);
            let change = (there - residual) / residual;
            if change == R::ZERO && variable.is_continuous() {
                break;
            } else if change < R::ZERO && change.is_finite() {
                return change / distance;
            }
        }
        R::ZERO
    }

    /// Draws one coordinate anew, where the limit is flat or has no value.
    fn shake(&mut self, point: &mut [R]) {
        let at = self.random.index(point.len());
        if let (Some(unit), Some(variable)) = (point.get_mut(at), self.problem.variables.get(at))
            && !(self.keeps_starts && variable.has_start())
        {
            let drawn = self.random.unit();
            *unit = self.confine(at, drawn);
        }
    }
}
