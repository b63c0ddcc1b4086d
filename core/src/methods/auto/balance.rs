//! A measure of violation that does not depend on the constraints' units.

use crate::engine::Context;
use crate::numbers::Real;
use crate::problem::{Outcome, Terms};
use crate::storage::{Line, Sizes, state};

/// The outcomes that set the constraints' sizes.
const SURVEYED: u32 = 17;
/// Each constraint counts this much more than the one before, so that two never tie.
const TILT: f64 = 1.0 / 1021.0;

state! {
    /// The usual size of each constraint's residual, and the residuals of an infeasible front.
    pub struct Balance<R: Real, S: Sizes> {
        sizes: Line<R, S::Constraints>,
        held: Line<R, S::Constraints>,
    }
}

impl<R: Real, S: Sizes> Balance<R, S> {
    /// The constraints' sizes; none if violations count as they are. One needs no weighing.
    #[inline(always)]
    pub fn sizes(&self, context: &Context<'_, R, S>) -> &[R] {
        if self.sizes.len() > 1 && !context.is_first_revision() { &self.sizes } else { &[] }
    }

    /// Puts the front's violation and an outcome's in this measure. It gives the front's as it
    /// was, and the outcome. An infeasible point without residuals counts as the worst.
    pub fn convert<'a>(
        &mut self,
        context: &mut Context<'_, R, S>,
        outcome: Outcome<'a, R>,
    ) -> (R, Outcome<'a, R>) {
        let (reported, mut score) = (context.archive.violation(), outcome.score);
        self.survey(outcome.residuals, context.progress.told);
        if reported > R::ZERO && context.archive.len() > 0 {
            context.archive.restate(self.weigh(context.problem, &self.held));
        }
        if !score.is_feasible() && !score.is_failure() {
            score.violation = self.weigh(context.problem, outcome.residuals);
        }
        (reported, Outcome { score, ..outcome })
    }

    /// Takes the residuals of the outcome with this number.
    fn survey(&mut self, residuals: &[R], told: u32) {
        for (size, residual) in self.sizes.iter_mut().zip(residuals) {
            if told <= SURVEYED || *size == R::ZERO {
                *size = (*size + residual.abs() / R::from_u32(SURVEYED)).lesser(R::MAX);
            }
        }
    }

    /// The sum of the excesses, each as a share of its constraint's size.
    fn weigh(&self, problem: &Terms<'_, R>, residuals: &[R]) -> R {
        let (mut sum, mut weight) = (R::ZERO, R::ONE);
        for ((&residual, &size), constraint) in
            residuals.iter().zip(&*self.sizes).zip(problem.constraints)
        {
            let excess = constraint.excess(residual);
            if excess > R::ZERO {
                sum += (excess / size * weight).greater(R::EPSILON * R::EPSILON);
            }
            weight += R::of(TILT);
        }
        if sum > R::ZERO { sum.lesser(R::MAX) } else { R::MAX }
    }

    /// Notes the residuals of a point that joined the front, if they are known.
    pub fn hold(&mut self, residuals: &[R]) {
        self.held.fill(R::ZERO);
        self.held.assign(residuals);
    }
}
