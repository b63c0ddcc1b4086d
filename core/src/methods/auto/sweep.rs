//! A line search along each variable in turn, by parabolas through three points.
//!
//! Once a variable has settled, its search hops away and spends a few steps on the valley where it
//! lands, in case that one is deeper.

use super::draws::{happens, signed_size, weighted};
use crate::numbers::{Random, Real};
use crate::problem::Dominance;
use crate::storage::{Line, Sizes, state};

/// The first step is from one to two times this.
const FIRST_STEP: f64 = 0.14;
/// A variable has settled once its step is below this.
const LEAST_STEP: f64 = 1e-4;
/// With noise, that grows by this share of it.
const NOISY_STEP: f64 = 0.24;
/// What the step is multiplied by when no parabola is known: after a success, after a failure,
/// after a trade of one objective for another, and on a slope that gets steeper.
const AFTER_SUCCESS: f64 = 1.2;
const AFTER_FAILURE: f64 = -0.3;
const AFTER_TRADE: f64 = -1.8;
const MOST_GROWTH: f64 = 3.8;
/// The step to a parabola's vertex is at least this share of the step before.
const LEAST_GROWTH: f64 = 0.043;
const RESTART_OCTAVES: u32 = 4;
const HOP_CHANCE: f64 = 0.52;
const LONGEST_HOP: f64 = 0.18;
const HOP_OCTAVES: u32 = 3;
const HOP_STEPS: u8 = 6;
/// The first step after a hop, as a share of the hop.
const AFTER_HOP: f64 = 0.18;
/// The weight of the latest outcome in the rate of trades.
const TRADE_RATE: f64 = 0.36;
const LEAST_TRADES: f64 = 0.0016;

state! {
    /// A point on a variable's line, relative to another.
    #[derive(Clone, Copy)]
    pub struct Probe<R: Real> {
        /// How far along the line it lies.
        pub offset: R,
        /// How much worse it is.
        pub rise: R,
    }
}

state! {
    /// What is known along one variable.
    #[derive(Clone, Copy)]
    pub struct Axis<R: Real> {
        /// The best point of the present hop, from the leader; zero outside a hop.
        base: Probe<R>,
        /// A worse point, from the base; zero if none is known.
        worse: Probe<R>,
        /// The next step from the base; zero before the first.
        step: R,
        /// How often a change of this variable alone has lately traded one objective for another.
        trades: R,
        hop_steps: u8,
    }
}

impl<R: Real> Probe<R> {
    const NONE: Self = Self { offset: R::ZERO, rise: R::ZERO };
}

impl<R: Real> Axis<R> {
    fn restart(&mut self, random: &mut Random) {
        (self.base, self.worse, self.hop_steps) = (Probe::NONE, Probe::NONE, 0);
        self.step = if self.trades < R::HALF && happens(random, HOP_CHANCE) {
            self.hop_steps = HOP_STEPS;
            signed_size::<R>(random, HOP_OCTAVES) * R::of(LONGEST_HOP)
        } else {
            signed_size(random, RESTART_OCTAVES)
        };
    }

    /// Takes a probe, which is relative to the leader.
    fn learn(&mut self, probe: Probe<R>, standing: Dominance) {
        let base = self.base;
        let from_base = Probe { offset: probe.offset - base.offset, rise: probe.rise - base.rise };
        let mut is_better = standing == Dominance::Better;
        if standing != Dominance::Worse {
            (self.base, self.hop_steps) = (Probe::NONE, 0);
        } else if self.hop_steps > 0 {
            self.hop_steps -= 1;
            if base.offset == R::ZERO {
                (self.base, self.step) = (probe, probe.offset * R::of(AFTER_HOP));
                return;
            }
            if self.hop_steps == 0 || from_base.offset == R::ZERO {
                self.step = R::EPSILON;
                return;
            }
            is_better = from_base.rise < R::ZERO;
            if is_better {
                self.base = probe;
            }
        }
        if is_better || standing == Dominance::Worse {
            self.advance(from_base, is_better);
        } else {
            (self.step, self.worse) = (from_base.offset * R::of(AFTER_TRADE), Probe::NONE);
        }
    }

    /// Aims at the vertex of the parabola through the base, the worse point and a new probe.
    fn advance(&mut self, probe: Probe<R>, is_better: bool) {
        let (step, worse) = (probe.offset, self.worse);
        self.step = step * if is_better { R::of(AFTER_SUCCESS) } else { R::of(AFTER_FAILURE) };
        self.worse = if is_better { Probe { offset: -step, rise: -probe.rise } } else { probe };
        if worse.offset == R::ZERO || worse.offset == step {
            return;
        }
        let slope = probe.rise / step;
        let curvature = (slope - worse.rise / worse.offset) / (step - worse.offset);
        let longest = step * R::of(MOST_GROWTH);
        if curvature > R::ZERO {
            let vertex = (step - slope / curvature) * R::HALF;
            let way = if is_better { vertex - step } else { vertex };
            let length = way.abs().within(step.abs() * R::of(LEAST_GROWTH), longest.abs());
            self.step = if way < R::ZERO { -length } else { length };
        } else if is_better {
            self.step = longest;
        }
    }
}

state! {
    /// The line searches of all variables.
    pub struct Sweep<R: Real, S: Sizes> {
        axes: Line<Axis<R>, S::Variables>,
        next: u16,
    }
}

impl<R: Real, S: Sizes> Sweep<R, S> {
    /// The next variable, and the step in it from the leader's `point`.
    pub fn step(&mut self, random: &mut Random, scatter: Option<R>, point: &[R]) -> (usize, R) {
        let variable = usize::from(self.next);
        self.next = if variable + 1 < point.len() { self.next + 1 } else { 0 };
        let Some((axis, &unit)) = self.axes.get_mut(variable).zip(point.get(variable)) else {
            return (0, R::ZERO);
        };
        if axis.step == R::ZERO {
            let length = (R::ONE + random.unit()) * R::of(FIRST_STEP);
            axis.step = if unit < R::HALF { length } else { -length };
        } else if axis.step.abs()
            < scatter.map_or(R::of(LEAST_STEP), |s| R::of(LEAST_STEP) + s * R::of(NOISY_STEP))
        {
            axis.restart(random);
        }
        (variable, axis.base.offset + axis.step)
    }

    /// Takes the outcome of a step.
    #[inline]
    pub fn learn(&mut self, variable: usize, probe: Probe<R>, standing: Dominance) {
        if let Some(axis) = self.axes.get_mut(variable) {
            axis.learn(probe, standing);
        }
    }

    /// Ends the search whose last step led to no new point.
    pub fn settle(&mut self) {
        let variable = usize::from(self.next).wrapping_sub(1).min(self.axes.len().wrapping_sub(1));
        if let Some(axis) = self.axes.get_mut(variable) {
            axis.step = R::EPSILON;
        }
    }

    /// Forgets the points around the last leader.
    pub fn change_leader(&mut self) {
        self.axes.iter_mut().for_each(|axis| axis.worse = Probe::NONE);
    }

    /// Notes how a point stands to a parent that differs from it in this variable alone.
    #[inline]
    pub fn note(&mut self, variable: usize, standing: Dominance) {
        if let Some(axis) = self.axes.get_mut(variable) {
            let traded = if standing == Dominance::Neither { R::ONE } else { R::of(LEAST_TRADES) };
            axis.trades += (traded - axis.trades) * R::of(TRADE_RATE);
        }
    }

    /// Whether a variable mostly moves a point along the front, and not towards it.
    #[inline]
    pub fn trades(&self, variable: usize) -> bool {
        self.axes.at(variable).trades > R::HALF
    }

    /// A variable, drawn by how often it trades.
    pub fn trading(&self, random: &mut Random) -> usize {
        weighted(random, self.axes.iter().map(|axis| axis.trades.greater(R::of(LEAST_TRADES))))
    }
}
