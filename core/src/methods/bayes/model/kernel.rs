//! How alike an output is at two points.
//!
//! It is a sum of a constant, a linear trend, one term for each variable alone, and one for all
//! together. The last two are rational quadratics, which take a division where a Matérn kernel
//! takes a root and an exponential.

use super::super::metric::Gauge;
use super::super::tuning::ALONE_SHARPNESS;
use crate::numbers::Real;
use crate::storage::{Line, Sizes, state};

/// The factor in the joint term, on squared distances that have the sharpness in them.
const JOINT: f64 = 0.25;

state! {
    /// One variable, with its length scale applied.
    #[derive(Clone, Copy)]
    pub struct Axis<R: Real> {
        /// The coordinate of the point in focus, and its factor in the trend.
        focus: R,
        lever: R,
        gauge: Gauge<R>,
        slope: R,
        /// Where the trend is zero.
        centre: R,
    }
}

impl<R: Real> Axis<R> {
    pub fn new(gauge: &Gauge<R>, length: R, centre: R) -> Self {
        let factor = R::ONE / (length * length);
        let (slope, gauge) = (gauge.slope() * factor, gauge.times(factor * R::of(ALONE_SHARPNESS)));
        Self { focus: R::ZERO, lever: R::ZERO, gauge, slope, centre }
    }
}

state! {
    pub struct Kernel<R: Real, S: Sizes> {
        pub axes: Line<Axis<R>, S::Variables>,
        pub constant: R,
        /// The variances of the joint term, of each variable's own, and of the trend.
        pub variances: [R; 3],
        /// The trend at the origin, for the point in focus.
        origin: R,
    }
}

impl<R: Real, S: Sizes> Kernel<R, S> {
    /// Makes a point the one whose covariances are asked for.
    pub fn focus(&mut self, point: &[R]) {
        self.origin = R::ZERO;
        for (axis, &unit) in self.axes.iter_mut().zip(point) {
            (axis.focus, axis.lever) = (unit, (unit - axis.centre) * axis.slope);
            self.origin -= axis.lever * axis.centre;
        }
    }

    /// The root of the joint term, the sum of the variables' own, and the trend.
    #[inline(always)]
    fn sums(&self, point: &[R]) -> [R; 3] {
        let [mut squares, mut alone, mut trend] = [R::ZERO, R::ZERO, self.origin];
        for (axis, &unit) in self.axes.iter().zip(point) {
            let square = axis.gauge.square(axis.focus, unit);
            squares += square;
            alone += R::ONE / (R::ONE + square);
            trend += axis.lever * unit;
        }
        [R::ONE / (R::ONE + squares * R::of(JOINT / ALONE_SHARPNESS)), alone, trend]
    }

    #[inline(always)]
    pub fn covariance(&self, point: &[R]) -> R {
        let ([root, alone, trend], [of_joint, of_alone, of_trend]) =
            (self.sums(point), self.variances);
        self.constant + of_joint * root * root + of_alone * alone + of_trend * trend
    }

    /// The covariance of the point in focus with itself.
    pub fn variance(&self) -> R {
        let trend = self.axes.iter().fold(self.origin, |sum, axis| sum + axis.lever * axis.focus);
        let [joint, alone, of_trend] = self.variances;
        self.constant + joint + alone * R::from_len(self.axes.len()) + of_trend * trend
    }

    /// Adds `weight` times the covariance's derivatives by the logarithms of the length scales
    /// and of the variances.
    #[inline(always)]
    pub fn add_slopes(&self, point: &[R], weight: R, lengths: &mut [R], variances: &mut [R]) {
        let ([root, alone, trend], [of_joint, of_alone, of_trend]) =
            (self.sums(point), self.variances);
        let (joint, of_alone, of_trend) =
            (of_joint * weight * root * root, of_alone * weight, of_trend * weight);
        if let [first, second, third, ..] = variances {
            (*first, *second, *third) =
                (*first + joint, *second + of_alone * alone, *third + of_trend * trend);
        }
        let of_joint = joint * root * R::of(2.0 * JOINT / ALONE_SHARPNESS);
        for ((sum, axis), &unit) in lengths.iter_mut().zip(self.axes.iter()).zip(point) {
            let square = axis.gauge.square(axis.focus, unit);
            let alone = R::ONE / (R::ONE + square);
            let half = square * (of_joint + of_alone * alone * alone)
                - of_trend * axis.lever * (unit - axis.centre);
            *sum += half + half;
        }
    }
}
