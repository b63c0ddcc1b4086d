//! Members and offspring: their penalised fitness, their selection, and Rule 1.

use super::plan::Plan;
use crate::numbers::Real;
use crate::parts::pool::Pool;
use crate::parts::weighted::{Fitness, WeightedSum};
use crate::problem::{Constraint, Outcome, Score};
use crate::storage::{Line, Sizes, Table, state};

/// The age of an offspring that Rule 2 made from a member, until Rule 1 has judged it.
pub const MUTANT: u16 = 0;

state! {
    /// The members come first, direction by direction, and their offspring follow in the same order.
    pub struct Individuals<R: Real, S: Sizes> {
        /// The points with their penalised objectives. Only a failure has a violation here.
        pub pool: Pool<R, S, S::Memory>,
        /// What was measured, since the penalty changes with each generation.
        objectives: Table<R, S::Memory, S::Objectives>,
        residuals: Table<R, S::Memory, S::Constraints>,
        /// The way that each variable moved in the last improvement.
        pub signs: Table<i8, S::Memory, S::Variables>,
        /// 1 after an improvement, and one more for each generation without.
        pub ages: Line<u16, S::Memory>,
        sum: WeightedSum<R, S>,
        penalized: Line<R, S::Objectives>,
    }
}

/// The penalty of equation 16 in one generation.
pub struct Penalty<'a, R: Real> {
    plan: &'a Plan<R>,
    constraints: &'a [Constraint<R>],
    exponent: R,
}

impl<'a, R: Real> Penalty<'a, R> {
    pub fn new(plan: &'a Plan<R>, constraints: &'a [Constraint<R>], generation: u32) -> Self {
        let exponent = plan.exponent * (-plan.exponent_decay * R::from_u32(generation)).exp();
        Self { plan, constraints, exponent }
    }

    pub fn of(&self, residuals: &[R]) -> R {
        let mut sum = R::ZERO;
        for (constraint, &residual) in self.constraints.iter().zip(residuals) {
            let excess = constraint.excess(residual);
            if excess > R::ZERO {
                let is_equality = constraint.is_equality();
                let weight =
                    if is_equality { self.plan.equality_penalty } else { self.plan.penalty };
                sum += weight * (excess.ln() * self.exponent).exp().lesser(R::MAX);
            }
        }
        sum
    }

    fn add<'v>(&self, objectives: &[R], residuals: &[R], penalized: &'v mut [R]) -> &'v [R] {
        let penalty = self.of(residuals);
        for (sum, &objective) in penalized.iter_mut().zip(objectives) {
            *sum = (objective + penalty).lesser(R::MAX);
        }
        penalized
    }
}

impl<R: Real, S: Sizes> Individuals<R, S> {
    /// Puts an outcome into a row.
    pub fn store(
        &mut self,
        row: usize,
        point: &[R],
        outcome: Outcome<'_, R>,
        penalty: &Penalty<'_, R>,
    ) {
        self.objectives.assign(row, outcome.score.objectives);
        self.residuals.assign(row, outcome.residuals);
        let score = Self::penalize(outcome, penalty, &mut self.penalized);
        self.pool.store(row, point, score);
    }

    /// Puts a point of a local search in the place of a member's offspring, if it is fitter.
    pub fn store_if_fitter(
        &mut self,
        member: usize,
        point: &[R],
        outcome: Outcome<'_, R>,
        penalty: &Penalty<'_, R>,
    ) {
        let row = penalty.plan.members() + member;
        let held = self.fitness(penalty.plan, member, row);
        if self.sum.fitness(Self::penalize(outcome, penalty, &mut self.penalized)) < held {
            self.store(row, point, outcome, penalty);
        }
    }

    fn penalize<'v>(
        outcome: Outcome<'_, R>,
        penalty: &Penalty<'_, R>,
        room: &'v mut [R],
    ) -> Score<'v, R> {
        let violation = if outcome.score.is_failure() { R::INFINITY } else { R::ZERO };
        Score {
            objectives: penalty.add(outcome.score.objectives, outcome.residuals, room),
            violation,
        }
    }

    /// The fitness of a row in the direction that selected `member`.
    pub fn fitness(&mut self, plan: &Plan<R>, member: usize, row: usize) -> Fitness<R> {
        self.sum.aim(plan.directions, (member / plan.share().max(1)) as u32);
        self.sum.fitness(self.pool.score(row))
    }

    /// Whether a member has a mutant that is less fit than itself, which calls for a local search.
    pub fn has_worse_mutant(&mut self, plan: &Plan<R>, member: usize) -> bool {
        let row = plan.members() + member;
        self.ages.at(row) == MUTANT
            && self.fitness(plan, member, row) > self.fitness(plan, member, member)
    }

    /// Rule 1: a fitter mutant replaces its member, and any other ages it. The offspring that are
    /// not mutants then follow the members; gives the rows that are left.
    pub fn settle(&mut self, plan: &Plan<R>) -> usize {
        let members = plan.members();
        let mut rows = members;
        for member in 0..plan.population as usize {
            let row = members + member;
            if self.ages.at(row) != MUTANT {
                self.exchange(row, rows);
                rows += 1;
            } else if self.fitness(plan, member, row) < self.fitness(plan, member, member) {
                let moves = self.pool.point(row).iter().zip(self.pool.point(member));
                for (sign, (new, old)) in self.signs.row_mut(row).iter_mut().zip(moves) {
                    *sign = i8::from(new > old) - i8::from(new < old);
                }
                self.ages.set(row, 1);
                self.exchange(row, member);
            } else {
                self.ages.set(member, self.ages.at(member).saturating_add(1));
            }
        }
        rows
    }

    /// Penalises the first `rows` rows anew, and lets each direction take its share of them.
    pub fn select(&mut self, rows: usize, penalty: &Penalty<'_, R>) {
        for row in 0..rows {
            let violation = self.pool.score(row).violation;
            let objectives =
                penalty.add(self.objectives.row(row), self.residuals.row(row), &mut self.penalized);
            self.pool.store(row, &[], Score { objectives, violation });
        }
        self.sum.normalize(&self.pool, rows);
        let plan = penalty.plan;
        for member in 0..plan.members() {
            self.sum.aim(plan.directions, (member / plan.share().max(1)) as u32);
            self.exchange(member, self.sum.best(&self.pool, member..rows));
        }
    }

    fn exchange(&mut self, a: usize, b: usize) {
        self.pool.exchange(a, b);
        self.objectives.exchange(a, b);
        self.residuals.exchange(a, b);
        self.signs.exchange(a, b);
        self.ages.exchange(a, b);
    }
}
