//! The generations of section 3, one candidate at a time.

use super::individuals::{Individuals, MUTANT, Penalty};
use super::plan::Plan;
use super::regions::{draw_around, draw_near_front};
use super::settings::{MOST_NICHE_MOVES, Settings};
use super::variation::Variation;
use crate::engine::{Context, Info, Method, Proposal, Unit};
use crate::error::Error;
use crate::numbers::{Random, Real};
use crate::parts::uniform::Subspaces;
use crate::problem::{Outcome, Safety, Score, Terms};
use crate::storage::{Line, Shape, Sizes, state, state_enum};

const POPULATION: u32 = 200;
/// The side of a local search's box where a mutant and its member agree, in the unit cube.
const LEAST_SIDE: f64 = 1e-6;

state_enum! {
    /// Each step's outcomes are all told before the next begins.
    enum Step {
        InitialDesign,
        Offspring,
        LocalSearch,
    }
}

state! {
    /// The state of a UDEP run. Name it through [`Udep`](super::Udep).
    pub struct Search<R: Real, S: Sizes> {
        plan: Plan<R>,
        design: Subspaces<S>,
        variation: Variation<R, S>,
        individuals: Individuals<R, S>,
        /// The corner of the current local search's box that faces the member.
        corner: Line<R, S::Variables>,
        step: Step,
        /// The generation being bred, from 1; 0 during the initial design.
        generation: u32,
        sampled: u32,
        /// The next row of the initial design, and then the next member to breed or search from.
        place: u32,
        /// The next point of the current local search.
        level: u32,
        regional_left: u32,
    }
}

impl<R: Real, S: Sizes> Search<R, S> {
    /// The next point of the initial design, if this batch has room. A design smaller than the
    /// population is filled up at random.
    fn sample(&mut self, random: &mut Random, point: &mut [R]) -> Option<usize> {
        let row = self.place as usize;
        if row >= self.individuals.pool.rows() || self.sampled >= self.samples() {
            return None;
        }
        if self.sampled < self.design.samples() {
            self.design.sample(self.sampled, point);
        } else {
            point.iter_mut().for_each(|unit| *unit = random.unit());
        }
        (self.sampled, self.place) = (self.sampled + 1, self.place + 1);
        self.make_newcomer(row, random);
        Some(row)
    }

    fn samples(&self) -> u32 {
        self.design.samples().max(self.plan.population)
    }

    /// A point without a predecessor is young, and heads a random way.
    fn make_newcomer(&mut self, row: usize, random: &mut Random) {
        self.individuals.ages.set(row, 1);
        for sign in self.individuals.signs.row_mut(row) {
            *sign = if random.below(2) == 0 { -1 } else { 1 };
        }
    }

    /// The next offspring: from a region, by Rule 2, or at random where no member is left.
    fn breed(&mut self, context: &mut Context<'_, R, S>, point: &mut [R]) -> Option<usize> {
        let (plan, member, random) = (self.plan, self.place as usize, &mut *context.random);
        let (members, left) = (plan.members(), plan.population.checked_sub(self.place + 1)? + 1);
        let row = members + member;
        self.place += 1;
        let members_left = members.saturating_sub(member) as u32;
        let places_left = if self.regional_left > members_left { left } else { members_left };
        if random.below(places_left) < self.regional_left {
            self.regional_left -= 1;
            match context.archive.len() {
                0 => draw_around(self.individuals.pool.point(random.index(members)), random, point),
                _ => draw_near_front(context.archive, random, point),
            }
            self.make_newcomer(row, random);
        } else {
            if member < members {
                self.variation.mutate(&plan, &mut self.individuals, member, random, point);
                self.individuals.ages.set(row, MUTANT);
            } else {
                point.iter_mut().for_each(|unit| *unit = random.unit());
                self.make_newcomer(row, random);
            }
            let earlier = (members..row).map(|row| self.individuals.pool.point(row));
            self.variation.leave_niche(&plan, earlier, random, point);
        }
        // Later offspring keep away from it, whether or not its outcome has come.
        context.problem.snap(point);
        self.individuals.pool.store(row, point, Score { objectives: &[], violation: R::INFINITY });
        Some(row)
    }

    /// The next point of a uniform design on the box between a member and its worse mutant.
    fn search_locally(&mut self, point: &mut [R]) -> Option<usize> {
        let (plan, individuals) = (&self.plan, &mut self.individuals);
        if self.level == 0 {
            let mut left = self.place as usize..plan.members();
            let member = left.find(|&member| individuals.has_worse_mutant(plan, member))?;
            self.place = member as u32;
            let pool = &individuals.pool;
            let ends = pool.point(plan.members() + member).iter().zip(pool.point(member));
            for (corner, (&mutant, &held)) in self.corner.iter_mut().zip(ends) {
                *corner = if mutant == held { held + R::of(LEAST_SIDE) } else { mutant };
            }
        }
        let member = self.place as usize;
        let held = individuals.pool.point(member);
        plan.local_levels.between(self.level, held, &self.corner, |_| true, point);
        self.level += 1;
        if self.level == plan.local_levels.levels() {
            (self.level, self.place) = (0, self.place + 1);
        }
        Some(member)
    }

    fn end_step(&mut self, problem: &Terms<'_, R>) {
        let rows = match self.step {
            Step::InitialDesign => self.place as usize,
            Step::Offspring => return (self.step, self.place) = (Step::LocalSearch, 0),
            Step::LocalSearch => self.individuals.settle(&self.plan),
        };
        if self.sampled < self.samples() {
            self.place = self.plan.members() as u32;
        } else {
            self.generation = self.generation.saturating_add(1);
            (self.step, self.place, self.regional_left) = (Step::Offspring, 0, self.plan.regional);
        }
        self.individuals
            .select(rows, &Penalty::new(&self.plan, problem.constraints, self.generation));
    }
}

impl<R: Real, S: Sizes> Method for Search<R, S> {
    type Real = R;
    type Settings<'a> = Settings<'a, R>;
    type Sizes = S;

    const INFO: Info = Info {
        name: "udep",
        summary: "Zhang, Bourcerie and Ferrier's uniform-design evolutionary programming",
        runs_ahead: true,
        takes_start: true,
        takes_words: false,
        safety: Safety::Known,
    };

    fn size(_problem: &Terms<'_, R>, settings: &Settings<'_, R>, shape: &mut Shape) {
        shape.population = settings.population.unwrap_or(POPULATION) as usize;
        // A wrong setting is reported by `start`.
        let roomy = Plan::new::<S>(shape, settings).map_or(0, |plan| {
            (plan.subspaces * plan.initial_levels.levels()).max(2 * plan.population)
        });
        shape.memory = (settings.memory.unwrap_or(roomy) as usize).min(Shape::LARGEST);
    }

    fn start(
        &mut self,
        context: &mut Context<'_, R, S>,
        shape: &Shape,
        settings: &Settings<'_, R>,
    ) -> Result<(), Error> {
        self.plan = Plan::new::<S>(shape, settings)?;
        Error::require("memory", shape.memory, 2 * shape.population)?;
        let variables = context.problem.variables;
        self.design.divide(variables, self.plan.subspaces, self.plan.initial_levels);
        self.variation.measure(variables, &self.design, self.plan.gamma);
        Ok(())
    }

    fn propose(&mut self, context: &mut Context<'_, R, S>, point: &mut Unit<R, S>) -> Proposal {
        // Only the local search can have no point to give, so three rounds are enough.
        for _ in 0..3 {
            if self.plan.generations.exclude(self.generation, context.progress.budget().is_some()) {
                break;
            }
            let tag = match self.step {
                Step::InitialDesign => self.sample(context.random, point),
                Step::Offspring => self.breed(context, point),
                Step::LocalSearch => self.search_locally(point),
            };
            if let Some(tag) = tag {
                return Proposal::Point(tag as u32);
            }
            if !context.pending.is_empty() {
                return Proposal::Wait;
            }
            self.end_step(context.problem);
        }
        Proposal::Done
    }

    fn accept(
        &mut self,
        context: &mut Context<'_, R, S>,
        tag: u32,
        point: &Unit<R, S>,
        outcome: Outcome<'_, R>,
    ) {
        let penalty = Penalty::new(&self.plan, context.problem.constraints, self.generation);
        if self.step == Step::LocalSearch {
            self.individuals.store_if_fitter(tag as usize, point, outcome, &penalty);
        } else {
            self.individuals.store(tag as usize, point, outcome, &penalty);
        }
        context.archive.offer(point, outcome.score);
    }

    /// Most mutants are worse than their members, and cost a local search.
    fn is_sound(&self, _context: &Context<'_, R, S>) -> bool {
        let (plan, room) = (&self.plan, self.individuals.pool.rows() as u32);
        (plan.directions.levels()..=room / 2).contains(&plan.population)
            && plan.niche_moves <= MOST_NICHE_MOVES
            && self.place <= room
    }

    fn planned_evaluations(&self) -> Option<u32> {
        let mutants = (self.plan.members() as u32).saturating_sub(self.plan.regional);
        let searched = mutants * self.plan.local_levels.levels();
        Some(self.plan.generations.evaluations(self.samples(), self.plan.population + searched))
    }
}
