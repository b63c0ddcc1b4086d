//! The Gaussian process of one output. The outputs take turns in this memory.

use super::super::metric::Metric;
use super::super::outputs::cell;
use super::super::trials::{Role, Status, Trials};
use super::super::tuning::PESSIMISM;
use super::factor::Factor;
use super::fit::{BEND, Fits, KNOBS, NOISE, ROUGHNESS, prior};
use super::kernel::{Axis, Kernel};
use super::warp::{Ruler, Warp};
use crate::numbers::Real;
use crate::storage::{Line, Paired, state};

/// The factor on the bend in its finite difference, and that factor's logarithm.
const NUDGE: [f64; 2] = [1.05, 0.048_79];

state! {
    /// A mean and a standard deviation.
    #[derive(Clone, Copy)]
    pub struct Forecast<R: Real> {
        pub mean: R,
        pub deviation: R,
    }
}

state! {
    pub struct Process<R: Real, S: Paired> {
        kernel: Kernel<R, S>,
        pub factor: Factor<R, S>,
        /// The trials in the order of the factor: those that were read, and then any others.
        order: Line<u8, S::Memory>,
        ruler: Ruler<R>,
        pub warp: Warp<R>,
        nudged: Warp<R>,
        noise: R,
        roughness: R,
        /// The roughness of a constraint, which adds to its risk. An objective's is no reason for hope.
        doubt: R,
        /// The slopes of the log likelihood, by the logarithm of each length scale and knob.
        pub length_slopes: Line<R, S::Variables>,
        knob_slopes: [R; KNOBS],
        output: u16,
        read: u16,
        len: u16,
    }
}

impl<R: Real, S: Paired> Process<R, S> {
    /// The trials with a reading.
    pub fn read(&self) -> usize {
        self.read.into()
    }

    /// Those, and the trials that only lessen the variance near them.
    pub fn len(&self) -> usize {
        self.len.into()
    }

    pub fn trial(&self, at: usize) -> usize {
        self.order.at(at).into()
    }

    /// Begins the process of an output that has a reading. Its rows are then to be added in order.
    pub fn open(
        &mut self,
        (output, role): (usize, Role),
        trials: &Trials<R, S>,
        fits: &Fits<R, S>,
        metric: &Metric<R, S>,
    ) {
        self.output = output as u16;
        self.len = 0;
        self.enlist(trials, &|row| trials.reading(output, row).is_some());
        self.read = self.len;
        // Nothing is to be gained where a trial is outstanding or has failed. A limit's model
        // leaves them out, so that none of them makes its neighbours seem safe.
        if role == Role::Objective {
            self.enlist(trials, &|row| {
                matches!(trials.rows.at(row).status, Status::Outstanding | Status::Failed)
            });
        }
        let Some(fit) = fits.outputs.row(output).first() else { return };
        (self.ruler, self.noise) = (fit.ruler, fit.noise(trials.scatter));
        self.roughness = fit.knobs[ROUGHNESS].value;
        self.doubt = if role == Role::Objective { R::ZERO } else { self.roughness };
        self.warp = self.warp_with(fit.knobs[BEND].value, role, trials);
        let [joint, alone, trend, ..] = &fit.knobs;
        self.kernel.variances =
            [joint.value, alone.value / R::from_len(metric.gauges.len()), trend.value];
        self.kernel.constant = R::from_f32(prior(role).constant);
        for (at, (gauge, length)) in metric.gauges.iter().zip(fits.lengths.row(output)).enumerate()
        {
            let sum =
                (0..self.read()).fold(R::ZERO, |sum, i| sum + trials.points.at(self.trial(i), at));
            self.kernel
                .axes
                .set(at, Axis::new(gauge, length.value, sum / R::from_len(self.read())));
        }
    }

    fn enlist(&mut self, trials: &Trials<R, S>, belongs: &dyn Fn(usize) -> bool) {
        for row in (0..trials.capacity()).filter(|&row| belongs(row)) {
            self.order.set(self.len(), row as u8);
            self.len += 1;
        }
    }

    /// The prior mean of a safe limit is the limit itself, so the unknown is never thought safe.
    fn warp_with(&self, bend: R, role: Role, trials: &Trials<R, S>) -> Warp<R> {
        let plain = Warp { bend, mean: R::ZERO, spread: R::ONE };
        let (mut mean, mut square) = (R::ZERO, R::ZERO);
        let weight = R::ONE / R::from_len(self.read());
        for at in 0..self.read() {
            let value = plain.forward(self.level(at, trials));
            (mean, square) = (mean + value * weight, square + value * value * weight);
        }
        let (variance, limit) =
            ((square - mean * mean).abs(), plain.forward(self.ruler.level(R::ZERO)));
        let shift = match role {
            Role::Objective => R::of(PESSIMISM) * variance.root(),
            Role::SafeLimit => limit - mean,
            Role::Constraint | Role::Known => (limit - mean) * R::HALF,
        };
        let spread = (variance + shift * shift).root();
        Warp { bend, mean: mean + shift, spread: if spread > R::ZERO { spread } else { R::ONE } }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn level(&self, at: usize, trials: &Trials<R, S>) -> R {
        self.ruler.level(trials.readings.at(self.output.into(), self.trial(at)))
    }

    /// The variance that noise gives a trial's mean reading, after the warp.
    fn noise_at(&self, at: usize, level: R, trials: &Trials<R, S>) -> R {
        let (slope, count) = (self.warp.slope(level), trials.rows.at(self.trial(at)).count);
        self.noise * slope * slope / R::from_u32(count.max(1).into())
    }

    /// The mean and the variance at a point, given the first `len` rows.
    #[inline(never)]
    fn condition(&mut self, point: &[R], len: usize, trials: &Trials<R, S>) -> (R, R) {
        self.kernel.focus(point);
        for (cell, &row) in self.factor.column.iter_mut().zip(self.order.iter()).take(len) {
            *cell = self.kernel.covariance(trials.points.row(row.into()));
        }
        let (mean, explained) = self.factor.condition(len);
        let own = self.kernel.variance();
        // This much is lost to rounding anyway, and it keeps the matrix positive.
        let jitter = own * (R::EPSILON * R::of(64.0)).greater(R::of(1e-11));
        (mean, R::ZERO.greater(own - explained) + jitter)
    }

    /// Adds the next row.
    pub fn extend(&mut self, at: usize, trials: &Trials<R, S>) {
        let (mean, variance) = self.condition(trials.points.row(self.trial(at)), at, trials);
        let (mut surprise, mut noise) = (R::ZERO, self.roughness);
        if at < self.read() {
            let level = self.level(at, trials);
            surprise = self.warp.forward(level) - mean;
            noise += self.noise_at(at, level, trials);
        }
        self.factor.push(at, surprise, variance + noise);
    }

    /// What the output is at a point, without noise, in the model's own units.
    pub fn forecast(&mut self, point: &[R], trials: &Trials<R, S>) -> Forecast<R> {
        let (mean, variance) = self.condition(point, self.len(), trials);
        Forecast { mean, deviation: (variance + self.doubt).root() }
    }

    /// After [`Factor::solve`], by how many levels a trial's true value is held to exceed its reading.
    pub fn correction(&self, at: usize, trials: &Trials<R, S>) -> R {
        let level = self.level(at, trials);
        let (value, noise) = (self.warp.forward(level), self.noise_at(at, level, trials));
        self.warp.back(value - noise * self.factor.targets.at(at)) - self.warp.back(value)
    }

    pub fn begin_slopes(&mut self, role: Role, trials: &Trials<R, S>) {
        self.nudged = self.warp_with(self.warp.bend * R::of(NUDGE[0]), role, trials);
        self.length_slopes.fill(R::ZERO);
        self.knob_slopes = [R::ZERO; KNOBS];
    }

    /// Adds a trial's part to the slopes, and gives the deviation of its true level. The factor
    /// must be solved and inverted.
    pub fn add_slopes(&mut self, at: usize, trials: &Trials<R, S>) -> R {
        self.factor.inverse_row(at, self.read());
        self.kernel.focus(trials.points.row(self.trial(at)));
        let own = self.factor.targets.at(at);
        let mut weight = R::ZERO;
        for (other, (&inverse, &target)) in
            self.factor.column.iter().zip(self.factor.targets.iter()).enumerate().take(at + 1)
        {
            weight = (own * target - inverse) * if other == at { R::HALF } else { R::ONE };
            let there = trials.points.row(cell(&self.order, other).into());
            let (lengths, knobs) = (&mut self.length_slopes, &mut self.knob_slopes);
            self.kernel.add_slopes(there, weight, lengths, knobs);
        }
        let level = self.level(at, trials);
        let (noise, slope) = (self.noise_at(at, level, trials), self.warp.slope(level));
        self.knob_slopes[ROUGHNESS] += weight * self.roughness;
        self.knob_slopes[NOISE] += weight * noise;
        // The bend moves the target, its noise, and the density of the reading itself.
        let shift = self.nudged.forward(level) - self.warp.forward(level);
        let stretch = (self.nudged.slope(level) / slope).ln();
        self.knob_slopes[BEND] +=
            (stretch * (R::ONE + R::of(2.0) * weight * noise) - own * shift) / R::of(NUDGE[1]);
        R::ZERO.greater(noise - noise * noise * self.factor.column.at(at)).root() / slope
    }

    pub fn slopes(&self) -> (&[R], [R; KNOBS]) {
        (&self.length_slopes, self.knob_slopes)
    }
}
