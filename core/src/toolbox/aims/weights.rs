//! Weight vectors that the user gives.

use crate::numbers::Real;

/// Whether the numbers are whole weight vectors: none negative, and none all zero.
pub fn are_weights<R: Real>(weights: &[R], objectives: usize) -> bool {
    let is_vector = |vector: &[R]| {
        vector.len() == objectives
            && vector.iter().all(|&weight| weight.is_finite() && weight >= R::ZERO)
            && vector.iter().any(|&weight| weight > R::ZERO)
    };
    !weights.is_empty() && weights.chunks(objectives.max(1)).all(is_vector)
}

/// Scales a weight vector so that its largest weight is one.
pub fn normalize<R: Real>(weights: &mut [R]) {
    let largest = weights.iter().copied().fold(R::ZERO, R::greater);
    weights.iter_mut().for_each(|weight| *weight /= largest);
}
