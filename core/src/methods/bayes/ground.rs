//! Where a candidate may be, before any model is asked.

use super::fences::{Fences, Safe};
use super::metric::Metric;
use super::trials::{Scatter, Status, Trials};
use super::tuning::{BEYOND_FENCE, NEARNESS, RADIUS, SAFE_RADIUS};
use crate::numbers::Real;
use crate::problem::Terms;
use crate::storage::{Line, Sizes, state};

state! {
    pub struct Ground<R: Real, S: Sizes> {
        pub metric: Metric<R, S>,
        pub fences: Fences<R, S>,
        /// The trials that read within the safe limits. Candidates stay near them.
        anchors: Line<u8, S::Memory>,
        /// For each variable, the last candidate and how far down and up `max_change` reaches.
        reach: Line<[R; 3], S::Variables>,
        pub radius: R,
        len: u16,
        pub is_safe: bool,
    }
}

/// Squared distances from a point to the nearest trial of each kind.
pub struct Nearest<R> {
    pub anchor: R,
    pub failure: R,
    pub any: R,
    /// Whether it repeats a trial of which there is nothing more to learn.
    pub is_wasted: bool,
}

impl<R: Real, S: Sizes> Ground<R, S> {
    pub fn survey(&mut self, problem: &Terms<'_, R>, trials: &Trials<R, S>) {
        self.is_safe = problem.measured_safe_limit().is_some();
        self.metric.start(problem.variables, self.is_safe);
        self.fences.remove_all();
        self.len = 0;
        let mut readings = 0;
        for (row, trial) in trials.rows.iter().enumerate().filter(|(_, trial)| trial.is_read()) {
            readings += u32::from(trial.count);
            if trials.unkept_limit(problem, row).is_none() {
                self.anchors.set(self.len.into(), row as u8);
                self.len += 1;
            }
        }
        let [first, growth, most] = if self.is_safe {
            [R::of(SAFE_RADIUS[0]), R::of(SAFE_RADIUS[1]), R::of(SAFE_RADIUS[2])]
        } else {
            [R::of(RADIUS[0]), R::of(RADIUS[1]), R::of(RADIUS[2])]
        };
        let grown = first + growth * R::from_u32(readings.saturating_sub(2));
        self.radius = (grown.lesser(most) * self.metric.breadth).greater(self.metric.widest_gap);
    }

    pub fn anchors(&self) -> &[u8] {
        self.anchors.get(..self.len.into()).unwrap_or(&[])
    }

    /// Fences off the trial in `row`, if it fell.
    pub fn fence(&mut self, row: usize, trials: &Trials<R, S>) -> bool {
        let rows = self.anchors.get(..self.len.into()).unwrap_or(&[]);
        let has_fallen = !rows.is_empty() && trials.rows.at(row).has_fallen();
        if has_fallen {
            self.fences.add(row, &Safe { trials, rows }, &self.metric);
        }
        has_fallen
    }

    /// Finds how far one variable may move from the last candidate, if there was one.
    pub fn measure_reach(&mut self, problem: &Terms<'_, R>, last: Option<&[R]>, at: usize) {
        let reach =
            match (problem.rules, problem.variables.get(at), last.and_then(|last| last.get(at))) {
                (Some(rules), Some(variable), Some(&from)) if variable.change_limit().is_some() => {
                    let (low, high) = rules.reach(variable, from);
                    [from, low, high]
                }
                _ => [R::HALF, R::ZERO, R::ONE],
            };
        self.reach.set(at, reach);
    }

    /// The nearest coordinate that `max_change` allows.
    pub fn within_reach(&self, at: usize, unit: R) -> R {
        let [_, low, high] = self.reach.at(at);
        unit.within(low, high)
    }

    /// About how many trials it takes to get to a point: exactly 1 if it is within reach.
    #[inline(never)]
    pub fn steps_to(&self, point: &[R]) -> R {
        point.iter().zip(self.reach.iter()).fold(R::ONE, |steps, (&unit, &[from, low, high])| {
            let edge = unit.within(low, high);
            let further = (unit - edge).abs() / (edge - from).abs().greater(R::of(1e-6));
            if unit == edge { steps } else { steps.greater(R::of(1.001) + further) }
        })
    }

    #[inline(never)]
    pub fn nearest(&self, point: &[R], trials: &Trials<R, S>) -> Nearest<R> {
        let mut nearest =
            Nearest { anchor: R::MAX, failure: R::MAX, any: R::MAX, is_wasted: false };
        let mut anchors = self.anchors();
        for (row, trial) in trials.rows.iter().enumerate() {
            if matches!(trial.status, Status::Free | Status::Former | Status::Stale) {
                continue;
            }
            let square = self.metric.square(point, trials.points.row(row));
            let is_repeatable =
                trial.is_read() && !trial.is_earlier && trials.scatter == Scatter::Noisy;
            nearest.any = nearest.any.lesser(square);
            nearest.is_wasted |= square == R::ZERO && !is_repeatable;
            if let Some((_, rest)) =
                anchors.split_first().filter(|(first, _)| row == usize::from(**first))
            {
                (anchors, nearest.anchor) = (rest, nearest.anchor.lesser(square));
            } else if trial.has_fallen() {
                nearest.failure = nearest.failure.lesser(square);
            }
        }
        nearest
    }

    /// The factor on a candidate's worth, which falls near failures and, with noise, near any trial.
    /// It is `None` if the point would repeat a trial for nothing, or is too far out or too near a fall.
    pub fn admits(&self, point: &[R], trials: &Trials<R, S>, is_former: bool) -> Option<R> {
        let Nearest { anchor, failure, any, is_wasted } = self.nearest(point, trials);
        let is_free = self.len == 0 || (is_former && !self.is_safe);
        if is_wasted || (!is_free && anchor > self.radius * self.radius) {
            return None;
        }
        let ratio = if self.len == 0 || failure == R::MAX { R::ZERO } else { anchor / failure };
        let is_fenced = failure < R::MAX && self.fences.bar(point, trials, &self.metric);
        if self.is_safe && (is_fenced || ratio > R::of(0.25)) {
            return None;
        }
        let near =
            if trials.scatter == Scatter::Noisy { R::of(NEARNESS * NEARNESS) } else { R::ZERO };
        let novelty = R::ONE - R::of(0.95) * near / (any + near);
        let success = if is_fenced { R::of(BEYOND_FENCE) } else { R::ONE };
        Some(novelty * success / (R::ONE + R::of(4.0) * ratio * ratio))
    }
}
