//! Monte Carlo method 1 of the MOSES toolbox: one random sample for the ideal vector, and another
//! for the min-max point. Coello and Christiansen only name it; the rest is recalled.

use crate::engine::{Context, Info, Method, Proposal, Unit, alias, settings};
use crate::error::Error;
use crate::numbers::Real;
use crate::problem::{Outcome, Safety};
use crate::storage::{Shape, Sizes, state};
use crate::toolbox::aims::{Aim, Ideal, Limit, Stages, Turn};

const SAMPLES: u32 = 100;

alias! {
    /// Monte Carlo method 1 for `N` variables, `M` objectives and `C` constraints, with a front of
    /// `FRONT` points. Up to `PENDING` candidates may be outstanding.
    ///
    /// Only points that improve the ideal vector or the min-max point reach its front.
    ///
    /// ```
    /// use unifront_core::{MonteCarlo1, Objective::Minimize, Problem, Variable, monte_carlo1};
    ///
    /// let problem = Problem::new([Variable::real(1.0, 4.0); 3], [Minimize; 2], []);
    /// let mut optimizer = MonteCarlo1::<f32, 3, 2, 0, 32>::new();
    /// optimizer.start_with(&problem, 1, &monte_carlo1::Settings::new().samples(50))?;
    /// # Ok::<(), unifront_core::Error>(())
    /// ```
    pub type MonteCarlo1 = Search<0, 0>;
}

settings! {
    /// The parameters of [`MonteCarlo1`].
    pub struct Settings {
        /// The ideal vector, or targets, with the objectives' own signs.
        pub ideal: &'a [R] = "found by the first sample", "one number for each objective", |_| true;
        /// Points in each of the two samples.
        pub samples: u32 = "100 without a budget", "a whole number from 1", |samples| samples > 0;
    }
}

state! {
    /// The state of a run. Name it through [`MonteCarlo1`].
    pub struct Search<R: Real, S: Sizes> {
        ideal: Ideal<R, S>,
        stages: Stages,
    }
}

impl<R: Real, S: Sizes> Method for Search<R, S> {
    type Real = R;
    type Settings<'a> = Settings<'a, R>;
    type Sizes = S;

    const INFO: Info = Info {
        name: "monte-carlo1",
        summary: "random search for the ideal vector, and then for the min-max point",
        runs_ahead: true,
        takes_start: true,
        takes_words: true,
        safety: Safety::Known,
    };

    fn start(
        &mut self,
        context: &mut Context<'_, R, S>,
        _shape: &Shape,
        settings: &Settings<'_, R>,
    ) -> Result<(), Error> {
        // One sample serves all the objectives.
        let first_samples = usize::from(settings.ideal.is_none());
        self.stages = Stages::new(first_samples, 1, Limit::new(settings.samples, SAMPLES));
        self.ideal
            .start(context.problem, settings.ideal)
            .then_some(())
            .ok_or(Settings::<R>::refuse("ideal"))
    }

    fn propose(&mut self, context: &mut Context<'_, R, S>, point: &mut Unit<R, S>) -> Proposal {
        match self.stages.turn(context) {
            Turn::Wait => Proposal::Wait,
            Turn::Done => Proposal::Done,
            Turn::Begin | Turn::Continue => {
                point.fill_with(|| context.random.unit());
                Proposal::Point(0)
            }
        }
    }

    fn accept(
        &mut self,
        context: &mut Context<'_, R, S>,
        _tag: u32,
        point: &Unit<R, S>,
        outcome: Outcome<'_, R>,
    ) {
        let score = outcome.score;
        let is_record = match self.stages.aim() {
            Aim::Objective(_) => self.ideal.is_beaten_by(score),
            Aim::Compromise(_) => {
                let cost = self.ideal.largest(score.objectives);
                let mut rivals = context.archive.scores().filter(|member| member.is_feasible());
                rivals.all(|member| cost < self.ideal.largest(member.objectives))
            }
        };
        if is_record || !score.is_feasible() {
            self.ideal.offer_unweighted(context.archive, point, score);
        }
    }

    fn planned_evaluations(&self) -> Option<u32> {
        Some(self.stages.planned())
    }
}

#[cfg(test)]
mod tests;
