//! The search on the model for the point that adds most to the front.
//!
//! Each round steps from the best point so far along a direction that improves a random blend of
//! the objectives, slides along the constraints and bounds in its way, and is kept if the model
//! says that it adds more hypervolume.

use super::projection::{Bond, Projection};
use super::quadratic::Quadratic;
use crate::engine::Context;
use crate::methods::auto::draws::{happens, signed, size};
use crate::methods::auto::measure::promise;
use crate::numbers::algebra::{copy, rough_root, take};
use crate::numbers::{Random, Real};
use crate::problem::Terms;
use crate::storage::Sizes;

const STRIDE_OCTAVES: u32 = 3;
const STRIDE_GROWTH: f64 = 1.4;
const STRIDE_DECAY: f64 = 0.26;
/// The longest stride, in half sides of the trusted box.
const LONGEST_STRIDE: f64 = 1.8;
/// How often a round begins with a random step in all variables, or with one variable drawn anew.
const SHAKE_CHANCE: f64 = 0.24;
const REDRAW_CHANCE: f64 = 0.3;
/// One objective must improve by a stride. The others may fall short of that by up to this many.
const MOST_SACRIFICE: f64 = 7.2;
const SACRIFICE_OCTAVES: u32 = 2;
/// The steps that may bring a point back within the constraints.
const REPAIRS: u32 = 2;
/// Whole and listed variables are shifted by up to this many values before they are rounded.
const DITHER: f64 = 0.29;

/// What the search may do.
pub struct Limits<'a, R> {
    /// Half the side of the box in which the model is trusted.
    pub trust: R,
    /// How far inside a constraint to aim.
    pub margin: R,
    /// The slot of a member that the point is to replace.
    pub replaced: Option<usize>,
    /// The units of the constraints' violations; none for their own.
    pub sizes: &'a [R],
}

/// A search on a fitted model.
pub struct Climb<'a, R> {
    model: Quadratic<'a, R>,
    limits: Limits<'a, R>,
    projection: Projection<'a, R>,
    trial: &'a mut [R],
    /// The model's outputs at the trial.
    values: &'a mut [R],
}

impl<'a, R: Real> Climb<'a, R> {
    #[inline(always)]
    pub fn new(model: Quadratic<'a, R>, limits: Limits<'a, R>, mut room: &'a mut [R]) -> Self {
        let (variables, outputs) = (model.layout.variables, model.layout.outputs);
        let (trial, values) = (take(&mut room, variables), take(&mut room, outputs));
        Self { model, limits, trial, values, projection: Projection::new(room, variables, outputs) }
    }

    /// Moves `point`, which starts at the model's centre.
    #[inline(always)]
    pub fn run<S: Sizes>(
        &mut self,
        context: &mut Context<'_, R, S>,
        point: &mut [R],
        rounds: usize,
    ) {
        let best = point.get_mut(self.model.first..).unwrap_or(&mut []);
        let (mut most, mut stride) = ((-R::INFINITY, R::ZERO), self.limits.trust);
        for _ in 0..rounds {
            copy(self.trial, best);
            let length = stride * size(context.random, STRIDE_OCTAVES);
            self.open_box(context.problem);
            self.shake(context.random, length);
            let violation = self.advance(context, length);
            let worth =
                (-violation, if violation == R::ZERO { self.worth(context) } else { R::ZERO });
            if worth > most {
                most = worth;
                copy(best, self.trial);
                stride = (stride * R::of(STRIDE_GROWTH))
                    .lesser(self.limits.trust * R::of(LONGEST_STRIDE));
            } else {
                stride *= R::ONE - R::of(STRIDE_DECAY);
            }
        }
    }

    /// Sets the trusted box, which holds at least the next values of a whole or listed variable.
    #[inline(always)]
    fn open_box(&mut self, problem: &Terms<'_, R>) {
        let around = self.model.center.iter().zip(problem.variables).skip(self.model.first);
        let sides = self.projection.low.iter_mut().zip(self.projection.high.iter_mut());
        for ((low, high), (&center, variable)) in sides.zip(around) {
            let half = match variable.choices() {
                Some(choices) if choices == R::ONE || variable.is_word() => R::ZERO,
                Some(choices) => self.limits.trust.greater(R::ONE / choices),
                None => self.limits.trust,
            };
            (*low, *high) = (R::ZERO.greater(center - half), R::ONE.lesser(center + half));
        }
    }

    #[inline(always)]
    fn shake(&mut self, random: &mut Random, length: R) {
        let shakes = happens(random, SHAKE_CHANCE);
        let redrawn = happens(random, REDRAW_CHANCE).then(|| random.index(self.trial.len()));
        let sides = self.projection.low.iter().zip(&*self.projection.high);
        for (variable, (trial, (&low, &high))) in self.trial.iter_mut().zip(sides).enumerate() {
            if redrawn == Some(variable) {
                *trial = low + (high - low) * random.unit();
            } else if shakes {
                *trial = (*trial + length * signed(random)).within(low, high);
            }
        }
    }

    /// Draws how far to go down each objective's slope.
    #[inline(always)]
    fn aim(&mut self, random: &mut Random, objectives: usize, length: R) {
        let sacrifice = length * R::of(MOST_SACRIFICE) * size(random, SACRIFICE_OCTAVES);
        let favored = random.index(objectives);
        for (objective, demand) in self.projection.demands.iter_mut().take(objectives).enumerate() {
            *demand =
                if objective == favored { length } else { length - sacrifice * random.unit() };
        }
    }

    /// Steps to meet the demands of the outputs from `first` on, as they slope at the trial.
    #[inline(always)]
    fn step(&mut self, problem: &Terms<'_, R>, objectives: usize, first: usize) {
        let bond = |output: usize| match output.checked_sub(objectives) {
            None => Bond::Soft,
            Some(index) if problem.constraints.get(index).is_some_and(|c| c.is_equality()) => {
                Bond::Exact
            }
            Some(_) => Bond::Hard,
        };
        let mut normals = &mut *self.projection.normals;
        for (output, (demand, &value)) in
            self.projection.demands.iter_mut().zip(&*self.values).enumerate()
        {
            let normal = take(&mut normals, self.trial.len());
            if output < first {
                continue;
            }
            self.model.gradient(output, normal);
            let distance = value * normalize(normal) * self.model.radius;
            match bond(output) {
                Bond::Soft => {}
                Bond::Hard => *demand = distance + self.limits.margin,
                Bond::Exact => *demand = distance,
            }
        }
        self.projection.apply(self.trial, first, bond);
    }

    /// Rounds whole and listed variables, and holds them for the rest of the round.
    #[inline(always)]
    fn round(&mut self, problem: &Terms<'_, R>, random: &mut Random) {
        let sides = self.projection.low.iter_mut().zip(self.projection.high.iter_mut());
        let variables = problem.variables.iter().skip(self.model.first);
        for ((trial, (low, high)), variable) in self.trial.iter_mut().zip(sides).zip(variables) {
            if let Some(choices) = variable.choices() {
                *trial = variable.snap(*trial + signed::<R>(random) * R::of(DITHER) / choices);
                (*low, *high) = (*trial, *trial);
            }
        }
    }

    /// Takes a step, brings the trial back within the model's constraints if it can, and gives
    /// the violation left.
    #[inline(always)]
    fn advance<S: Sizes>(&mut self, context: &mut Context<'_, R, S>, length: R) -> R {
        let (problem, objectives) = (context.problem, context.archive.scales().len());
        self.aim(context.random, objectives, length);
        let mut steps = 0;
        loop {
            self.model.predict(self.trial, self.values);
            let residuals = self.values.iter().skip(objectives).zip(problem.constraints);
            let violation =
                residuals.enumerate().fold(R::ZERO, |sum, (index, (&residual, constraint))| {
                    let size = self.limits.sizes.get(index).copied().unwrap_or(R::ONE);
                    sum + R::ZERO.greater(constraint.excess(residual) / size)
                });
            if steps > REPAIRS || (steps > 0 && violation == R::ZERO) {
                return violation;
            }
            self.step(problem, objectives, if steps == 0 { 0 } else { objectives });
            if steps == 0 {
                self.round(problem, context.random);
            }
            steps += 1;
        }
    }

    /// The hypervolume that the trial should add, or else minus its distance behind the front.
    #[inline(always)]
    fn worth<S: Sizes>(&self, context: &Context<'_, R, S>) -> R {
        let objectives = self.values.get(..context.archive.scales().len()).unwrap_or(&[]);
        promise(context, objectives, self.limits.replaced)
    }
}

/// Scales a vector to about length one, or to zero if it has no direction, and gives the factor.
#[inline(always)]
fn normalize<R: Real>(vector: &mut [R]) -> R {
    // Dividing by the sum of the parts first keeps the squares within range.
    let first = R::ONE / vector.iter().fold(R::ZERO, |sum, part| sum + part.abs());
    let square = vector.iter().fold(R::ZERO, |sum, &part| sum + (part * first) * (part * first));
    let factor = first / rough_root(square, R::HALF);
    let factor = if factor.is_finite() { factor } else { R::ZERO };
    vector.iter_mut().for_each(|part| *part *= factor);
    factor
}
