//! Osyczka's five scalarisations, each solved by a local search, as Coello and Christiansen use
//! them. That paper only names them; their formulas are recalled.

use crate::engine::{Context, Info, Method, Proposal, Unit, alias, settings};
use crate::error::Error;
use crate::numbers::{Random, Real};
use crate::parts::pool::Pool;
use crate::problem::{Outcome, Safety, Score, Terms};
use crate::storage::Const;
use crate::storage::{Shape, Sizes, state};
pub use crate::toolbox::aims::Scalarization;
use crate::toolbox::aims::{Aims, Goal, Limit, Stages, Turn};

const SAMPLES: u32 = 100;
const STEPS: u32 = 1000;
const EXPONENT: f64 = 2.0;
/// A step, as a share of each range, starts at the longest and begins again below the shortest.
const LONGEST_STEP: f64 = 0.5;
const SHORTEST_STEP: f64 = 1e-6;
/// With these factors, the step keeps its length when about one try in eight succeeds.
const GROWTH: f64 = 1.5;
const SHRINKAGE: f64 = 0.945;

alias! {
    /// Osyczka's system for `N` variables, `M` objectives and `C` constraints, with a front of `FRONT`
    /// points.
    ///
    /// It has room for `MEMORY` weight vectors, and by default uses that many.
    ///
    /// ```
    /// use unifront_core::{Osyczka, Objective::Minimize, Problem, Variable, osyczka};
    ///
    /// let problem = Problem::new([Variable::real(1.0, 4.0); 3], [Minimize; 2], []);
    /// let mut optimizer = Osyczka::<f32, 3, 2, 0, 32>::new();
    /// optimizer.start_with(&problem, 1, &osyczka::Settings::new().scalarization(osyczka::Scalarization::Minmax))?;
    /// # Ok::<(), unifront_core::Error>(())
    /// ```
    pub type Osyczka<MEMORY = 11> = Search<0, MEMORY>;
}

settings! {
    /// The parameters of [`Osyczka`].
    pub struct Settings {
        /// How the objectives become one.
        pub scalarization: Scalarization = "weighting-minmax", "`minmax`, `global-criterion`, `weighting-minmax`, `pure-weighting` or `normalized-weighting`", |_| true;
        /// The ideal vector, or targets, with the objectives' own signs.
        pub ideal: &'a [R] = "found by a search for each objective", "one number for each objective", |_| true;
        /// Weight vectors, one after another.
        pub weights: &'a [R] = "rows of a uniform array", "vectors of one number for each objective, none negative and not all zero", |_| true;
        /// Rows of the uniform array to take as weight vectors.
        pub directions: u32 = "11, or `memory` if that is given", "a whole number from 1 to 65521, without `weights`", |count| (1..=65_521).contains(&count);
        /// Room for weight vectors.
        memory: u32 = "as many as there are", "a whole number up to 65521", |room| room <= 65_521;
        /// The power of the deviations in the global criterion.
        pub exponent: R = "2", "a number from 1 to 100", |power| power >= R::ONE && power <= R::of(100.0);
        /// Random points that begin the first search; at most half of it.
        pub samples: u32 = "100", "a whole number", |_| true;
        /// Evaluations of each search.
        pub steps: u32 = "1000 without a budget", "a whole number from 1", |steps| steps > 0;
    }
}

impl<'a, R: Real> Settings<'a, R> {
    fn goal(&self) -> Goal<'a, R> {
        let Self { ideal, weights, directions, memory, .. } = *self;
        let scalarization = self.scalarization.unwrap_or(Scalarization::WeightingMinmax);
        let exponent = self.exponent.unwrap_or(R::of(EXPONENT));
        Goal { ideal, weights, directions, memory, scalarization, exponent, refuse: Self::refuse }
    }
}

state! {
    /// The state of a run. Name it through [`Osyczka`].
    pub struct Search<R: Real, S: Sizes> {
        aims: Aims<R, S>,
        stages: Stages,
        /// The best point of the current search.
        center: Pool<R, S, Const<1>>,
        step: R,
        samples: u32,
    }
}

impl<R: Real, S: Sizes> Search<R, S> {
    /// Begins a search at the front's best point for its aim.
    fn begin(&mut self, context: &Context<'_, R, S>) {
        self.step = R::of(LONGEST_STEP);
        match self.aims.origin(context.archive, self.stages.aim()) {
            Some(origin) => {
                self.center.store(0, context.archive.point(origin), context.archive.score(origin))
            }
            None => self.center.store(0, &[], Score { objectives: &[], violation: R::INFINITY }),
        }
    }

    /// Moves one variable of the centre, and each other one with even odds.
    fn try_step(&self, random: &mut Random, point: &mut [R]) {
        let surely = random.index(point.len());
        for (variable, (unit, &center)) in point.iter_mut().zip(self.center.point(0)).enumerate() {
            let moves = variable == surely || random.chance(R::HALF);
            *unit = if moves {
                center + self.step * (R::of(2.0) * random.unit() - R::ONE)
            } else {
                center
            };
        }
    }

    /// Takes a point that is no worse as the centre. The step grows after a gain, and else shrinks.
    fn learn(&mut self, point: &[R], score: Score<'_, R>) {
        let key = |score: Score<'_, R>| {
            (score.violation, self.aims.cost(self.stages.aim(), score.objectives))
        };
        let (new, held) = (key(score), key(self.center.score(0)));
        if new <= held {
            self.center.store(0, point, score);
        }
        self.step *= R::of(if new < held { GROWTH } else { SHRINKAGE });
        if self.step < R::of(SHORTEST_STEP) || self.step > R::of(LONGEST_STEP) {
            self.step = R::of(LONGEST_STEP);
        }
    }
}

impl<R: Real, S: Sizes> Method for Search<R, S> {
    type Real = R;
    type Settings<'a> = Settings<'a, R>;
    type Sizes = S;

    const INFO: Info = Info {
        name: "osyczka",
        summary: "Osyczka's five scalarisations, each solved by a local search",
        runs_ahead: true,
        takes_start: true,
        takes_words: false,
        safety: Safety::Known,
    };

    fn size(_problem: &Terms<'_, R>, settings: &Settings<'_, R>, shape: &mut Shape) {
        shape.memory = settings.goal().room(shape.objectives);
    }

    fn start(
        &mut self,
        context: &mut Context<'_, R, S>,
        _shape: &Shape,
        settings: &Settings<'_, R>,
    ) -> Result<(), Error> {
        self.samples = settings.samples.unwrap_or(SAMPLES);
        let length = Limit::new(settings.steps, STEPS);
        self.stages = self.aims.start(context.problem, &settings.goal(), length)?;
        Ok(())
    }

    fn propose(&mut self, context: &mut Context<'_, R, S>, point: &mut Unit<R, S>) -> Proposal {
        match self.stages.turn(context) {
            Turn::Wait => return Proposal::Wait,
            Turn::Done => return Proposal::Done,
            Turn::Begin => self.begin(context),
            Turn::Continue => {}
        }
        let is_sample = context.progress.asked < self.samples.min(self.stages.share() / 2)
            || self.center.score(0).is_failure();
        if is_sample {
            point.fill_with(|| context.random.unit());
        } else {
            self.try_step(context.random, point);
        }
        Proposal::Point(is_sample.into())
    }

    fn accept(
        &mut self,
        context: &mut Context<'_, R, S>,
        is_sample: u32,
        point: &Unit<R, S>,
        outcome: Outcome<'_, R>,
    ) {
        self.aims.offer(context.archive, point, outcome.score);
        self.learn(point, outcome.score);
        if is_sample != 0 {
            self.step = R::of(LONGEST_STEP);
        }
    }

    fn planned_evaluations(&self) -> Option<u32> {
        Some(self.stages.planned())
    }
}

#[cfg(test)]
mod tests;
