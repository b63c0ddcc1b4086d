//! The costs of a series of searches: one for each objective, and one for each weight vector.

use super::{Aim, Ideal, Limit, Scalarization, Stages, are_weights, normalize};
use crate::error::Error;
use crate::numbers::Real;
use crate::parts::archive::Archive;
use crate::parts::uniform::Lattice;
use crate::problem::{Score, Terms};
use crate::storage::{Line, Shape, Sizes, Table, state};

const DIRECTIONS: u32 = 11;

/// What the user asked of the searches; the names are those of the methods' parameters.
pub struct Goal<'a, R> {
    pub ideal: Option<&'a [R]>,
    pub weights: Option<&'a [R]>,
    pub directions: Option<u32>,
    pub memory: Option<u32>,
    pub scalarization: Scalarization,
    pub exponent: R,
    /// The error for a parameter of this name.
    pub refuse: fn(&'static str) -> Error,
}

impl<R: Real> Goal<'_, R> {
    /// The weight vectors that a desktop run has room for.
    pub fn room(&self, objectives: usize) -> usize {
        let needed = self.count(objectives).unwrap_or(DIRECTIONS as usize);
        self.memory.map_or(needed, |room| room as usize).min(Shape::LARGEST)
    }

    /// The number of compromises, unless it is left to the room.
    fn count(&self, objectives: usize) -> Option<usize> {
        if !self.scalarization.takes_weights() {
            return Some(1);
        }
        let listed = self.weights.and_then(|weights| weights.len().checked_div(objectives));
        listed.or(self.directions.map(|count| count as usize))
    }

    fn check(&self, objectives: usize) -> Result<(), Error> {
        if !self.scalarization.takes_weights()
            && (self.weights.is_some() || self.directions.is_some())
        {
            let expected = "one that takes weights, if `weights` or `directions` is given";
            return Err(Error::Parameter { name: "scalarization", expected });
        }
        if self.weights.is_some_and(|weights| !are_weights(weights, objectives)) {
            return Err((self.refuse)("weights"));
        }
        if self.weights.is_some() && self.directions.is_some() {
            return Err((self.refuse)("directions"));
        }
        if self.ideal.is_some() && self.directions == Some(0) {
            return Err(Error::Parameter {
                name: "directions",
                expected: "at least 1 if `ideal` is given",
            });
        }
        Ok(())
    }
}

state! {
    /// The ideal vector, and up to `Memory` weight vectors.
    pub struct Aims<R: Real, S: Sizes> {
        ideal: Ideal<R, S>,
        weights: Table<R, S::Memory, S::Objectives>,
        /// Each compromise's least cost so far.
        least: Line<R, S::Memory>,
        count: u32,
        scalarization: Scalarization,
        exponent: R,
    }
}

impl<R: Real, S: Sizes> Aims<R, S> {
    /// Takes the user's weight vectors, or rows of a uniform array with equal weights first, and
    /// gives the searches to make, each of this `length`.
    pub fn start(
        &mut self,
        problem: &Terms<'_, R>,
        goal: &Goal<'_, R>,
        length: Limit,
    ) -> Result<Stages, Error> {
        let objectives = problem.objectives.len();
        goal.check(objectives)?;
        if !self.ideal.start(problem, goal.ideal) {
            return Err((goal.refuse)("ideal"));
        }
        let count = goal.count(objectives).unwrap_or(self.weights.rows().max(1));
        Error::require("memory", self.weights.rows(), count)?;
        (self.count, self.scalarization, self.exponent) =
            (count as u32, goal.scalarization, goal.exponent);
        let design = Lattice::covering(objectives, self.count);
        let mut given = goal.weights.unwrap_or(&[]).chunks(objectives.max(1));
        for index in 0..count {
            match given.next() {
                Some(vector) => self.weights.assign(index, vector),
                None => {
                    design.weights(design.levels() - 1 + index as u32, self.weights.row_mut(index))
                }
            }
            normalize(self.weights.row_mut(index));
        }
        Ok(Stages::new(if goal.ideal.is_some() { 0 } else { objectives }, count, length))
    }

    /// What a search minimises, and then Lp to break ties.
    pub fn cost(&self, aim: Aim, objectives: &[R]) -> (R, R) {
        let cost = match aim {
            Aim::Objective(index) => objectives.get(index).copied().unwrap_or(R::ZERO),
            Aim::Compromise(index) => self.scalarization.cost(
                &self.ideal,
                objectives,
                self.weights.row(index),
                self.exponent,
            ),
        };
        (cost, self.ideal.lp(objectives))
    }

    /// The front's best member for an aim.
    pub fn origin(&self, archive: &Archive<R, S>, aim: Aim) -> Option<usize> {
        let cost = |member| self.cost(aim, archive.score(member).objectives);
        (0..archive.len())
            .reduce(|best, member| if cost(member) < cost(best) { member } else { best })
    }

    /// Offers a point to the front, which keeps the best point of each compromise.
    pub fn offer(&mut self, archive: &mut Archive<R, S>, point: &[R], score: Score<'_, R>) {
        let least = self.least.get_mut(..self.count as usize).unwrap_or(&mut []);
        self.ideal.offer(archive, point, score, least, &|ideal, index, objectives| {
            self.scalarization.cost(ideal, objectives, self.weights.row(index), self.exponent)
        });
    }
}
