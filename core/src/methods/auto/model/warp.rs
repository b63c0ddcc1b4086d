//! The scale on which the model sees a positive variable of wide range.
//!
//! Such a variable is usually a size, and enters as a power or its inverse. A quadratic fits that
//! far better on a logarithmic scale, for which one division stands in here.

use crate::numbers::Real;
use crate::problem::Terms;

/// A range is wide if its upper bound is more than this many times its lower one.
const WIDE_RATIO: f64 = 8.0;
/// How much the low end of a wide range is stretched, and its high end squeezed.
const STRETCH: f64 = 5.1;

/// Takes a point of the unit cube to the model's scale.
#[inline(always)]
pub fn warp<R: Real>(problem: &Terms<'_, R>, point: &mut [R]) {
    bend(problem, point, R::of(STRETCH));
}

/// The inverse of [`warp`].
#[inline(always)]
pub fn unwarp<R: Real>(problem: &Terms<'_, R>, point: &mut [R]) {
    bend(problem, point, R::of(1.0 / STRETCH));
}

#[inline(never)]
fn bend<R: Real>(problem: &Terms<'_, R>, point: &mut [R], stretch: R) {
    for (unit, variable) in point.iter_mut().zip(problem.variables) {
        if variable.spans(R::of(WIDE_RATIO)) {
            *unit = *unit * stretch / (*unit * stretch + (R::ONE - *unit));
        }
    }
}
