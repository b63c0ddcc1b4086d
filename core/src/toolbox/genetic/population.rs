//! The members of a generation, and the ways to choose parents among them.

use core::ops::Range;

use crate::numbers::{Random, Real};
use crate::parts::extent::Extent;
use crate::parts::pool::Pool;
use crate::problem::Score;
use crate::storage::{Length, Line, Sizes, Twice, state};

/// The fitness of the worst feasible member; the best has one more.
const LEAST_FEASIBLE_FITNESS: f64 = 0.05;

state! {
    /// Members, with their offspring in the rows below them.
    pub struct Population<R: Real, S: Sizes> {
        pub(super) pool: Pool<R, S, Twice<S::Population>>,
        /// Each member's share in proportional selection.
        pub fitness: Line<R, S::Population>,
        /// The first parent of each child. Neighbours in even and odd places mate.
        pub mates: Line<u16, S::Population>,
        /// The members in the order in which they meet in tournaments.
        queue: Line<u16, S::Population>,
        pub(super) len: u32,
        /// Whether the last of `mates` passes to the next generation unchanged.
        pub(super) has_elite: bool,
    }
}

impl<R: Real, S: Sizes> Population<R, S> {
    #[inline]
    pub fn len(&self) -> usize {
        self.len as usize
    }

    #[inline]
    pub fn point(&self, member: usize) -> &[R] {
        self.pool.point(member)
    }

    #[inline]
    pub fn score(&self, member: usize) -> Score<'_, R> {
        self.pool.score(member)
    }

    #[inline]
    pub fn mate(&self, place: usize) -> usize {
        self.mates.at(place).into()
    }

    /// The members' scores.
    pub fn scores(&self) -> impl Iterator<Item = Score<'_, R>> + Clone {
        (0..self.len()).map(|member| self.score(member))
    }

    /// Makes `extent` the box of the feasible members.
    pub fn measure_feasible(&self, extent: &mut Extent<R, S>) {
        extent.forget();
        self.scores().filter(Score::is_feasible).for_each(|score| extent.cover(score.objectives));
    }

    /// Fills `mates` by binary tournaments between the members of a shuffled population.
    ///
    /// `winner` gets the two members, the number of places already filled, and the generator.
    pub fn hold_tournaments(
        &mut self,
        random: &mut Random,
        winner: impl Fn(&Self, [usize; 2], usize, &mut Random) -> usize,
    ) {
        let len = self.len();
        self.queue.iter_mut().zip(0..=u16::MAX).for_each(|(queued, member)| *queued = member);
        let mut next = len;
        for place in 0..len {
            if next + 2 > len {
                shuffle(&mut self.queue, len, random);
                next = 0;
            }
            let pair = [next, next + 1].map(|index| self.queue.at(index).into());
            next += 2;
            let winner = winner(self, pair, place, random);
            self.mates.set(place, winner as u16);
        }
    }

    /// Tournaments that the least violation and then the least cost wins. The best member of all
    /// also survives unchanged.
    pub fn select_cheapest(&mut self, random: &mut Random, cost: &dyn Fn(&[R]) -> (R, R)) {
        let cheaper = |population: &Self, a, b| {
            let [first, second] = [a, b].map(|member| {
                let score = population.score(member);
                (score.violation, cost(score.objectives))
            });
            if second < first { b } else { a }
        };
        self.hold_tournaments(random, |population, [a, b], _, _| cheaper(population, a, b));
        let best = (1..self.len()).fold(0, |best, member| cheaper(self, best, member));
        self.mates.set(self.len().saturating_sub(1), best as u16);
        self.has_elite = true;
    }

    /// Turns costs of any sign and scale into fitness for proportional selection.
    ///
    /// Feasible members lie on a line from the dearest to the cheapest. The others come below
    /// them, in inverse proportion to their violation, so a failure has none.
    pub fn set_fitness_by_cost(&mut self, cost: &dyn Fn(usize, &[R]) -> R) {
        let floor = R::of(LEAST_FEASIBLE_FITNESS);
        let (mut cheapest, mut dearest, mut least_violation) = (R::MAX, -R::MAX, R::MAX);
        for member in 0..self.len() {
            let score = self.pool.score(member);
            if score.is_feasible() {
                // Halved, so that no difference overflows.
                let half = cost(member, score.objectives) * R::HALF;
                (cheapest, dearest) = (cheapest.lesser(half), dearest.greater(half));
                self.fitness.set(member, half);
            } else {
                least_violation = least_violation.lesser(score.violation);
            }
        }
        for member in 0..self.len() {
            let violation = self.pool.score(member).violation;
            let fitness = if violation > R::ZERO {
                floor * R::HALF * (least_violation / violation)
            } else if dearest > cheapest {
                floor + (dearest - self.fitness.at(member)) / (dearest - cheapest)
            } else {
                floor + R::ONE
            };
            self.fitness.set(member, fitness);
        }
    }

    /// Fills some places of `mates` in proportion to `fitness`, by stochastic universal sampling:
    /// each member gets the whole part of its share, and the remainder by chance.
    pub fn sample(&mut self, places: Range<usize>, random: &mut Random) {
        let len = self.len();
        let mut total = self.fitness.iter().take(len).fold(R::ZERO, |sum, &fitness| sum + fitness);
        if total == R::ZERO {
            self.fitness.fill(R::ONE);
            total = R::from_len(len);
        }
        let (step, offset) = (total / R::from_len(places.len()), random.unit::<R>());
        let (mut member, mut reached) = (0, self.fitness.at(0));
        for (count, place) in places.enumerate() {
            let pointer = (R::from_len(count) + offset) * step;
            while reached <= pointer && reached < total && member + 1 < len {
                member += 1;
                reached += self.fitness.at(member);
            }
            self.mates.set(place, member as u16);
        }
    }

    /// Pairs the chosen parents at random.
    pub fn shuffle_mates(&mut self, random: &mut Random) {
        let len = self.len();
        shuffle(&mut self.mates, len, random);
    }
}

fn shuffle<L: Length>(line: &mut Line<u16, L>, len: usize, random: &mut Random) {
    for last in (1..len).rev() {
        line.exchange(last, random.index(last + 1));
    }
}

#[cfg(test)]
mod tests;
