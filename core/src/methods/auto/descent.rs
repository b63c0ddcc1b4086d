//! One objective: a quasi-Newton descent, which follows a valley however it curves.
//!
//! Slopes come from central differences, and BFGS learns the curvature. When a descent ends, the
//! next one sets out from the best point if other moves have bettered it, and else from anywhere.
//! Its numbers lie in the rows of the front that one objective leaves unused.

use crate::numbers::algebra::{add_scaled, copy, dot, take};
use crate::numbers::{Random, Real};
use crate::problem::{Score, Terms, Variable};
use crate::storage::{state, state_enum};

/// The lines that it needs beside the inverse curvature.
const LINES: usize = 5;
/// The source of a candidate that is not a probe.
const STRIDE: usize = u16::MAX as usize - 1;
/// The other moves have this many evaluations for each variable before the first descent.
const FIRST_REST: f64 = 12.0;
/// The share of the candidates that a descent takes.
const SHARE: f64 = 0.85;
/// For each descent in a row that did not better the best, the others get this share of its cost.
const REST: f64 = 0.5;
const MOST_FRUITLESS: u8 = 8;
/// The probes' distance: at first and at most, as a share of the last step, and after a failure.
const FIRST_PROBE: f64 = 0.005;
const PROBE_SHARE: f64 = 0.01;
const PROBE_CUT: f64 = 0.05;
/// In neighbouring numbers, the least distance.
const LEAST_PROBE: f64 = 256.0;
const LONGEST_STEP: f64 = 0.3;
const MOST_STRIDES: u8 = 7;
/// A line search ends once its parabola would change the step by less than this share.
const CLOSE_ENOUGH: f64 = 0.2;
const MOST_GROWTH: f64 = 4.0;
/// A gain below this share of the value is none.
const LEAST_GAIN: f64 = 1e-9;
const REAL_GAIN: f64 = 1e-4;
/// A descent ends after this many searches in a row that gained nothing or met a constraint.
const MOST_SETBACKS: u8 = 3;

state_enum! {
    enum Phase {
        Resting,
        /// Measures a new point to set out from.
        Landing,
        Probing,
        Striding,
    }
}

state! {
    pub struct Descent<R: Real> {
        /// The objective at the present point, and the best of the run when the descent began or ended.
        value: R,
        record: R,
        probe: R,
        /// Along the direction: the slope, the next step, and the best step with its objective.
        slope: R,
        step: R,
        best_step: R,
        best_value: R,
        /// The candidates of this descent, or those that the other moves have had since.
        spent: u32,
        rest: u32,
        /// The candidates of this phase that were given out, and those not yet told.
        given: u16,
        awaited: u16,
        phase: Phase,
        setbacks: u8,
        fruitless: u8,
        is_blocked: bool,
        has_curvature: bool,
    }
}

/// The descent's lines, each with a number for each variable.
pub struct Room<'a, R> {
    at: &'a mut [R],
    /// The objective at the probes on either side. Both are scratch afterwards.
    above: &'a mut [R],
    below: &'a mut [R],
    gradient: &'a mut [R],
    /// The direction, and then the step that was taken.
    way: &'a mut [R],
    inverse: &'a mut [R],
}

impl<'a, R> Room<'a, R> {
    /// `None` if there are too few cells.
    #[inline(always)]
    pub fn new(mut cells: &'a mut [R], variables: usize) -> Option<Self> {
        if cells.len() < (variables + LINES).checked_mul(variables)? {
            return None;
        }
        let [at, above, below, gradient, way] = [(); LINES].map(|()| take(&mut cells, variables));
        Some(Self {
            at,
            above,
            below,
            gradient,
            way,
            inverse: take(&mut cells, variables * variables),
        })
    }
}

impl<R: Real> Descent<R> {
    /// Whether a candidate with this source is a probe, which differs little from its neighbours.
    pub fn is_probe(source: usize) -> bool {
        source != STRIDE
    }

    /// Writes its next point and gives its source, if it is its turn. `point` comes as the best
    /// one, which is feasible, and `best` is its objective.
    pub fn propose(
        &mut self,
        problem: &Terms<'_, R>,
        random: &mut Random,
        (mut room, best): (Room<'_, R>, R),
        point: &mut [R],
    ) -> Option<usize> {
        if self.phase == Phase::Resting {
            self.rest_or_begin(problem, random, &mut room, (point, best));
        }
        if self.phase == Phase::Resting || !random.chance(R::of(SHARE)) {
            return None;
        }
        copy(point, room.at);
        let mut source = STRIDE;
        if self.phase == Phase::Probing {
            source = self.next_probe(problem, &mut room, point)?;
        } else if self.awaited > 0 {
            return None;
        } else if self.phase == Phase::Striding {
            add_scaled(point, self.step, room.way);
        }
        (self.given, self.awaited) = (self.given.saturating_add(1), self.awaited.saturating_add(1));
        self.spent = self.spent.saturating_add(1);
        Some(source)
    }

    fn rest_or_begin(
        &mut self,
        problem: &Terms<'_, R>,
        random: &mut Random,
        room: &mut Room<'_, R>,
        (best, value): (&[R], R),
    ) {
        let is_first = self.probe == R::ZERO;
        let rest = if is_first {
            (R::from_len(best.len()) * R::of(FIRST_REST)).to_u32()
        } else {
            self.rest
        };
        self.spent = self.spent.saturating_add(1);
        let is_free = |variable: &Variable<'_, R>| variable.change_limit().is_none();
        if self.spent < rest
            || !problem.variables.iter().all(is_free)
            || !problem.variables.iter().any(Variable::is_continuous)
        {
            return;
        }
        copy(room.at, best);
        self.enter(Phase::Probing);
        if !is_first && !is_gain(self.record, value, R::of(REAL_GAIN)) {
            let reals =
                room.at.iter_mut().zip(problem.variables).filter(|(_, v)| v.is_continuous());
            reals.for_each(|(unit, _)| *unit = random.unit());
            self.enter(Phase::Landing);
        }
        (self.value, self.record, self.probe) = (value, value, R::of(FIRST_PROBE));
        (self.spent, self.setbacks, self.has_curvature) = (0, 0, false);
    }

    fn enter(&mut self, phase: Phase) {
        (self.phase, self.given, self.awaited) = (phase, 0, 0);
    }

    /// The coordinate of a probe, which stays in the box.
    fn probed(&self, unit: R, is_above: bool) -> R {
        (if is_above { unit + self.probe } else { unit - self.probe }).within(R::ZERO, R::ONE)
    }

    /// Makes `point` the next probe that differs from it. Without one, the slopes may be complete.
    fn next_probe(
        &mut self,
        problem: &Terms<'_, R>,
        room: &mut Room<'_, R>,
        point: &mut [R],
    ) -> Option<usize> {
        if self.given == 0 {
            room.above.fill(self.value);
            room.below.fill(self.value);
        }
        loop {
            let source = usize::from(self.given);
            let Some((unit, variable)) =
                point.get_mut(source / 2).zip(problem.variables.get(source / 2))
            else {
                if self.awaited == 0 {
                    self.aim(room);
                }
                return None;
            };
            let probed = self.probed(*unit, source.is_multiple_of(2));
            if variable.is_continuous() && probed != *unit {
                *unit = probed;
                return Some(source);
            }
            self.given = self.given.checked_add(1)?;
        }
    }

    /// Takes the outcome of one of its points. `best` is the least objective so far.
    pub fn learn(&mut self, mut room: Room<'_, R>, source: usize, score: Score<'_, R>, best: R) {
        let told = score.objectives.first().copied().filter(|_| !score.is_failure());
        let feasible = told.filter(|_| score.is_feasible());
        self.awaited = self.awaited.saturating_sub(1);
        match (self.phase, feasible) {
            (Phase::Resting, _) => {}
            (Phase::Landing, None) => self.end(best),
            (Phase::Landing, Some(value)) => {
                self.value = value;
                self.enter(Phase::Probing);
            }
            (Phase::Probing, _) => {
                let side =
                    if source.is_multiple_of(2) { &mut *room.above } else { &mut *room.below };
                side.iter_mut()
                    .skip(source / 2)
                    .take(1)
                    .for_each(|cell| *cell = told.unwrap_or(R::INFINITY));
                if self.awaited == 0 && usize::from(self.given) >= 2 * room.at.len() {
                    self.aim(&mut room);
                }
            }
            (Phase::Striding, _) => {
                self.is_blocked |= told.is_some() && feasible.is_none();
                if !self.stride(feasible.unwrap_or(R::INFINITY)) {
                    self.arrive(&mut room, best);
                }
            }
        }
    }

    /// Turns the probes into slopes, learns from their change, and chooses a direction.
    fn aim(&mut self, room: &mut Room<'_, R>) {
        let sides = room.above.iter_mut().zip(room.below.iter_mut());
        for ((above, below), (slope, &unit)) in sides.zip(room.gradient.iter_mut().zip(&*room.at)) {
            let side = |value: R, is_above| match value.is_finite() {
                true => (self.probed(unit, is_above) - unit, value - self.value),
                false => (R::ZERO, R::ZERO),
            };
            let ((up, rise), (down, fall)) = (side(*above, true), side(*below, false));
            let found = (rise - fall) / (up - down);
            let is_held = if found > R::ZERO { unit == R::ZERO } else { unit == R::ONE };
            let found = if found.is_finite() && !is_held { found } else { R::ZERO };
            (*above, *slope) = (if found == R::ZERO { found } else { found - *slope }, found);
            *below = (rise / up - fall / down) / ((up - down) * R::HALF);
        }
        if self.has_curvature {
            update(room)
        } else {
            guess(room)
        }
        let rows = room.inverse.chunks(room.at.len().max(1)).zip(&*room.gradient);
        for (way, (row, &slope)) in room.way.iter_mut().zip(rows) {
            *way = if slope == R::ZERO { R::ZERO } else { -dot(row, room.gradient) };
        }
        self.slope = dot(room.gradient, room.way);
        self.step = R::ONE.lesser(R::of(LONGEST_STEP) / longest(room.way));
        (self.best_step, self.best_value) = (R::ZERO, self.value);
        (self.has_curvature, self.is_blocked) = (true, false);
        self.enter(Phase::Striding);
    }

    /// Takes the objective at the last step, and chooses the next; false if the search is over.
    fn stride(&mut self, value: R) -> bool {
        let (step, had_gain) = (self.step, self.best_step > R::ZERO);
        let bend = value - self.value - self.slope * step;
        let growth = if bend > R::ZERO { -self.slope * step * R::HALF / bend } else { R::MAX };
        let goes_on = if value < self.best_value {
            (self.best_step, self.best_value) = (step, value);
            self.step = step * growth.lesser(R::of(MOST_GROWTH));
            (growth - R::ONE).abs() > R::of(CLOSE_ENOUGH)
        } else {
            self.step = step * growth.within(R::of(0.1), R::HALF);
            !had_gain
        };
        goes_on && self.slope < R::ZERO && self.given < MOST_STRIDES.into()
    }

    /// Moves to the best point of the line search.
    fn arrive(&mut self, room: &mut Room<'_, R>, best: R) {
        for (unit, way) in room.at.iter_mut().zip(room.way.iter_mut()) {
            let reached = (*unit + self.best_step * *way).within(R::ZERO, R::ONE);
            (*way, *unit) = (reached - *unit, reached);
        }
        let has_gained = is_gain(self.value, self.best_value, R::of(LEAST_GAIN));
        self.setbacks =
            if has_gained && !self.is_blocked { 0 } else { self.setbacks.saturating_add(1) };
        let probe = if has_gained {
            longest(room.way) * R::of(PROBE_SHARE)
        } else {
            self.probe * R::of(PROBE_CUT)
        };
        let least = (R::EPSILON * R::of(LEAST_PROBE)).greater(self.probe * R::of(PROBE_CUT));
        self.probe = probe.within(least, R::of(FIRST_PROBE));
        self.has_curvature = self.setbacks < 2;
        self.value = self.best_value;
        if self.setbacks < MOST_SETBACKS { self.enter(Phase::Probing) } else { self.end(best) }
    }

    fn end(&mut self, best: R) {
        let has_led = is_gain(self.record, self.value, R::of(REAL_GAIN))
            && !is_gain(self.value, best, R::of(REAL_GAIN));
        self.fruitless =
            if has_led { 0 } else { self.fruitless.saturating_add(1).min(MOST_FRUITLESS) };
        let cost = R::from_u32(self.spent) * R::from_u32(self.fruitless.into());
        (self.rest, self.spent, self.record) = ((cost * R::of(REST)).to_u32(), 0, best);
        self.enter(Phase::Resting);
    }
}

/// Whether `new` is below `old` by more than a share of that.
fn is_gain<R: Real>(old: R, new: R, share: R) -> bool {
    new < old - old.abs() * share
}

fn longest<R: Real>(way: &[R]) -> R {
    way.iter().fold(R::ZERO, |longest, part| longest.greater(part.abs()))
}

/// Sets the inverse curvature from that along each variable, which `below` holds.
fn guess<R: Real>(room: &mut Room<'_, R>) {
    let (len, steepest) = (room.at.len(), longest(room.gradient));
    room.inverse.fill(R::ZERO);
    for (cell, bend) in room.inverse.iter_mut().step_by(len + 1).zip(&*room.below) {
        let inverse =
            R::ONE / steepest.greater(if bend.is_finite() { bend.abs() } else { R::ZERO });
        *cell = if inverse.is_finite() { inverse } else { R::ZERO };
    }
}

/// The BFGS update, for the step in `way` and the change of the slopes in `above`.
fn update<R: Real>(room: &mut Room<'_, R>) {
    let (len, bend) = (room.at.len().max(1), dot(room.way, room.above));
    for (image, row) in room.below.iter_mut().zip(room.inverse.chunks(len)) {
        *image = dot(row, room.above);
    }
    let stretch = (R::ONE + dot(room.above, room.below) / bend) / bend;
    if bend > R::ZERO && stretch.is_finite() {
        for ((row, &step), &image) in room.inverse.chunks_mut(len).zip(&*room.way).zip(&*room.below)
        {
            add_scaled(row, stretch * step - image / bend, room.way);
            add_scaled(row, -step / bend, room.below);
        }
    }
}
