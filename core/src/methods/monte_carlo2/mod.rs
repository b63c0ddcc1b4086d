//! Monte Carlo method 2 of the MOSES toolbox: one random sample, whose Pareto set holds the
//! min-max point. Coello and Christiansen only name it; the rest is recalled.

use crate::engine::{Context, Info, Method, Proposal, Unit, alias, settings};
use crate::error::Error;
use crate::numbers::Real;
use crate::problem::{Outcome, Safety};
use crate::storage::{Shape, Sizes, state};
use crate::toolbox::aims::{Ideal, Limit};

const SAMPLES: u32 = 100;

alias! {
    /// Monte Carlo method 2 for `N` variables, `M` objectives and `C` constraints, with a front of
    /// `FRONT` points. Up to `PENDING` candidates may be outstanding.
    ///
    /// ```
    /// use unifront_core::{MonteCarlo2, Objective::Minimize, Problem, Variable, monte_carlo2};
    ///
    /// let problem = Problem::new([Variable::real(1.0, 4.0); 3], [Minimize; 2], []);
    /// let mut optimizer = MonteCarlo2::<f32, 3, 2, 0, 32>::new();
    /// optimizer.start_with(&problem, 1, &monte_carlo2::Settings::new().samples(50))?;
    /// # Ok::<(), unifront_core::Error>(())
    /// ```
    pub type MonteCarlo2 = Search<0, 0>;
}

settings! {
    /// The parameters of [`MonteCarlo2`].
    pub struct Settings {
        /// The ideal vector, or targets, with the objectives' own signs.
        pub ideal: &'a [R] = "the best values so far", "one number for each objective", |_| true;
        /// Points in the sample.
        pub samples: u32 = "100 without a budget", "a whole number from 1", |samples| samples > 0;
    }
}

state! {
    /// The state of a run. Name it through [`MonteCarlo2`].
    pub struct Search<R: Real, S: Sizes> {
        ideal: Ideal<R, S>,
        limit: Limit,
    }
}

impl<R: Real, S: Sizes> Method for Search<R, S> {
    type Real = R;
    type Settings<'a> = Settings<'a, R>;
    type Sizes = S;

    const INFO: Info = Info {
        name: "monte-carlo2",
        summary: "random search that keeps the Pareto set",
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
        self.limit = Limit::new(settings.samples, SAMPLES);
        self.ideal
            .start(context.problem, settings.ideal)
            .then_some(())
            .ok_or(Settings::<R>::refuse("ideal"))
    }

    fn propose(&mut self, context: &mut Context<'_, R, S>, point: &mut Unit<R, S>) -> Proposal {
        if self.limit.is_reached(context.progress) {
            return Proposal::Done;
        }
        point.fill_with(|| context.random.unit());
        Proposal::Point(0)
    }

    fn accept(
        &mut self,
        context: &mut Context<'_, R, S>,
        _tag: u32,
        point: &Unit<R, S>,
        outcome: Outcome<'_, R>,
    ) {
        self.ideal.offer_unweighted(context.archive, point, outcome.score);
    }

    fn planned_evaluations(&self) -> Option<u32> {
        Some(self.limit.evaluations())
    }
}

#[cfg(test)]
mod tests;
