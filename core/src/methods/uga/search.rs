//! The algorithm of section III-E, one candidate at a time.

use super::Settings;
use super::plan::Plan;
use crate::engine::{Context, Info, Method, Proposal, Unit};
use crate::error::Error;
use crate::numbers::{Random, Real};
use crate::parts::pool::Pool;
use crate::parts::uniform::Subspaces;
use crate::parts::weighted::WeightedSum;
use crate::problem::{Outcome, Safety, Terms};
use crate::storage::{Line, Shape, Sizes, state};

const POPULATION: u32 = 200;

state! {
    /// The state of a UGA run. Name it through [`Uga`](super::Uga).
    pub struct Search<R: Real, S: Sizes> {
        plan: Plan<R>,
        design: Subspaces<S>,
        /// The members, and below them the points that the next selection will add.
        pool: Pool<R, S, S::Memory>,
        fitness: WeightedSum<R, S>,
        /// Where a new group of variables begins in the current crossover.
        cuts: Line<bool, S::Variables>,
        parents: [u16; 2],
        members: u32,
        /// Rows that are members or were given to a candidate.
        rows: u32,
        sampled: u32,
        /// The generation being bred, from 1; 0 during the initial design.
        generation: u32,
        /// Crossover offspring, and then members considered for mutation, in this generation.
        step: u32,
        stalled: u32,
    }
}

impl<R: Real, S: Sizes> Search<R, S> {
    fn has_room(&self) -> bool {
        (self.rows as usize) < self.pool.rows()
    }

    /// Writes the next point of the current batch; false if the batch is complete.
    fn next_point(&mut self, random: &mut Random, point: &mut [R]) -> bool {
        if !self.has_room() {
            return false;
        }
        if self.generation == 0 {
            let is_left = self.sampled < self.design.samples();
            if is_left {
                self.design.sample(self.sampled, point);
                self.sampled += 1;
            }
            return is_left;
        }
        if self.step < self.plan.crossover_offspring() {
            self.cross(random, point);
            return true;
        }
        self.mutate(random, point)
    }

    /// Algorithm 3, on the best member of a direction and another at random.
    fn cross(&mut self, random: &mut Random, point: &mut [R]) {
        let offspring = self.plan.crossover.levels().max(1);
        let (direction, row) = (self.step / offspring, self.step % offspring);
        self.step += 1;
        if row == 0 {
            let members = self.members as usize;
            self.fitness.aim(self.plan.directions, direction);
            let best = self.fitness.best(&self.pool, 0..members);
            self.parents = [best as u16, random.other_index(members, best) as u16];
            self.draw_cuts(random);
        }
        let [a, b] = self.parents.map(|parent| self.pool.point(parent.into()));
        self.plan.crossover.between(row, a, b, |variable| self.cuts.at(variable), point);
    }

    /// Chooses F - 1 of the gaps between variables, each set as likely as any other.
    fn draw_cuts(&mut self, random: &mut Random) {
        let (mut wanted, variables) = (self.plan.groups.saturating_sub(1), self.cuts.len());
        for (variable, cut) in self.cuts.iter_mut().enumerate().skip(1) {
            *cut = random.below((variables - variable) as u32) < wanted;
            wanted -= u32::from(*cut);
        }
    }

    /// Copies the next member that is drawn for mutation, with one variable drawn anew.
    fn mutate(&mut self, random: &mut Random, point: &mut [R]) -> bool {
        for member in self.step - self.plan.crossover_offspring()..self.members {
            self.step += 1;
            if random.chance(self.plan.mutation) {
                let changed = random.index(point.len());
                for (variable, (unit, &kept)) in
                    point.iter_mut().zip(self.pool.point(member as usize)).enumerate()
                {
                    *unit = if variable == changed { random.unit() } else { kept };
                }
                return true;
            }
        }
        false
    }

    /// Selects the members from all rows, and begins the next batch.
    fn select(&mut self) {
        let rows = self.rows as usize;
        self.fitness.normalize(&self.pool, rows);
        if self.generation > 0 {
            self.stalled =
                if self.offspring_improve() { 0 } else { self.stalled.saturating_add(1) };
        }
        let directions =
            if self.generation == 0 { self.plan.initial_directions } else { self.plan.directions };
        self.members = self.rows.min(self.plan.population);
        self.fitness.select(&mut self.pool, rows, self.members as usize, directions);
        self.fitness.normalize(&self.pool, self.members as usize);
        (self.rows, self.step) = (self.members, 0);
        if self.sampled == self.design.samples() {
            self.generation = self.generation.saturating_add(1);
        }
    }

    fn offspring_improve(&mut self) -> bool {
        (0..self.plan.directions.levels()).any(|direction| {
            self.fitness.aim(self.plan.directions, direction);
            self.fitness.best(&self.pool, 0..self.rows as usize) >= self.members as usize
        })
    }

    fn is_done(&self, has_budget: bool) -> bool {
        self.plan.generations.exclude(self.generation, has_budget)
            || self.stalled >= self.plan.stall
    }
}

impl<R: Real, S: Sizes> Method for Search<R, S> {
    type Real = R;
    type Settings<'a> = Settings<'a, R>;
    type Sizes = S;

    const INFO: Info = Info {
        name: "uga",
        summary: "Leung and Wang's uniform-design genetic algorithm",
        runs_ahead: true,
        takes_start: true,
        takes_words: false,
        safety: Safety::Known,
    };

    fn size(_problem: &Terms<'_, R>, settings: &Settings<'_, R>, shape: &mut Shape) {
        shape.population = settings.population.unwrap_or(POPULATION) as usize;
        // A wrong setting is reported by `start`.
        let roomy = Plan::new::<S>(shape, settings).map_or(0, |plan| {
            let samples = plan.subspaces * plan.initial_levels.levels();
            samples.max(plan.crossover_offspring().saturating_add(2 * plan.population))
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
        Error::require("population", shape.population, 2)?;
        let offspring = self.plan.crossover_offspring() as usize;
        Error::require("memory", shape.memory, offspring.saturating_add(shape.population + 1))?;
        self.design.divide(
            context.problem.variables,
            self.plan.subspaces,
            self.plan.initial_levels,
        );
        Ok(())
    }

    fn propose(&mut self, context: &mut Context<'_, R, S>, point: &mut Unit<R, S>) -> Proposal {
        // After a selection there is always room and a point to give, so two rounds are enough.
        for _ in 0..2 {
            if self.is_done(context.progress.budget().is_some()) {
                break;
            }
            if self.next_point(context.random, point) {
                self.rows += 1;
                return Proposal::Point(self.rows - 1);
            }
            if !context.pending.is_empty() {
                return Proposal::Wait;
            }
            self.select();
        }
        Proposal::Done
    }

    fn accept(
        &mut self,
        context: &mut Context<'_, R, S>,
        row: u32,
        point: &Unit<R, S>,
        outcome: Outcome<'_, R>,
    ) {
        self.pool.store(row as usize, point, outcome.score);
        context.archive.offer(point, outcome.score);
    }

    fn is_sound(&self, _context: &Context<'_, R, S>) -> bool {
        let (plan, room) = (&self.plan, self.pool.rows() as u32);
        plan.crossover_offspring().saturating_add(plan.population) < room
            && self.members <= self.rows.min(plan.population)
            && self.rows <= room
    }

    fn planned_evaluations(&self) -> Option<u32> {
        let mutants = (self.plan.mutation * R::from_u32(self.plan.population)).to_u32();
        let each = self.plan.crossover_offspring().saturating_add(mutants);
        Some(self.plan.generations.evaluations(self.design.samples(), each))
    }
}
