//! One genetic algorithm, a candidate at a time.

use super::encoding::Code;
use super::{Breeding, Population};
use crate::engine::{Context, Proposal};
use crate::error::Error;
use crate::numbers::{Random, Real};
use crate::problem::{Score, Terms, Variable};
use crate::storage::{Shape, Sizes, state};

const CROSSOVER: f64 = 0.8;
/// The search for a feasible start draws about this many points for each member, at most.
const DRAWS_PER_MEMBER: u32 = 10;
/// The bits of [`Evolution::options`].
const TWO_CUTS: u8 = 1;
const NO_CARRY: u8 = 2;

state! {
    /// A population that is drawn at random, and then replaced by its offspring again and again.
    ///
    /// If it keeps only feasible members, infeasible ones are drawn again up to a limit, and then
    /// give way to copies of the feasible ones. A child that violates more than its parent is
    /// replaced by it, so a population without a feasible member moves towards one.
    pub struct Evolution<R: Real, S: Sizes> {
        population: Population<R, S>,
        code: Code,
        crossover: R,
        mutation: R,
        options: u8,
        keeps_feasible: bool,
        /// Whether the initial population is complete.
        is_breeding: bool,
        draws_left: u32,
        /// The next member to draw, or child to breed.
        place: u32,
        /// The digits that the current parents exchange.
        middle: [u32; 2],
    }
}

impl<R: Real, S: Sizes> Evolution<R, S> {
    /// Takes the parameters, and begins with a full population.
    pub fn start(
        &mut self,
        problem: &Terms<'_, R>,
        shape: &Shape,
        breeding: &Breeding<R>,
        keeps_feasible: bool,
    ) -> Result<(), Error> {
        Error::require("population", shape.population, 2)?;
        let encoding = breeding.encoding.unwrap_or_default();
        self.code = Code::new(encoding, breeding.length, problem).ok_or(breeding.too_long)?;
        self.crossover = breeding.crossover.unwrap_or(R::of(CROSSOVER));
        self.mutation =
            breeding.mutation.unwrap_or(R::ONE / R::from_u32(self.digits()).greater(R::of(2.0)));
        let option = |bit, is_set| if is_set { bit } else { 0 };
        self.options = option(TWO_CUTS, breeding.cuts != Some(1))
            | option(NO_CARRY, breeding.carry == Some(false));
        self.keeps_feasible = keeps_feasible;
        self.restart(shape.population, u32::MAX);
        Ok(())
    }

    /// Forgets the population, and begins one of at most `members`. No new round of the search
    /// for feasible members begins after `most_draws`.
    pub fn restart(&mut self, members: usize, most_draws: u32) {
        let population = &mut self.population;
        population.len = members.max(2).min(population.mates.len()) as u32;
        for member in 0..population.len() {
            population.pool.store(member, &[], Score { objectives: &[], violation: R::INFINITY });
        }
        let draws = most_draws.min(DRAWS_PER_MEMBER * population.len);
        self.draws_left = if self.keeps_feasible { draws } else { 0 };
        (self.is_breeding, self.place) = (false, 0);
    }

    /// Puts a known point into a population that has just been restarted.
    pub fn adopt(&mut self, point: &[R], score: Score<'_, R>) {
        self.population.pool.store(0, point, score);
    }

    /// The probabilities that parents are crossed, and that a digit is changed.
    pub fn rates(&self) -> [R; 2] {
        [self.crossover, self.mutation]
    }

    pub fn set_rates(&mut self, rates: [R; 2]) {
        [self.crossover, self.mutation] = rates;
    }

    /// The length of a chromosome.
    pub fn digits(&self) -> u32 {
        self.code.digits(self.population.point(0).len())
    }

    /// Writes the next candidate. Between generations, `select` fills the population's `mates`.
    pub fn propose(
        &mut self,
        context: &mut Context<'_, R, S>,
        point: &mut [R],
        select: &mut dyn FnMut(&mut Population<R, S>, &mut Random),
    ) -> Proposal {
        let (variables, random) = (context.problem.variables, &mut *context.random);
        // A round that has just begun always has a point to give.
        for _ in 0..2 {
            let place = if self.is_breeding {
                self.breed(variables, random, point)
            } else {
                self.draw(random, point)
            };
            if let Some(place) = place {
                return Proposal::Point(place as u32);
            }
            if !context.pending.is_empty() {
                break;
            }
            if self.end_round() {
                select(&mut self.population, random);
            }
        }
        Proposal::Wait
    }

    /// Takes the outcome of the candidate that was proposed with the tag `place`.
    pub fn accept(&mut self, place: u32, point: &[R], score: Score<'_, R>) {
        let (population, place) = (&mut self.population, place as usize);
        let (rival, row) = match self.is_breeding {
            true => (population.mate(place), population.len() + place),
            false => (place, place),
        };
        if self.keeps_feasible && score.violation > population.score(rival).violation {
            population.pool.copy_row(rival, row);
        } else {
            population.pool.store(row, point, score);
        }
    }

    /// Draws the next member that is not yet feasible.
    fn draw(&mut self, random: &mut Random, point: &mut [R]) -> Option<usize> {
        let population = &self.population;
        let member = (self.place as usize..population.len())
            .find(|&member| !population.score(member).is_feasible())?;
        self.code.draw(random, point);
        self.place = member as u32 + 1;
        self.draws_left = self.draws_left.saturating_sub(1);
        Some(member)
    }

    /// Breeds the next child. Two neighbours share their parents and their cuts.
    fn breed(
        &mut self,
        variables: &[Variable<'_, R>],
        random: &mut Random,
        point: &mut [R],
    ) -> Option<usize> {
        let (place, len) = (self.place as usize, self.population.len());
        if place + usize::from(self.population.has_elite) >= len {
            return None;
        }
        if place % 2 == 0 {
            self.draw_cuts(random);
        }
        let partner = if place ^ 1 < len { place ^ 1 } else { 0 };
        let [outer, inner] =
            [place, partner].map(|place| self.population.point(self.population.mate(place)));
        let [from, to] = self.middle;
        self.code.cross(outer, inner, from..to, point);
        self.code.mutate(variables, self.mutation, self.options & NO_CARRY == 0, random, point);
        self.place += 1;
        Some(place)
    }

    fn draw_cuts(&mut self, random: &mut Random) {
        let digits = self.digits();
        self.middle = [0, 0];
        if random.chance(self.crossover) {
            let first = random.below(digits + 1);
            let second =
                if self.options & TWO_CUTS != 0 { random.below(digits + 1) } else { digits };
            self.middle = [first.min(second), first.max(second)];
        }
    }

    /// Completes a round of draws or a generation; true if parents must now be chosen.
    fn end_round(&mut self) -> bool {
        let population = &mut self.population;
        let len = population.len();
        self.place = 0;
        if self.is_breeding {
            if population.has_elite {
                population.pool.copy_row(population.mate(len - 1), 2 * len - 1);
            }
            (0..len).for_each(|place| population.pool.copy_row(len + place, place));
        } else if self.draws_left > 0 && population.scores().any(|score| !score.is_feasible()) {
            return false;
        }
        self.is_breeding = true;
        if self.keeps_feasible {
            self.replace_infeasible();
        }
        true
    }

    /// Copies the feasible members, in turn, over the others.
    fn replace_infeasible(&mut self) {
        let (population, mut next) = (&mut self.population, 0);
        let len = population.len();
        for member in 0..len {
            if population.score(member).is_feasible() {
                continue;
            }
            let is_feasible = |&other: &usize| population.score(other).is_feasible();
            let Some(model) = (next..len).chain(0..next).find(is_feasible) else { return };
            population.pool.copy_row(model, member);
            next = model + 1;
        }
    }

    /// Whether a loaded state has a population that fits its tables, and a code that could be made.
    pub fn is_sound(&self) -> bool {
        (2..=self.population.mates.len()).contains(&self.population.len()) && self.code.is_sound()
    }
}

#[cfg(test)]
mod tests;
