//! The process against the textbook's formulas, worked out on whole matrices.

use super::super::metric::Metric;
use super::super::trials::{Role, Trials};
use super::super::tuning::{ALONE_SHARPNESS, PESSIMISM, PLAIN};
use super::fit::{BEND, KNOBS, NOISE, ROUGHNESS};
use super::{Fits, Process};
use crate::numbers::Random;
use crate::problem::{Outcome, Score, Variable};
use crate::storage::{Fixed, State};

type Square = Fixed<2, 1, 0, 1, 0, 16, 1>;
const LEN: usize = 11;

/// The knobs, and then the two length scales.
type Knobs = [f64; KNOBS + 2];
const KNOB_VALUES: Knobs = [0.8, 0.5, 0.3, 1e-3, 4e-3, 0.7, 0.4, 0.9];

struct Textbook {
    points: Vec<[f64; 2]>,
    levels: Vec<f64>,
    knobs: Knobs,
}

impl Textbook {
    fn covariance(&self, a: [f64; 2], b: [f64; 2]) -> f64 {
        let length = |at: usize| self.knobs[KNOBS + at];
        let centre = |at: usize| self.points.iter().map(|p| p[at]).sum::<f64>() / LEN as f64;
        let squares = [0, 1].map(|at| ((a[at] - b[at]) / length(at)).powi(2));
        let trend =
            [0, 1].map(|at| (a[at] - centre(at)) * (b[at] - centre(at)) / length(at).powi(2));
        f64::from(PLAIN.constant)
            + self.knobs[0] * (1.0 + (squares[0] + squares[1]) / 4.0).powi(-2)
            + self.knobs[1] * squares.iter().map(|s| 0.5 / (1.0 + ALONE_SHARPNESS * s)).sum::<f64>()
            + self.knobs[2] * (trend[0] + trend[1])
    }

    /// Each warped reading, and the warp's slope there.
    fn targets(&self) -> Vec<(f64, f64)> {
        let bend = self.knobs[BEND];
        let bent: Vec<_> = self.levels.iter().map(|level| bend * (level / bend).ln_1p()).collect();
        let mean = bent.iter().sum::<f64>() / LEN as f64;
        let deviation = (bent.iter().map(|t| (t - mean).powi(2)).sum::<f64>() / LEN as f64).sqrt();
        let (mean, spread) = (mean + PESSIMISM * deviation, deviation * PESSIMISM.hypot(1.0));
        let slopes = self.levels.iter().map(|level| 1.0 / (1.0 + level / bend) / spread);
        bent.iter().map(|t| (t - mean) / spread).zip(slopes).collect()
    }

    /// The matrix's inverse times `right`, by Gauss and Jordan, and its determinant's logarithm.
    fn solve(&self, right: &[f64]) -> (Vec<f64>, f64) {
        let mut rows = Vec::new();
        for (at, (_, slope)) in self.targets().into_iter().enumerate() {
            let mut row: Vec<_> =
                self.points.iter().map(|&b| self.covariance(self.points[at], b)).collect();
            row[at] += self.knobs[ROUGHNESS] + self.knobs[NOISE] * slope * slope;
            row.push(right[at]);
            rows.push(row);
        }
        for at in 0..LEN {
            let pivot = rows[at].clone();
            for (_, row) in rows.iter_mut().enumerate().filter(|(other, _)| *other != at) {
                let factor = row[at] / pivot[at];
                row.iter_mut().zip(&pivot).for_each(|(cell, value)| *cell -= factor * value);
            }
        }
        (
            (0..LEN).map(|at| rows[at][LEN] / rows[at][at]).collect(),
            (0..LEN).map(|at| rows[at][at].ln()).sum(),
        )
    }

    fn log_likelihood(&self) -> f64 {
        let (targets, slopes): (Vec<_>, Vec<_>) = self.targets().into_iter().unzip();
        let (weights, log_determinant) = self.solve(&targets);
        slopes.iter().map(|slope| slope.ln()).sum::<f64>()
            - 0.5 * (dot(&weights, &targets) + log_determinant)
    }
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn fitted() -> (Process<f64, Square>, Trials<f64, Square>, Textbook) {
    let (mut trials, mut random) = (Trials::<f64, Square>::ZERO, Random::new(3));
    let points: Vec<[f64; 2]> = (0..LEN).map(|_| [random.unit(), random.unit()]).collect();
    for (row, point) in points.iter().enumerate() {
        let objectives = [(3.0 * point[0]).exp() * (1.0 + point[1]) + 0.3 * random.normal::<f64>()];
        let score = Score { objectives: &objectives, violation: 0.0 };
        trials.record(row, point, &Outcome { score, residuals: &[] });
    }
    let (mut fits, mut metric, mut process) = (Fits::ZERO, Metric::ZERO, Process::ZERO);
    metric.start(&[Variable::real(0.0, 1.0); 2], false);
    fits.survey((0, Role::Objective), &trials, 1.0, &mut [0.0; 16]);
    let mut fit = fits.outputs.of(0);
    let knobs = fit.knobs.iter_mut().chain(fits.lengths.row_mut(0));
    knobs.zip(KNOB_VALUES).for_each(|(knob, value)| knob.value = value);
    fits.outputs.put(0, fit);
    process.open((0, Role::Objective), &trials, &fits, &metric);
    (0..LEN).for_each(|at| process.extend(at, &trials));
    let levels = (0..LEN).map(|row| fit.ruler.level(trials.readings.at(0, row))).collect();
    (process, trials, Textbook { points, levels, knobs: KNOB_VALUES })
}

#[test]
fn a_forecast_is_the_textbooks() {
    let (mut process, trials, book) = fitted();
    let targets: Vec<_> = book.targets().into_iter().map(|(target, _)| target).collect();
    for point in [[0.3, 0.3], [1.0, 0.0], book.points[4]] {
        let column: Vec<_> = book.points.iter().map(|&b| book.covariance(point, b)).collect();
        let (weights, _) = book.solve(&column);
        let forecast = process.forecast(&point, &trials);
        assert!((forecast.mean - dot(&weights, &targets)).abs() < 1e-6);
        let variance = book.covariance(point, point) - dot(&weights, &column);
        assert!((forecast.deviation - variance.sqrt()).abs() < 1e-6);
    }
}

#[test]
fn the_slopes_are_those_of_the_log_likelihood() {
    let (mut process, trials, mut book) = fitted();
    process.factor.solve(LEN);
    process.begin_slopes(Role::Objective, &trials);
    (0..LEN).for_each(|at| process.factor.invert(at));
    (0..LEN).for_each(|at| _ = process.add_slopes(at, &trials));
    let (lengths, knobs) = process.slopes();
    for (at, slope) in knobs.iter().chain(lengths).enumerate() {
        let mut moved = |step: f64| {
            book.knobs = KNOB_VALUES;
            book.knobs[at] *= step.exp();
            book.log_likelihood()
        };
        let wanted = (moved(1e-4) - moved(-1e-4)) / 2e-4;
        // The bend's is itself a difference.
        let tolerance = if at == BEND { 0.1 } else { 1e-5 };
        assert!((slope - wanted).abs() < tolerance, "knob {at}: {slope}, not {wanted}");
    }
}
