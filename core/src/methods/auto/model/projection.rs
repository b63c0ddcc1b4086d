//! The shortest step that meets linear demands within a box, by Hildreth's method.

use crate::numbers::Real;
use crate::numbers::algebra::{add_scaled, copy, take};

const SWEEPS: u32 = 4;
/// How far a soft demand gives way. Opposed ones then leave a step along their common descent.
const SOFTNESS: f64 = 0.084;
/// A normal that lies mostly in variables at a bound is taken to have this much in the others.
const LEAST_FREEDOM: f64 = 0.055;
/// The sweeps end once no multiplier changes by this share of itself.
const SETTLED: f64 = 0.01;

/// How a demand binds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Bond {
    /// Go at least that far, if the others allow it.
    Soft,
    /// Go at least that far.
    Hard,
    /// Go exactly that far.
    Exact,
}

/// For each output, a distance to go against a unit normal; and the box to stay in.
pub struct Projection<'a, R> {
    pub low: &'a mut [R],
    pub high: &'a mut [R],
    /// A row for each output.
    pub normals: &'a mut [R],
    pub demands: &'a mut [R],
    multipliers: &'a mut [R],
    /// Where the multipliers would take the point, were there no box.
    pull: &'a mut [R],
}

impl<'a, R: Real> Projection<'a, R> {
    #[inline(always)]
    pub fn new(mut room: &'a mut [R], variables: usize, outputs: usize) -> Self {
        let room = &mut room;
        Self {
            low: take(room, variables),
            high: take(room, variables),
            normals: take(room, outputs * variables),
            demands: take(room, outputs),
            multipliers: take(room, outputs),
            pull: take(room, variables),
        }
    }

    /// Moves a point to meet the demands of the outputs from `first` on.
    #[inline(always)]
    pub fn apply(&mut self, point: &mut [R], first: usize, bond: impl Fn(usize) -> Bond) {
        self.multipliers.fill(R::ZERO);
        copy(self.pull, point);
        for _ in 0..SWEEPS {
            let mut moved = false;
            for output in first..self.demands.len() {
                moved |= self.relax(point, output, bond(output));
            }
            if !moved {
                break;
            }
        }
        let sides = self.low.iter().zip(&*self.high);
        for ((unit, &pull), (&low, &high)) in point.iter_mut().zip(&*self.pull).zip(sides) {
            *unit = pull.within(low, high);
        }
    }

    /// Sets one multiplier so that its demand is met; true if it changed much.
    #[inline(always)]
    fn relax(&mut self, point: &[R], output: usize, bond: Bond) -> bool {
        let normal = self.normals.get(output * point.len()..).unwrap_or(&[]);
        let Some((multiplier, &demand)) =
            self.multipliers.get_mut(output).zip(self.demands.get(output))
        else {
            return false;
        };
        let (mut unmet, mut freedom) = (demand, R::ZERO);
        let (moves, sides) = (self.pull.iter().zip(point), self.low.iter().zip(&*self.high));
        for ((&slope, (&pull, &unit)), (&low, &high)) in normal.iter().zip(moves).zip(sides) {
            let reached = pull.within(low, high);
            unmet += slope * (reached - unit);
            if reached == pull && low < high {
                freedom += slope * slope;
            }
        }
        let softness = if bond == Bond::Soft { R::of(SOFTNESS) } else { R::ZERO };
        let change =
            (unmet - softness * *multiplier) / (freedom.greater(R::of(LEAST_FREEDOM)) + softness);
        let change = if bond == Bond::Exact { change } else { (-*multiplier).greater(change) };
        if change != R::ZERO {
            *multiplier += change;
            add_scaled(self.pull, -change, normal);
        }
        change.abs() > multiplier.abs() * R::of(SETTLED)
    }
}
