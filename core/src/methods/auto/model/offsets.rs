//! How far a point lies from the model's centre. A word is either the centre's, or it is not.

use crate::numbers::Real;
use crate::problem::Variable;

#[inline(always)]
pub fn offset<R: Real>(variable: &Variable<'_, R>, unit: R, center: R) -> R {
    if variable.is_word() && unit != center { R::HALF } else { unit - center }
}

#[inline(always)]
pub fn squared_distance<R: Real>(variables: &[Variable<'_, R>], point: &[R], center: &[R]) -> R {
    let offsets = point.iter().zip(center).zip(variables).map(|((&a, &b), v)| offset(v, a, b));
    offsets.fold(R::ZERO, |sum, offset| sum + offset * offset)
}
