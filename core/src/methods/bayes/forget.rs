//! Which trial a full memory needs least.

use super::metric::Metric;
use super::trials::{Status, Trials};
use crate::numbers::Real;
use crate::problem::Terms;
use crate::storage::Sizes;

/// The factors on a trial's squared distance from its nearest neighbour.
const ON_FRONT: f64 = 1e4;
const BEYOND_LIMIT: f64 = 2.0;
const FALLEN: f64 = 1e6;
/// A trial counts half if it lags the front by the inverse of this, in the front's ranges.
const LAG_WEIGHT: f64 = 20.0;

/// How a feasible trial stands to the front.
pub enum Standing<R> {
    Member,
    /// By this many of the front's ranges.
    Behind(R),
}

/// How much a trial matters: by how little the others say of its place, and by its part in the
/// front or in marking a limit.
pub fn importance<R: Real, S: Sizes>(
    row: usize,
    standing: Standing<R>,
    problem: &Terms<'_, R>,
    trials: &Trials<R, S>,
    metric: &Metric<R, S>,
) -> R {
    let (trial, point) = (trials.rows.at(row), trials.points.row(row));
    match trial.status {
        Status::Free => return -R::ONE,
        Status::Outstanding | Status::Stale => return R::INFINITY,
        Status::Former => return R::of(1e-2),
        Status::Read | Status::Failed => {}
    }
    let is_beyond = trials.violation(problem, row) > R::ZERO;
    // A trial beyond a limit is no stand-in for one within it, nor the other way round.
    let is_alike = |&other: &usize| {
        other != row
            && trials.rows.at(other).status == trial.status
            && trials.rows.at(other).has_jumped == trial.has_jumped
    };
    let mut nearest = R::from_len(point.len());
    for other in (0..trials.capacity()).filter(is_alike) {
        let square = metric.square(point, trials.points.row(other));
        if square < nearest && (trials.violation(problem, other) > R::ZERO) == is_beyond {
            nearest = square;
        }
    }
    let weight = match standing {
        _ if trial.has_fallen() && problem.measured_safe_limit().is_some() => R::of(FALLEN),
        Standing::Member => R::of(ON_FRONT),
        _ if is_beyond => R::of(BEYOND_LIMIT),
        Standing::Behind(lag) => R::ONE / (R::ONE + R::of(LAG_WEIGHT) * R::ZERO.greater(lag)),
    };
    (nearest + R::of(1e-5)) * weight
}
