//! How far a point lies from the model's centre. A word is either the centre's, or it is not.

use crate::numbers::Real;
use crate::problem::Variable;

/// `words` is the problem's variables, or empty if none is a word.
#[inline(always)]
pub fn squared_distance<R: Real>(words: &[Variable<'_, R>], point: &[R], center: &[R]) -> R {
    if words.is_empty() {
        point.iter().zip(center).fold(R::ZERO, |sum, (&a, &b)| sum + (a - b) * (a - b))
    } else {
        distance_with_words(words, point, center)
    }
}

#[inline(never)]
fn distance_with_words<R: Real>(variables: &[Variable<'_, R>], point: &[R], center: &[R]) -> R {
    let offsets =
        point.iter().zip(center).zip(variables).map(|((&a, &b), v)| offset(v, a - b, R::ONE));
    offsets.fold(R::ZERO, |sum, offset| sum + offset * offset)
}

/// What a difference counts for, where the side of the box is `side`.
#[inline(always)]
pub fn offset<R: Real>(variable: &Variable<'_, R>, difference: R, side: R) -> R {
    if variable.is_word() && difference != R::ZERO { R::HALF * side } else { difference }
}
