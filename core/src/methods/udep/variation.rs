//! The ways from a member to a new point: Rule 2 and the niche step.

use super::individuals::Individuals;
use super::plan::Plan;
use crate::numbers::{Random, Real};
use crate::parts::uniform::Subspaces;
use crate::problem::Variable;
use crate::storage::{Line, Sizes, state};

/// The paper's lengths are absolute, and suit ranges from 1 to about this. A range outside counts
/// as the nearest one inside.
const WIDEST: f64 = 100.0;

state! {
    /// Turns the paper's lengths into those of the unit cube.
    pub struct Variation<R: Real, S: Sizes> {
        widths: Line<R, S::Variables>,
        /// The bound on each variable's step size: gamma times a subspace's side.
        largest_steps: Line<R, S::Variables>,
    }
}

impl<R: Real, S: Sizes> Variation<R, S> {
    pub fn measure(&mut self, variables: &[Variable<'_, R>], design: &Subspaces<S>, gamma: R) {
        let sides = variables.iter().zip(design.bounds::<R>(0));
        let lengths = self.widths.iter_mut().zip(self.largest_steps.iter_mut());
        for ((width, largest_step), (variable, (low, high))) in lengths.zip(sides) {
            *width = variable.span().within(R::ONE, R::of(WIDEST));
            *largest_step = gamma * (high - low) * *width;
        }
    }

    /// Rule 2: a member that has just improved goes on the same way, and an older one any way.
    pub fn mutate(
        &self,
        plan: &Plan<R>,
        individuals: &mut Individuals<R, S>,
        member: usize,
        random: &mut Random,
        point: &mut [R],
    ) {
        let (age, (_, fitness)) =
            (individuals.ages.at(member), individuals.fitness(plan, member, member));
        let gain = if age == 1 { plan.k1 } else { plan.k2 * R::from_u32(age.into()) };
        let size = (gain * fitness).abs();
        let held = individuals.pool.point(member).iter().zip(individuals.signs.row(member));
        for (variable, (unit, (&held, &sign))) in point.iter_mut().zip(held).enumerate() {
            let largest = self.largest_steps.at(variable);
            let sigma = (size - (size / largest).floor() * largest).within(R::ZERO, largest);
            let step = sigma * random.normal() / self.widths.at(variable);
            let step = match sign {
                _ if age != 1 => step,
                0 => R::ZERO,
                1.. => step.abs(),
                _ => -step.abs(),
            };
            *unit = (held + step).within(R::ZERO, R::ONE);
        }
    }

    /// Moves a point at random while it is near one of `others`, a bounded number of times.
    pub fn leave_niche<'a>(
        &self,
        plan: &Plan<R>,
        others: impl Iterator<Item = &'a [R]> + Clone,
        random: &mut Random,
        point: &mut [R],
    ) {
        for _ in 0..plan.niche_moves {
            let is_near = |other: &[R]| {
                let gaps = point.iter().zip(other).zip(self.widths.iter());
                let gaps = gaps.map(|((&a, &b), &width)| (a - b) * width);
                gaps.fold(R::ZERO, |sum, gap| sum + gap * gap)
                    < plan.niche_radius * plan.niche_radius
            };
            if !others.clone().any(is_near) {
                return;
            }
            for (unit, &width) in point.iter_mut().zip(self.widths.iter()) {
                *unit = (*unit + plan.niche_step * random.normal() / width).within(R::ZERO, R::ONE);
            }
        }
    }
}
