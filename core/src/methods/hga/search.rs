//! Breeding and local search along random weights, one candidate at a time.

use super::Settings;
use super::parents::spin_twice;
use crate::engine::{Context, Info, Method, Proposal, Unit};
use crate::error::Error;
use crate::numbers::{Random, Real};
use crate::parts::generations::Generations;
use crate::parts::pool::Pool;
use crate::parts::weighted::WeightedSum;
use crate::problem::{Outcome, Safety, Terms};
use crate::storage::{Line, Shape, Sizes, Table, Twice, state};

const POPULATION: u32 = 200;
const ELITES: u32 = 2;
const MUTATION: f64 = 0.02;
const NEIGHBORS: u32 = 2;
const STEP: f64 = 0.01;
const GENERATIONS: u32 = 20;
/// Measurements that drift can improve for ever, so a generation's local search ends here.
const MOST_ROUNDS: u32 = 1000;

state! {
    /// The state of an HGA run. Name it through [`Hga`](super::Hga).
    pub struct Search<R: Real, S: Sizes> {
        /// The members, and below them their offspring.
        pool: Pool<R, S, Twice<S::Population>>,
        /// The weights that each offspring was bred by, which its local search follows.
        weights: Table<R, S::Population, S::Objectives>,
        neighbors_left: Line<u8, S::Population>,
        sum: WeightedSum<R, S>,
        mutation: R,
        step: R,
        elites: u32,
        neighbors: u8,
        recounts: bool,
        generations: Generations,
        /// The generation being bred, from 1; 0 while the first members are drawn.
        generation: u32,
        /// Round 0 breeds the offspring, and each later one examines a neighbour of each.
        round: u32,
        place: u32,
    }
}

impl<R: Real, S: Sizes> Search<R, S> {
    fn len(&self) -> usize {
        self.neighbors_left.len()
    }

    /// Writes the round's next point, and gives the offspring that it is for.
    fn next_point(&mut self, context: &mut Context<'_, R, S>, point: &mut [R]) -> Option<usize> {
        let (len, random) = (self.len(), &mut *context.random);
        for child in self.place as usize..len {
            self.place += 1;
            if self.generation == 0 {
                point.iter_mut().for_each(|unit| *unit = random.unit());
                return Some(child);
            }
            if self.round == 0 {
                self.neighbors_left.set(child, self.neighbors);
                draw_weights(random, self.weights.row_mut(child));
                if child >= self.elites as usize || context.archive.len() == 0 {
                    self.breed(child, random, point);
                    return Some(child);
                }
                let (archive, elite) = (&*context.archive, random.index(context.archive.len()));
                self.pool.store(len + child, archive.point(elite), archive.score(elite));
            } else if let Some(left) = self.neighbors_left.at(child).checked_sub(1) {
                self.neighbors_left.set(child, left);
                self.draw_neighbor(context.problem, child, random, point);
                return Some(child);
            }
        }
        None
    }

    /// A point between two parents, now and then with one variable drawn anew.
    fn breed(&mut self, child: usize, random: &mut Random, point: &mut [R]) {
        self.sum.weigh(self.weights.row(child));
        let parents =
            spin_twice(self.len(), |member| self.sum.fitness(self.pool.score(member)), random);
        let ([a, b], share) = (parents.map(|parent| self.pool.point(parent)), random.unit::<R>());
        for (unit, (&a, &b)) in point.iter_mut().zip(a.iter().zip(b)) {
            *unit = a + share * (b - a);
        }
        if random.chance(self.mutation)
            && let Some(unit) = point.get_mut(random.index(point.len()))
        {
            *unit = random.unit();
        }
    }

    /// A uniform draw around an offspring. A whole or listed variable can always reach the next value.
    fn draw_neighbor(
        &self,
        problem: &Terms<'_, R>,
        child: usize,
        random: &mut Random,
        point: &mut [R],
    ) {
        let around = self.pool.point(self.len() + child).iter().zip(problem.variables);
        for (unit, (&held, variable)) in point.iter_mut().zip(around) {
            let step =
                variable.choices().map_or(self.step, |choices| self.step.greater(R::ONE / choices));
            *unit = held + step * (R::of(2.0) * random.unit() - R::ONE);
        }
    }

    fn end_round(&mut self) {
        let len = self.len();
        (self.place, self.round) = (0, self.round + 1);
        if self.round > MOST_ROUNDS || self.neighbors_left.iter().all(|&left| left == 0) {
            (0..len).for_each(|child| self.pool.exchange(child, len + child));
            self.sum.normalize(&self.pool, len);
            (self.round, self.generation) = (0, self.generation.saturating_add(1));
        }
    }
}

/// Random numbers above 0, divided by their sum.
fn draw_weights<R: Real>(random: &mut Random, weights: &mut [R]) {
    weights.iter_mut().for_each(|weight| *weight = R::ONE - random.unit());
    let sum = weights.iter().fold(R::ZERO, |sum, &weight| sum + weight);
    weights.iter_mut().for_each(|weight| *weight /= sum);
}

impl<R: Real, S: Sizes> Method for Search<R, S> {
    type Real = R;
    type Settings<'a> = Settings<'a, R>;
    type Sizes = S;

    const INFO: Info = Info {
        name: "hga",
        summary: "Ishibuchi and Murata's genetic local search, the baseline of UGA",
        runs_ahead: true,
        takes_start: true,
        takes_words: false,
        safety: Safety::Known,
    };

    fn size(_problem: &Terms<'_, R>, settings: &Settings<'_, R>, shape: &mut Shape) {
        shape.population = settings.population.unwrap_or(POPULATION) as usize;
    }

    fn start(
        &mut self,
        _context: &mut Context<'_, R, S>,
        shape: &Shape,
        settings: &Settings<'_, R>,
    ) -> Result<(), Error> {
        Error::require("population", shape.population, 2)?;
        self.elites = settings.elites.unwrap_or(ELITES.min(shape.population as u32 - 1));
        if self.elites as usize >= shape.population {
            return Err(Settings::<R>::refuse("elites"));
        }
        self.mutation = settings.mutation.unwrap_or(R::of(MUTATION));
        self.step = settings.step.unwrap_or(R::of(STEP));
        self.neighbors = settings.neighbors.unwrap_or(NEIGHBORS) as u8;
        self.recounts = settings.recount.unwrap_or(false);
        self.generations = Generations::new(settings.generations, GENERATIONS);
        Ok(())
    }

    fn propose(&mut self, context: &mut Context<'_, R, S>, point: &mut Unit<R, S>) -> Proposal {
        // A round that has just begun always has a point to give.
        for _ in 0..2 {
            if self.generations.exclude(self.generation, context.progress.budget().is_some()) {
                break;
            }
            if let Some(child) = self.next_point(context, point) {
                return Proposal::Point(child as u32);
            }
            if !context.pending.is_empty() {
                return Proposal::Wait;
            }
            self.end_round();
        }
        Proposal::Done
    }

    fn accept(
        &mut self,
        context: &mut Context<'_, R, S>,
        child: u32,
        point: &Unit<R, S>,
        outcome: Outcome<'_, R>,
    ) {
        context.archive.offer(point, outcome.score);
        let (child, row) = (child as usize, self.len() + child as usize);
        if self.round > 0 {
            self.sum.weigh(self.weights.row(child));
            let improves = self.sum.fitness(outcome.score) < self.sum.fitness(self.pool.score(row));
            if !improves {
                return;
            }
            if self.recounts {
                self.neighbors_left.set(child, self.neighbors);
            }
        }
        self.pool.store(row, point, outcome.score);
    }

    fn planned_evaluations(&self) -> Option<u32> {
        let len = self.len() as u32;
        Some(self.generations.evaluations(len, len - self.elites + len * u32::from(self.neighbors)))
    }
}
