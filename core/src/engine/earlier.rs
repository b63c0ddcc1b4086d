//! Outcomes of points that were never asked for.
//!
//! What does not depend on the method stands here, outside [`Driver`], so that a C program which
//! tells none does not link it.

use super::Driver;
use crate::error::Error;
use crate::numbers::Real;

/// What is known of an earlier point.
#[derive(Clone, Copy, Debug)]
pub enum Known<'a, R> {
    /// Its objectives and constraint values.
    Measured(&'a [R], &'a [R]),
    /// Its objectives and its total violation, as the file of a front has them.
    Summed(&'a [R], R),
    /// It could not be measured.
    Failed,
}

/// Gives an optimiser the outcome at `values`. No count changes.
pub fn tell_earlier<'p, R: Real>(
    engine: &mut (impl Driver<'p, R> + ?Sized),
    values: &[R],
    known: Known<'_, R>,
) -> Result<(), Error> {
    let problem = engine.problem().ok_or(Error::NotStarted)?;
    problem.check_values(values)?;
    let write = |point: &mut [R], objectives: &mut [R], residuals: &mut [R]| {
        problem.locate(values, point);
        match known {
            Known::Measured(f, g) => (problem.translate(Some((f, g)), objectives, residuals), true),
            Known::Summed(f, violation) if violation.is_finite() => {
                let failure = problem.translate(Some((f, &[])), objectives, residuals);
                (failure.greater(violation), !failure.is_finite())
            }
            _ => (problem.translate(None, objectives, residuals), true),
        }
    };
    engine.take_earlier(&write, problem.spares_start(values));
    Ok(())
}
