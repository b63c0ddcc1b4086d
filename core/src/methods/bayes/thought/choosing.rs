//! The second half of a thought: rounds of candidates, each bred from the best of the last.

use super::super::judge::weigh_constraint;
use super::super::pool::{ELITE, POOL, Rank, Stepper, Worth};
use super::super::trials::{Role, Scatter, Status, constraint};
use super::super::tuning::{
    BOLD_HOPE, BOLD_SHARE, EARLY_CAUTION, EARLY_HOPE, EDGE, FAR_MARGIN, FAR_SHARE, MARGIN,
    OFF_FRONT, POLISH, SETTLING, SURPRISE_GAIN, TOWARDS_WORST,
};
use super::stage::Stage;
use super::workspace::{Given, Thought};
use crate::numbers::Real;
use crate::storage::{Paired, State};

/// Attempts at a candidate that may be tried, before its place in the round stays empty.
const ATTEMPTS: usize = 3;
/// The rounds of a search for the next step towards a goal.
const WALKING_ROUNDS: u8 = 2;

/// Whether the trial `id` is among a share of the trials that is spread evenly by `stride`.
fn is_among(id: u32, stride: u32, share: f64) -> bool {
    id.wrapping_mul(stride) < (share * 4_294_967_296.0) as u32
}

impl<R: Real, S: Paired> Thought<R, S> {
    /// Sets what this trial is after, and begins its rounds.
    pub(super) fn aim(&mut self, given: &Given<'_, R, S>) {
        let (problem, knowledge, trials) =
            (given.context.problem, given.knowledge, &given.knowledge.trials);
        let (read, variables) = (trials.count(Status::Read), self.goal.len());
        let is_exact = trials.scatter == Scatter::Exact;
        let settling = if is_exact { R::of(SETTLING[1]) } else { R::of(SETTLING[0]) };
        let age = R::from_u32(self.asked) / settling;
        let (margin, towards_worst) = match is_among(self.asked, 0x9e37_79b9, FAR_SHARE) {
            true => (R::of(FAR_MARGIN), R::of(TOWARDS_WORST)),
            false => (R::of(MARGIN[1]) + R::of(MARGIN[0]) / (R::ONE + age * age), R::ZERO),
        };
        self.estimates.frame(&mut self.judge.volume, margin, towards_worst);
        if self.is_given {
            return self.go(Stage::Forget);
        }
        self.is_bold = is_among(self.asked, 0x6a09_e667, BOLD_SHARE);
        self.judge.hope = (R::ONE + R::of(EARLY_HOPE) / R::from_len(read.max(1)))
            * if self.is_bold { R::of(BOLD_HOPE) } else { R::ONE };
        for (objective, noise) in self.judge.noises.iter_mut().enumerate() {
            *noise = self.fits.noise(objective, trials.scatter);
            // With one objective there is nothing to gain but a new best.
            let range = if is_exact && problem.objectives.len() > 1 {
                self.judge.volume.ranges.at(objective)
            } else {
                R::ZERO
            };
            self.judge
                .edges
                .set(objective, noise.root() * R::of(EDGE[0]) + range * margin * R::of(EDGE[1]));
        }
        self.goal.assign(&knowledge.goal);
        let is_walking = knowledge.has_goal && self.ground.steps_to(&self.goal) > R::ONE;
        let least = 2 + variables.min(24);
        self.begin_rounds(is_walking, Self::afford(least, 2 * least + 2, read, trials.capacity()));
    }

    fn begin_rounds(&mut self, is_walking: bool, rounds: u8) {
        self.is_walking = is_walking;
        (self.turn, self.turns) = (0, if is_walking { WALKING_ROUNDS } else { rounds });
        self.pool.forget_elite();
        self.go(Stage::Breed);
    }

    /// The place in the pool of the next new candidate. After the last, it goes on to `then`.
    fn next_candidate(&mut self, then: Stage) -> Option<usize> {
        self.next_item(POOL - ELITE, then).map(|item| ELITE + item)
    }

    pub(super) fn breed(&mut self, given: &Given<'_, R, S>) {
        let Some(at) = self.next_candidate(Stage::Recall) else {
            self.output = given.knowledge.trials.readings.len() as u16;
            return;
        };
        self.pool.worths.set(at, Worth::ZERO);
        for attempt in 0..ATTEMPTS {
            let is_former = attempt == 0 && self.recall_former(at, given);
            if !is_former {
                self.make(at, attempt, given);
                self.mend(at, attempt + 1 == ATTEMPTS, given);
            }
            if let Some(worth) = self.screen(at, is_former, given) {
                return self.pool.worths.set(at, worth);
            }
        }
    }

    /// Makes half the first round's candidates the points that wait to be measured again.
    fn recall_former(&mut self, at: usize, given: &Given<'_, R, S>) -> bool {
        let trials = &given.knowledge.trials;
        let count = trials.count(Status::Former);
        if self.turn > 0 || self.is_walking || at - ELITE >= count.min(POOL / 2) {
            return false;
        }
        let mut rows =
            (0..trials.capacity()).filter(|&row| trials.rows.at(row).status == Status::Former);
        let turn = at as u32 + (self.asked & 0xffff) * (POOL / 2) as u32;
        let row = turn.checked_rem(count as u32).and_then(|place| rows.nth(place as usize));
        row.inspect(|&row| self.pool.points.assign(at, trials.points.row(row))).is_some()
    }

    fn make(&mut self, at: usize, attempt: usize, given: &Given<'_, R, S>) {
        let (problem, pool) = (given.context.problem, &mut self.pool);
        let stepper = &mut Stepper {
            variables: problem.variables,
            ground: &self.ground,
            random: &mut self.random,
            is_confined: self.is_walking,
        };
        let progress = R::from_u32(self.turn.into()) / R::from_u32(self.turns.into());
        let has_goal = self.is_walking || given.knowledge.has_goal;
        if has_goal && self.turn == 0 && at == ELITE && attempt == 0 {
            pool.points.assign(at, &self.goal);
            return stepper.step(pool.points.row_mut(at), R::ZERO);
        }
        if !(stepper.random.chance(progress * R::of(POLISH)) && pool.polish(at, stepper)) {
            let off_front = if self.is_bold { R::of(OFF_FRONT[1]) } else { R::of(OFF_FRONT[0]) };
            let is_off = self.estimates.best().is_empty() || stepper.random.chance(off_front);
            let parents = if is_off { self.ground.anchors() } else { self.estimates.best() };
            // The last attempt looks anywhere, which finds the last designs of a small space.
            let is_anywhere = attempt + 1 == ATTEMPTS && !self.ground.is_safe;
            pool.vary(
                at,
                if is_anywhere { &[] } else { parents },
                &given.knowledge.trials,
                stepper,
            );
        }
    }

    /// No step lands on an equality, so a candidate is moved there. Limits are left to chance,
    /// which is cheaper, until the last attempt.
    fn mend(&mut self, at: usize, is_last: bool, given: &Given<'_, R, S>) {
        let problem = given.context.problem;
        let is_due = is_last || problem.constraints.iter().any(|limit| limit.is_equality());
        if let Some(rules) = problem.rules.filter(|_| is_due) {
            let scratch = &mut self.process.length_slopes;
            rules.mend(problem, self.pool.points.row_mut(at), scratch, &mut self.random);
        }
    }

    /// What a candidate is worth before any model is asked, unless it may not be tried.
    fn screen(&mut self, at: usize, is_former: bool, given: &Given<'_, R, S>) -> Option<Worth<R>> {
        let (problem, point) = (given.context.problem, self.pool.points.row(at));
        let steps = self.ground.steps_to(point);
        if self.pool.repeats_elite(at) || (self.is_walking && steps > R::ONE) {
            return None;
        }
        let success = self.ground.admits(point, &given.knowledge.trials, is_former)?;
        let mut missed = R::ZERO;
        for (index, limit) in problem.constraints.iter().enumerate() {
            let residual = problem.rules.and_then(|rules| rules.residual(problem, index, point));
            let excess = residual.map_or(R::ZERO, |residual| limit.excess(residual));
            if excess > R::ZERO {
                if limit.is_safe() {
                    return None;
                }
                let scale = self.fits.ruler(problem.objectives.len() + index).scale;
                missed += (excess / scale).greater(R::EPSILON);
            }
        }
        Some(match missed > R::ZERO && !self.is_walking {
            true => Worth { rank: Rank::Infeasible, value: -missed },
            false => Worth {
                rank: if is_former { Rank::Former } else { Rank::Ahead },
                value: success / steps,
            },
        })
    }

    /// Turns to the next output that has a model. The limits come first, since a candidate that
    /// is risky needs no other forecast.
    pub(super) fn recall(&mut self, given: &Given<'_, R, S>) {
        let Some(output) = self.output.checked_sub(1) else { return self.go(Stage::Judge) };
        self.output = output;
        let (trials, (output, role)) = (&given.knowledge.trials, self.subject(given));
        if role != Role::Known
            && (0..trials.capacity()).any(|row| trials.reading(output, row).is_some())
        {
            self.open_process(given);
            self.go(Stage::Refactor);
        } else {
            self.pool.forecasts.row_mut(output).fill(State::ZERO);
        }
    }

    pub(super) fn forecast(&mut self, given: &Given<'_, R, S>) {
        let Some(at) = self.next_candidate(Stage::Recall) else { return };
        let ((output, role), mut worth) = (self.subject(given), self.pool.worths.at(at));
        if worth.rank == Rank::Barred || (worth.rank == Rank::Risky && role != Role::SafeLimit) {
            return;
        }
        let forecast = self.process.forecast(self.pool.points.row(at), &given.knowledge.trials);
        self.pool.forecasts.set(output, at, forecast);
        if let Some((limit, fit)) =
            constraint(given.context.problem, output).zip(self.fits.outputs.row(output).first())
        {
            let caution = (role == Role::SafeLimit).then(|| {
                let doubt = R::ONE + R::of(SURPRISE_GAIN) * R::ZERO.greater(fit.surprise - R::ONE);
                let youth = R::ONE + R::of(EARLY_CAUTION) / R::from_len(self.process.read());
                given.knowledge.caution * youth * doubt.root()
            });
            weigh_constraint(&mut worth, (limit, fit.ruler, self.process.warp), forecast, caution);
            self.pool.worths.set(at, worth);
        }
    }

    pub(super) fn judge(&mut self, given: &Given<'_, R, S>) {
        let Some(at) = self.next_candidate(Stage::Choose) else { return };
        let (trials, point) = (&given.knowledge.trials, self.pool.points.row(at));
        let mut worth = self.pool.worths.at(at);
        if worth.rank == Rank::Ahead {
            if self.is_walking {
                worth.value = -self.ground.metric.square(point, &self.goal);
            } else if trials.count(Status::Read) < 2 {
                worth.value *=
                    self.ground.nearest(point, trials).any.lesser(R::from_len(point.len()));
            } else if !self.estimates.best().is_empty() {
                worth = self.judge.weigh_gain(at, &self.pool, &self.estimates);
            }
        }
        self.pool.worths.set(at, worth);
        self.pool.promote(at);
    }

    /// Ends a round. After the last, it takes the best candidate, or sets out for it.
    pub(super) fn choose(&mut self, given: &Given<'_, R, S>) {
        self.turn += 1;
        let best = self.pool.worths.at(0);
        if self.turn < self.turns && best.rank != Rank::Former {
            return self.go(Stage::Breed);
        }
        if !best.may_be_tried() {
            return self.retreat(given);
        }
        let point = self.pool.points.row(0);
        if self.is_walking {
            // A walk that gets no nearer has met a limit, and the next trial looks about again.
            let (metric, last) = (&self.ground.metric, given.context.last_point().unwrap_or(point));
            let gained = metric.square(last, &self.goal) - metric.square(point, &self.goal);
            self.is_walking = gained > metric.square(last, point) * R::HALF;
        } else if self.ground.steps_to(point) > R::ONE {
            self.goal.assign(point);
            return self.begin_rounds(true, 0);
        }
        self.has_forecast = true;
        self.go(Stage::Forget);
    }

    /// With nothing new to try, it repeats the trial that has the fewest readings among those that
    /// kept the safe limits and are nearest to hand. That narrows the doubt around it.
    fn retreat(&mut self, given: &Given<'_, R, S>) {
        let trials = &given.knowledge.trials;
        self.pool.points.assign(0, &trials.start);
        let mut least = R::MAX;
        for row in self.ground.anchors().iter().map(|&row| usize::from(row)) {
            let point = trials.points.row(row);
            let cost = self.ground.steps_to(point) * R::of(1e6)
                + R::from_u32(u32::from(!self.estimates.is_feasible.at(row)) * 256)
                + R::from_u32(trials.rows.at(row).count.into());
            if cost < least && trials.find(Status::Outstanding, point).is_none() {
                least = cost;
                self.pool.points.assign(0, point);
            }
        }
        self.is_walking = false;
        let can_wait = !given.context.pending.is_empty();
        self.go(if least == R::MAX && can_wait { Stage::Wait } else { Stage::Forget });
    }
}
