//! What is learnt about each output, and the steps by which it is learnt.

use super::super::outputs::{EachOutput, Outputs};
use super::super::trials::{Role, Scatter, Trials};
use super::super::tuning::{
    Belief, FEW_TRIALS, LEAST_BEND, LONGEST_STEP, PLAIN, Prior, SAFE, SHORTEST_STEP,
};
use super::warp::Ruler;
use crate::numbers::Real;
use crate::storage::{Sizes, State, state};

/// The places of an output's knobs. The kernel's three variances come first.
pub const ROUGHNESS: usize = 3;
pub const NOISE: usize = 4;
pub const BEND: usize = 5;
pub const KNOBS: usize = 6;

/// The range of each knob, and of a length scale, within which the arithmetic is sound.
const RANGES: [[f32; 2]; KNOBS] =
    [[1e-5, 1e3], [1e-5, 1e3], [1e-5, 1e3], [1e-10, 1.0], [1e-14, 1e2], [1e-4, 30.0]];
const LENGTHS: [f32; 2] = [0.01, 100.0];
/// After one repeat, two and so on, the noise is hardly ever this many times the variance that they
/// showed. What seems like more is the output's own roughness.
const MOST_NOISE: [f32; 4] = [144.0, 25.0, 9.0, 6.0];
const FIRST_STEP: f64 = 0.2;

state! {
    /// A positive number that climbs its posterior by resilient steps in its logarithm.
    #[derive(Clone, Copy)]
    pub struct Knob<R: Real> {
        pub value: R,
        step: R,
    }
}

impl<R: Real> Knob<R> {
    fn new(value: R) -> Self {
        Self { value, step: R::of(FIRST_STEP) }
    }

    /// Takes a step, which grows while the slope keeps its sign. `pace` scales its limits.
    #[inline(never)]
    fn climb(&mut self, likelihood: R, [centre, firmness]: [R; 2], pace: R, range: [f32; 2]) {
        let slope = likelihood - firmness * (self.value / centre).ln();
        let growth = if slope * self.step > R::ZERO { R::of(1.3) } else { R::HALF };
        let size = (self.step.abs() * growth)
            .within(R::of(SHORTEST_STEP) * pace, R::of(LONGEST_STEP) * pace);
        self.step = if slope > R::ZERO { size } else { -size };
        self.scale(self.step.exp(), range);
    }

    #[inline(never)]
    fn scale(&mut self, factor: R, [low, high]: [f32; 2]) {
        self.value = (self.value * factor).within(R::from_f32(low), R::from_f32(high));
    }
}

state! {
    #[derive(Clone, Copy)]
    pub struct Fit<R: Real> {
        pub ruler: Ruler<R>,
        /// The noise is a variance of levels, and the roughness one of the model's own units.
        pub knobs: [Knob<R>; KNOBS],
        /// The recent mean square of the forecasts' errors, in their own deviations.
        pub surprise: R,
        /// Whether the trials scatter by more than the few repeats so far allow for.
        pub wants_repeat: bool,
    }
}

impl<R: Real> Fit<R> {
    /// The noise of one reading, as a variance of levels.
    pub fn noise(&self, scatter: Scatter) -> R {
        if scatter == Scatter::Exact { R::ZERO } else { self.knobs[NOISE].value }
    }
}

state! {
    pub struct Fits<R: Real, S: Sizes> {
        pub lengths: Outputs<Knob<R>, S, S::Variables>,
        pub outputs: EachOutput<Fit<R>, S>,
    }
}

pub fn prior(role: Role) -> &'static Prior {
    if role == Role::SafeLimit { &SAFE } else { &PLAIN }
}

/// The factor on the prior's length scale. A limit's grows with the distances among many variables,
/// or its safe region would hardly grow.
fn stretch<R: Real>(role: Role, breadth: R) -> R {
    if role == Role::SafeLimit { breadth } else { breadth.lesser(R::ONE) }
}

fn numbers<R: Real>(Belief { centre, firmness }: Belief, factor: R) -> [R; 2] {
    [R::from_f32(centre) * factor, R::from_f32(firmness)]
}

impl<R: Real, S: Sizes> Fits<R, S> {
    pub fn copy_from(&mut self, other: &Self) {
        self.lengths.copy_from(&other.lengths);
        self.outputs.copy_from(&other.outputs);
    }

    #[inline(never)]
    pub fn ruler(&self, output: usize) -> Ruler<R> {
        self.outputs.row(output).first().map_or(State::ZERO, |fit| fit.ruler)
    }

    #[inline(never)]
    pub fn noise(&self, output: usize, scatter: Scatter) -> R {
        self.outputs.row(output).first().map_or(R::ZERO, |fit| fit.noise(scatter))
    }

    /// Measures an output's readings anew, and gives their number. `scratch` has a cell for each.
    pub fn survey(
        &mut self,
        (output, role): (usize, Role),
        trials: &Trials<R, S>,
        breadth: R,
        scratch: &mut [R],
    ) -> usize {
        let readings = (0..trials.capacity()).filter_map(|row| trials.reading(output, row));
        let count = scratch.iter_mut().zip(readings).map(|(cell, reading)| *cell = reading).count();
        let Some(fit) = self.outputs.row_mut(output).first_mut() else { return 0 };
        let (old, ruler) = (fit.ruler.scale, ruler(scratch.get(..count).unwrap_or(&[]), role));
        fit.ruler = ruler;
        if count <= 2 || old == R::ZERO {
            let prior = prior(role);
            for (knob, belief) in fit.knobs.iter_mut().zip(&prior.knobs) {
                *knob = Knob::new(R::from_f32(belief.centre));
            }
            let seen = seen_noise(trials, output, ruler).lesser(R::ONE);
            fit.knobs[NOISE].value = fit.knobs[NOISE].value.greater(seen);
            self.lengths
                .row_mut(output)
                .fill(Knob::new(R::from_f32(prior.length.centre) * stretch(role, breadth)));
        } else if count >= FEW_TRIALS {
            // From here on the noise and the bend stay what they are in the user's units.
            let factor = old / ruler.scale;
            fit.knobs[NOISE].scale(factor * factor, RANGES[NOISE]);
            fit.knobs[BEND].scale(factor, RANGES[BEND]);
        }
        count
    }

    /// Moves each knob of an output, given the slopes of the trials' log likelihood.
    pub fn climb(
        &mut self,
        (output, role): (usize, Role),
        trials: &Trials<R, S>,
        breadth: R,
        (of_lengths, mut of_knobs): (&[R], [R; KNOBS]),
    ) {
        let Some(fit) = self.outputs.row_mut(output).first_mut() else { return };
        let prior = prior(role);
        for (length, &slope) in self.lengths.row_mut(output).iter_mut().zip(of_lengths) {
            length.climb(slope, numbers(prior.length, stretch(role, breadth)), R::ONE, LENGTHS);
        }
        let seen = seen_noise(trials, output, fit.ruler);
        let misfit = seen / fit.knobs[NOISE].value - R::ONE;
        of_knobs[NOISE] += R::HALF * R::from_u32(trials.repeats.into()) * misfit;
        let each = fit.knobs.iter_mut().zip(of_knobs).zip(prior.knobs.iter().zip(&RANGES));
        for ((knob, slope), (&belief, &range)) in each {
            knob.climb(slope, numbers(belief, R::ONE), R::of(2.0), range);
        }
        if trials.scatter == Scatter::Noisy {
            let factor = MOST_NOISE.get(usize::from(trials.repeats).wrapping_sub(1));
            let most = (seen * R::from_f32(*factor.unwrap_or(&4.0))).greater(R::of(1e-6));
            fit.wants_repeat = factor.is_some() && fit.knobs[NOISE].value > most;
            fit.knobs[NOISE].value = fit.knobs[NOISE].value.lesser(most);
        }
        let least = fit.noise(trials.scatter).root() * R::of(LEAST_BEND);
        fit.knobs[BEND].value = fit.knobs[BEND].value.greater(least);
    }
}

/// The noise that repeats have shown, as a variance of levels. Its mean size is 0.8 of its deviation.
#[inline(never)]
fn seen_noise<R: Real, S: Sizes>(trials: &Trials<R, S>, output: usize, ruler: Ruler<R>) -> R {
    let deviation = (trials.wobbles.of(output) / ruler.scale).lesser(R::of(1e3)) / R::of(0.8);
    deviation * deviation
}

/// An objective's scale is twice the median distance from its best reading. A constraint's is at
/// least its widest margin, so that readings which are all alike make nothing seem certain.
fn ruler<R: Real>(readings: &[R], role: Role) -> Ruler<R> {
    let low = readings.iter().fold(R::MAX, |low, &reading| low.lesser(reading));
    let above = || readings.iter().filter(|&&reading| reading > low);
    let (mut median, half) = (R::MAX, above().count() / 2);
    for &reading in above() {
        if reading < median && above().filter(|&&other| other <= reading).count() > half {
            median = reading;
        }
    }
    let gap = above().next().map_or(R::ZERO, |_| Ruler::half_gap(low, median)) * R::of(2.0);
    let scale = if role == Role::Objective { gap + gap } else { gap.greater(-low) };
    let fallback = if low == R::ZERO { R::ONE } else { low.abs() };
    let scale = if scale > R::ZERO { scale } else { fallback };
    Ruler { low, scale: scale.lesser(R::MAX) }
}
