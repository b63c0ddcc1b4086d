//! The main loop, one candidate at a time.

use super::operators::Distribution;
use super::population::Population;
use super::{Settings, untried};
use crate::engine::{Context, Info, Method, Proposal, Unit};
use crate::error::Error;
use crate::numbers::{Random, Real};
use crate::parts::generations::Generations;
use crate::problem::{Outcome, Safety, Score, Terms};
use crate::storage::{Line, Shape, Sizes, state};

const POPULATION: u32 = 100;
const CROSSOVER: f64 = 0.9;
const DISTRIBUTION_INDEX: f64 = 20.0;
const GENERATIONS: u32 = 250;
/// After this many children in a row that were just tried, any untried design is taken.
const ATTEMPTS: u32 = 64;

state! {
    /// The state of an NSGA-II run. Name it through [`Nsga2`](super::Nsga2).
    pub struct Search<R: Real, S: Sizes> {
        population: Population<R, S>,
        crossover: Distribution<R>,
        mutation: Distribution<R>,
        crossover_probability: R,
        mutation_probability: R,
        generations: Generations,
        /// The second child of the last two parents.
        sibling: Line<R, S::Variables>,
        parents: [u16; 2],
        has_sibling: bool,
        /// Whether a variable is an integer or a list, so that any child may be a repeat.
        is_discrete: bool,
        /// The number of designs; the largest `u32` if they cannot be counted.
        designs: u32,
        /// Rows that hold a point: members, offspring, and those that the last survival let go.
        known: u32,
        /// The generation being bred, from 1; 0 while the first members are drawn.
        generation: u32,
        children: u32,
    }
}

impl<R: Real, S: Sizes> Search<R, S> {
    /// Writes a point that is not one just tried.
    fn next_point(&mut self, problem: &Terms<'_, R>, random: &mut Random, point: &mut [R]) {
        for _ in 0..ATTEMPTS {
            if self.generation == 0 {
                untried::draw(problem, random, point);
            } else {
                self.breed(problem, random, point);
                problem.snap(point);
            }
            if !self.is_tried(point) {
                return;
            }
        }
        untried::find(problem, random, self.known, |point| self.is_tried(point), point);
    }

    fn breed(&mut self, problem: &Terms<'_, R>, random: &mut Random, point: &mut [R]) {
        if self.has_sibling {
            point.iter_mut().zip(self.sibling.iter()).for_each(|(unit, &held)| *unit = held);
        } else {
            let [a, b] = [(); 2].map(|()| self.population.tournament(random));
            self.parents = [a as u16, b as u16];
            let pool = &self.population.pool;
            point.iter_mut().zip(pool.point(a)).for_each(|(unit, &held)| *unit = held);
            self.sibling.assign(pool.point(b));
            if random.chance(self.crossover_probability) {
                self.crossover.cross(problem.variables, random, point, &mut self.sibling);
            }
        }
        self.has_sibling = !self.has_sibling;
        self.mutation.mutate(problem.variables, self.mutation_probability, random, point);
    }

    /// With real variables alone, only a parent is likely to come again.
    fn is_tried(&self, point: &[R]) -> bool {
        let is_row = |row: usize| self.population.pool.point(row) == point;
        if self.is_discrete {
            (0..self.known as usize).any(is_row)
        } else {
            self.generation > 0 && self.parents.iter().any(|&row| is_row(row.into()))
        }
    }
}

impl<R: Real, S: Sizes> Method for Search<R, S> {
    type Real = R;
    type Settings<'a> = Settings<'a, R>;
    type Sizes = S;

    const INFO: Info = Info {
        name: "nsga2",
        summary: "NSGA-II of Deb and others, the usual baseline",
        runs_ahead: true,
        takes_start: true,
        takes_words: true,
        safety: Safety::Known,
    };

    const SNAPS: bool = true;

    fn size(_problem: &Terms<'_, R>, settings: &Settings<'_, R>, shape: &mut Shape) {
        shape.population = settings.population.unwrap_or(POPULATION) as usize;
    }

    fn start(
        &mut self,
        context: &mut Context<'_, R, S>,
        shape: &Shape,
        settings: &Settings<'_, R>,
    ) -> Result<(), Error> {
        Error::require("population", shape.population, 2)?;
        if shape.population > Shape::LARGEST / 2 {
            return Err(Settings::<R>::refuse("population"));
        }
        let distribution =
            |index: Option<R>| Distribution::new(index.unwrap_or(R::of(DISTRIBUTION_INDEX)));
        self.crossover = distribution(settings.crossover_index);
        self.mutation = distribution(settings.mutation_index);
        self.crossover_probability = settings.crossover.unwrap_or(R::of(CROSSOVER));
        self.mutation_probability =
            settings.mutation.unwrap_or(R::ONE / R::from_len(shape.variables));
        self.generations = Generations::new(settings.generations, GENERATIONS);
        self.is_discrete = context.problem.variables.iter().any(|v| v.choices() > Some(R::ONE));
        self.designs = untried::designs(context.problem).unwrap_or(u32::MAX);
        Ok(())
    }

    fn propose(&mut self, context: &mut Context<'_, R, S>, point: &mut Unit<R, S>) -> Proposal {
        if self.known >= self.designs {
            return Proposal::Done;
        }
        if self.children as usize == self.population.len() {
            if !context.pending.is_empty() {
                return Proposal::Wait;
            }
            self.population.survive(self.known as usize);
            (self.children, self.has_sibling) = (0, false);
            self.generation = self.generation.saturating_add(1);
        }
        if self.generations.exclude(self.generation, context.progress.budget().is_some()) {
            return Proposal::Done;
        }
        if context.is_start_due() {
            let starts = context.problem.variables.iter().map(|v| v.snap(v.start_unit()));
            point.iter_mut().zip(starts).for_each(|(unit, start)| *unit = start);
        } else {
            self.next_point(context.problem, context.random, point);
        }
        let child = self.children as usize;
        let row = if self.generation == 0 { child } else { self.population.free_row(child) };
        self.population.pool.store(row, point, Score { objectives: &[], violation: R::INFINITY });
        self.known = self.known.max(row as u32 + 1);
        self.children += 1;
        Proposal::Point(row as u32)
    }

    fn accept(
        &mut self,
        context: &mut Context<'_, R, S>,
        row: u32,
        point: &Unit<R, S>,
        outcome: Outcome<'_, R>,
    ) {
        // The point has been in its row since it was proposed.
        self.population.pool.store(row as usize, &[], outcome.score);
        context.archive.offer(point, outcome.score);
    }

    fn is_sound(&self, _context: &Context<'_, R, S>) -> bool {
        let (len, known) = (self.population.len(), self.known as usize);
        let filled = if self.generation == 0 {
            self.children as usize..=self.children as usize
        } else {
            len..=2 * len
        };
        self.children as usize <= len && filled.contains(&known) && self.population.is_sound()
    }

    fn planned_evaluations(&self) -> Option<u32> {
        let population = self.population.len() as u32;
        let bred = self.generations.evaluations(population, population);
        Some(if self.designs <= 2 * population { bred.min(self.designs) } else { bred })
    }
}
