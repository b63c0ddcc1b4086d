//! The probabilistic stopping rule.

use crate::error::Error;

/// The iterations after which a search has seen every non-dominated point with `probability`.
///
/// It is equation 16 of the paper, and holds for any method on a finite space that makes
/// `population` candidates an iteration, and whose mutation turns any point into any
/// non-dominated one with at least `least_probability`. `minimal_points` is an upper bound on the
/// number of non-dominated points; the size of the space always is one.
///
/// ```
/// use unifront_core::epsilon::stopping_bound;
///
/// // Uniform draws from a grid of 64,001 points.
/// assert_eq!(stopping_bound(64_001, 1.0 / 64_001.0, 200, 0.99)?, 5_016);
/// // Eight bits that each flip with probability 1/4, and at most 10 non-dominated points.
/// assert_eq!(stopping_bound(10, 1.0 / 65_536.0, 50, 0.95)?, 6_945);
/// # Ok::<(), unifront_core::Error>(())
/// ```
///
/// # Errors
///
/// [`Error::Parameter`] for an argument outside its range, or a bound that no `u64` can hold.
pub fn stopping_bound(
    minimal_points: u64,
    least_probability: f64,
    population: u32,
    probability: f64,
) -> Result<u64, Error> {
    let require = |holds: bool, name, expected| {
        if holds { Ok(()) } else { Err(Error::Parameter { name, expected }) }
    };
    require(minimal_points > 0, "minimal_points", "at least 1")?;
    require(population > 0, "population", "at least 1")?;
    require(probability > 0.0 && probability < 1.0, "probability", "above 0 and below 1")?;
    let is_probability = least_probability > 0.0 && least_probability <= 1.0;
    require(is_probability, "least_probability", "above 0 and at most 1")?;
    let iterations = (libm::log1p(-probability) - libm::log(minimal_points as f64))
        / (f64::from(population) * libm::log1p(-least_probability));
    let fits = iterations < u64::MAX as f64;
    require(fits, "least_probability", "large enough for the bound to fit 64 bits")?;
    Ok((libm::ceil(iterations) as u64).max(1))
}
