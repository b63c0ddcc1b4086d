//! How alike an output is at two points.
//!
//! It is a sum of a constant, a linear trend, one term for each variable alone, and one for all
//! together. The last two are rational quadratics, which take a division where a Matérn kernel
//! takes a root and an exponential.

use super::super::metric::Gauge;
use super::super::tuning::ALONE_SHARPNESS;
use crate::numbers::Real;
use crate::storage::{Line, Sizes, state};

state! {
    /// One variable, with its length scale applied.
    #[derive(Clone, Copy)]
    pub struct Axis<R: Real> {
        pub gauge: Gauge<R>,
        pub slope: R,
        /// Where the trend is zero.
        pub centre: R,
    }
}

impl<R: Real> Axis<R> {
    /// The squared distance, the term of this variable alone, and its part of the trend.
    #[inline(always)]
    fn terms(&self, a: R, b: R) -> [R; 3] {
        let square = self.gauge.square(a, b);
        let alone = R::ONE / (R::ONE + square * R::of(ALONE_SHARPNESS));
        [square, alone, (a - self.centre) * (b - self.centre) * self.slope]
    }
}

state! {
    pub struct Kernel<R: Real, S: Sizes> {
        pub axes: Line<Axis<R>, S::Variables>,
        pub constant: R,
        /// The variances of the joint term, of each variable's own, and of the trend.
        pub variances: [R; 3],
    }
}

impl<R: Real, S: Sizes> Kernel<R, S> {
    /// The root of the joint term, the sum of the variables' own, and the trend.
    #[inline(always)]
    fn sums(&self, a: &[R], b: &[R]) -> [R; 3] {
        let [mut square, mut alone, mut trend] = [R::ZERO; 3];
        for ((axis, &a), &b) in self.axes.iter().zip(a).zip(b) {
            let terms = axis.terms(a, b);
            (square, alone, trend) = (square + terms[0], alone + terms[1], trend + terms[2]);
        }
        [R::ONE / (R::ONE + square * R::of(0.25)), alone, trend]
    }

    #[inline(always)]
    pub fn covariance(&self, a: &[R], b: &[R]) -> R {
        let ([root, alone, trend], [of_joint, of_alone, of_trend]) =
            (self.sums(a, b), self.variances);
        self.constant + of_joint * root * root + of_alone * alone + of_trend * trend
    }

    /// Adds `weight` times the covariance's derivatives by the logarithms of the length scales
    /// and of the variances.
    #[inline(always)]
    pub fn add_slopes(&self, a: &[R], b: &[R], weight: R, lengths: &mut [R], variances: &mut [R]) {
        let [root, alone, trend] = self.sums(a, b);
        let [of_joint, of_alone, of_trend] = self.variances.map(|variance| variance * weight);
        let joint = of_joint * root * root;
        for (sum, term) in variances.iter_mut().zip([joint, of_alone * alone, of_trend * trend]) {
            *sum += term;
        }
        let (of_joint, of_alone) = (joint * root, of_alone * R::of(2.0 * ALONE_SHARPNESS));
        for (((sum, axis), &a), &b) in lengths.iter_mut().zip(self.axes.iter()).zip(a).zip(b) {
            let [square, alone, trend] = axis.terms(a, b);
            *sum += square * (of_joint + of_alone * alone * alone) - (of_trend + of_trend) * trend;
        }
    }
}
