//! The first half of a thought: fitting each output's model, and finding the front by it.

use super::super::estimates::THINNING_MARGIN;
use super::super::trials::{Role, constraint};
use super::stage::Stage;
use super::workspace::{Given, Thought};
use crate::numbers::Real;
use crate::storage::Paired;

/// Steps on the likelihood for each trial, while the memory is far from full.
const MOST_PASSES: usize = 8;

impl<R: Real, S: Paired> Thought<R, S> {
    pub(super) fn survey(&mut self, given: &Given<'_, R, S>) {
        let (trials, (output, role)) = (&given.knowledge.trials, self.subject(given));
        if output >= trials.readings.len() {
            return self.go(Stage::Rank);
        }
        let (breadth, scratch) = (self.ground.metric.breadth, &mut self.process.factor.column);
        let read = self.fits.survey((output, role), trials, breadth, scratch);
        if read == 0 || role == Role::Known {
            self.output += 1;
            return;
        }
        (self.turn, self.turns) = (0, Self::afford(1, MOST_PASSES, read, trials.capacity()));
        self.go(Stage::Prepare);
    }

    pub(super) fn solve(&mut self, given: &Given<'_, R, S>) {
        self.process.factor.solve(self.process.read());
        if self.turn < self.turns {
            self.process.begin_slopes(self.subject(given).1, &given.knowledge.trials);
        }
        self.go(if self.turn < self.turns { Stage::Invert } else { Stage::Estimate });
    }

    pub(super) fn add_slopes(&mut self, given: &Given<'_, R, S>) {
        let (trials, subject) = (&given.knowledge.trials, self.subject(given));
        let Some(at) = self.next_item(self.process.read(), Stage::Prepare) else {
            // One reading says nothing of any slope.
            if self.process.read() > 1 {
                self.fits.climb(subject, trials, self.ground.metric.breadth, self.process.slopes());
            }
            self.turn += 1;
            return;
        };
        let deviation = self.process.add_slopes(at, trials);
        if let Some(cell) =
            self.estimates.deviations.row_mut(self.process.trial(at)).get_mut(subject.0)
        {
            *cell = deviation;
        }
    }

    pub(super) fn estimate(&mut self, given: &Given<'_, R, S>) {
        let (trials, output) = (&given.knowledge.trials, usize::from(self.output));
        let (ruler, limit) = (self.fits.ruler(output), constraint(given.context.problem, output));
        for at in 0..self.process.read() {
            let row = self.process.trial(at);
            let (reading, correction) =
                (trials.readings.at(output, row), self.process.correction(at, trials));
            if let Some(level) = self.estimates.levels.row_mut(row).get_mut(output) {
                *level = ruler.level(reading) + correction;
            } else if limit
                .is_some_and(|limit| limit.excess(ruler.moved(reading, correction)) > R::ZERO)
            {
                self.estimates.is_feasible.set(row, false);
            }
        }
        self.output += 1;
        self.go(Stage::Survey);
    }

    /// The points that the front may have. It leaves a third of the memory to the other trials.
    fn room(given: &Given<'_, R, S>) -> usize {
        given.context.archive.capacity().min(given.knowledge.trials.capacity() * 2 / 3)
    }

    pub(super) fn share(&mut self, given: &Given<'_, R, S>) {
        let len = self.estimates.front().len();
        let Some(at) = self.next_item(if len > Self::room(given) { len } else { 0 }, Stage::Thin)
        else {
            return;
        };
        if at == 0 {
            self.estimates.frame(&mut self.judge.volume, R::of(THINNING_MARGIN), R::ZERO);
        }
        self.process.factor.column.set(at, self.estimates.share(&mut self.judge.volume, at));
    }

    pub(super) fn thin(&mut self, given: &Given<'_, R, S>) {
        if self.estimates.front().len() > Self::room(given) {
            self.estimates.thin(&mut self.judge.volume, &mut self.process.factor.column);
        } else {
            self.go(Stage::Aim);
        }
    }
}
