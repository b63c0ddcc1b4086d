//! Algorithm 1, one candidate at a time.

use super::evidence::{Evidence, ROUNDINGS};
use super::grid::Grid;
use super::settings::{Order, Settings, entry};
use super::stopping_bound;
use crate::engine::{Context, Info, Method, Proposal, Unit};
use crate::error::Error;
use crate::numbers::{Random, Real};
use crate::problem::{Dominance, Outcome, Safety, Terms, compare};
use crate::storage::{Line, Shape, Sizes, state};

const PROBABILITY: f64 = 0.99;
const POPULATION: u32 = 200;
const TIE_ROUNDINGS: f64 = 32.0;
/// 2^32 over the golden ratio. Steps of this share of a circle scatter most evenly.
const GOLDEN: u64 = 0x9e37_79b9;
/// The forbidden points that one call passes over.
const MOST_SKIPPED: u32 = 4096;
/// The tags of a grid point, and of what the engine makes of a forbidden one.
const ON_GRID: u32 = 0;
const OFF_GRID: u32 = 1;
/// From here on, a grid point's tag also says its number.
const NUMBERED: u32 = 2;

state! {
    /// The state of a run of the epsilon method. Name it through [`Epsilon`](super::Epsilon).
    pub struct Search<R: Real, S: Sizes> {
        pub(super) grid: Grid<S>,
        pub(super) epsilon: Line<R, S::Objectives>,
        pub(super) has_epsilon: bool,
        pub(super) is_exhaustive: bool,
        pub(super) probability: R,
        pub(super) population: u32,
        pub(super) required_iterations: u32,
        tie_tolerance: R,
        /// The evaluations that the stopping rule asks for.
        planned: u32,
        asked: u32,
        pub(super) told: u32,
        /// The exhaustive order's latest point, and its step.
        number: u32,
        stride: u32,
        pub(super) evidence: Evidence<R, S>,
    }
}

impl<R: Real, S: Sizes> Search<R, S> {
    /// The first population, and one more for each iteration of the bound.
    fn plan_draws(&mut self, settings: &Settings<'_, R>) -> Result<(), Error> {
        self.probability = settings.probability.unwrap_or(R::of(PROBABILITY));
        self.population = settings.population.unwrap_or(POPULATION);
        let (size, probability) = (self.grid.size, self.probability.to_f64());
        let bound =
            stopping_bound(size.into(), 1.0 / f64::from(size), self.population, probability)?;
        let draws = bound.saturating_add(1).saturating_mul(self.population.into());
        let too_large = Error::GridTooLarge { points: size, exponent: 0 };
        self.planned = u32::try_from(draws).map_err(|_| too_large)?;
        self.required_iterations = bound as u32;
        Ok(())
    }

    /// A step that shares no factor with the grid's size comes back only after every point.
    fn plan_tour(&mut self, random: &mut Random) {
        let size = self.grid.size;
        let golden = ((u64::from(size) * GOLDEN) >> 32) as u32;
        self.stride = (golden..size).find(|&stride| are_coprime(stride, size)).unwrap_or(1);
        self.number = draw_below(size, random);
        (self.probability, self.planned, self.required_iterations) = (R::ONE, size, size);
    }

    fn next_number(&mut self, random: &mut Random) -> u32 {
        if !self.is_exhaustive {
            return draw_below(self.grid.size, random);
        }
        let to_wrap = self.grid.size - self.stride;
        self.number = self.number.checked_sub(to_wrap).unwrap_or_else(|| self.number + self.stride);
        self.number
    }

    /// Equation 20. Different points with the same objectives all count.
    fn take(
        &mut self,
        context: &mut Context<'_, R, S>,
        number: Option<u32>,
        point: &[R],
        outcome: Outcome<'_, R>,
    ) {
        let (score, evidence) = (outcome.score, &mut self.evidence);
        let (space, objectives) = ((context.problem.variables, &self.grid), score.objectives);
        evidence.has_failure |= score.is_failure() && number.is_some();
        if evidence.is_gathered
            && !score.is_failure()
            && evidence.take(space, number, point, objectives)
        {
            let archive = &*context.archive;
            for (index, member) in archive.scores().enumerate() {
                evidence.check(space, (point, score), (archive.point(index), member));
            }
        }
        context.archive.offer_by(point, score, |member, its_objectives| {
            if member == point {
                Dominance::Worse
            } else if evidence.are_tied(objectives, its_objectives, self.tie_tolerance) {
                Dominance::Neither
            } else {
                compare(objectives, its_objectives)
            }
        });
    }
}

fn are_coprime(mut a: u32, mut b: u32) -> bool {
    while let Some(remainder) = a.checked_rem(b) {
        (a, b) = (b, remainder);
    }
    a == 1
}

/// A draw from 64 bits. The bound needs equal chances, which 32 bits do not give on a large grid.
fn draw_below(bound: u32, random: &mut Random) -> u32 {
    let carry = u64::from(random.below(bound));
    ((u64::from(random.bits()) * u64::from(bound) + carry) >> 32) as u32
}

impl<R: Real, S: Sizes> Method for Search<R, S> {
    type Real = R;
    type Settings<'a> = Settings<'a, R>;
    type Sizes = S;

    const INFO: Info = Info {
        name: "epsilon",
        summary: "epsilon-efficient points of a grid, with a stated probability",
        runs_ahead: true,
        takes_start: false,
        takes_words: true,
        safety: Safety::Known,
    };

    const SNAPSHOT_VERSION: u16 = 2;

    fn size(_problem: &Terms<'_, R>, settings: &Settings<'_, R>, shape: &mut Shape) {
        shape.memory = settings.memory.unwrap_or(0) as usize;
    }

    fn start(
        &mut self,
        context: &mut Context<'_, R, S>,
        _shape: &Shape,
        settings: &Settings<'_, R>,
    ) -> Result<(), Error> {
        self.grid.lay(context.problem, settings)?;
        self.has_epsilon = settings.epsilon.is_some();
        if let Some(given) = settings.epsilon.filter(|_| !self.grid.is_complete) {
            for (objective, epsilon) in self.epsilon.iter_mut().enumerate() {
                *epsilon = entry(given, objective).unwrap_or(R::ZERO);
            }
        }
        self.evidence.start(context.problem, &self.grid, settings);
        // An exact front has no room for a tie beyond what rounding can hide.
        let roundings = R::of(if self.grid.is_complete { ROUNDINGS } else { TIE_ROUNDINGS });
        self.tie_tolerance = settings.tie_tolerance.unwrap_or(roundings * R::EPSILON);
        self.is_exhaustive = settings.order == Some(Order::Exhaustive);
        if self.is_exhaustive {
            self.plan_tour(context.random);
            return Ok(());
        }
        self.plan_draws(settings)
    }

    fn propose(&mut self, context: &mut Context<'_, R, S>, point: &mut Unit<R, S>) -> Proposal {
        // A budget is exact, and further draws only raise the probability.
        let draws_on = !self.is_exhaustive && context.progress.budget().is_some();
        for _ in 0..MOST_SKIPPED {
            if self.asked >= self.planned && !draws_on {
                return Proposal::Done;
            }
            let number = self.next_number(context.random);
            self.grid.point(context.problem.variables, number, point);
            self.asked = self.asked.saturating_add(1);
            if context.problem.rules.is_none_or(|rules| rules.allows(context.problem, point)) {
                return Proposal::Point(
                    number.checked_add(NUMBERED + 1).map_or(ON_GRID, |it| it - 1),
                );
            }
            // A point beyond a known safe limit is infeasible, and needs no evaluation to show it.
            self.told = self.told.saturating_add(1);
        }
        Proposal::Point(OFF_GRID)
    }

    fn accept(
        &mut self,
        context: &mut Context<'_, R, S>,
        tag: u32,
        point: &Unit<R, S>,
        outcome: Outcome<'_, R>,
    ) {
        if tag == OFF_GRID {
            return;
        }
        self.told = self.told.saturating_add(1);
        self.take(context, tag.checked_sub(NUMBERED), point, outcome);
    }

    fn accept_earlier(
        &mut self,
        context: &mut Context<'_, R, S>,
        point: &Unit<R, S>,
        outcome: Outcome<'_, R>,
    ) {
        if self.evidence.is_gathered {
            self.take(context, None, point, outcome);
        } else {
            context.archive.offer(point, outcome.score);
        }
    }

    fn planned_evaluations(&self) -> Option<u32> {
        Some(self.planned)
    }
}
