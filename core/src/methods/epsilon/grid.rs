//! The eta-discretisation of the box: equations 27, 30 and 32.

use super::settings::{Settings, entry};
use crate::error::Error;
use crate::numbers::Real;
use crate::problem::{Terms, Variable};
use crate::storage::{Line, Sizes, state};

/// Without an epsilon, the grid is the finest of at most this many points.
const DEFAULT_POINTS: f64 = 20_000.0;
/// Its real variables get no more steps than this.
const DEFAULT_MOST_INTERVALS: f64 = 100.0;
/// And no variable gets fewer than this, which gives both ends and the middle.
const DEFAULT_LEAST_INTERVALS: u32 = 2;

state! {
    /// A grid whose points are computed from their numbers, so none is stored.
    pub struct Grid<S: Sizes> {
        intervals: Line<u32, S::Variables>,
        pub size: u32,
        /// Whether it holds every design, as it can if no variable is real.
        pub is_complete: bool,
        /// Whether every design is nearer than eta to one of its points.
        pub is_fine: bool,
    }
}

impl<S: Sizes> Grid<S> {
    /// Takes the steps that are given, and derives the others.
    pub fn lay<R: Real>(
        &mut self,
        problem: &Terms<'_, R>,
        settings: &Settings<'_, R>,
    ) -> Result<(), Error> {
        let (variables, eta) = (problem.variables, eta(problem.objectives.len(), settings)?);
        let given = settings.intervals.unwrap_or(&[0]);
        if given.len() != 1 && given.len() != variables.len() {
            return Err(Settings::<R>::refuse("intervals"));
        }
        let steps = |default: u32| {
            variables.iter().enumerate().map(move |(index, variable)| {
                let wanted = match (entry(given, index).unwrap_or(0), eta) {
                    (0, Some(eta)) => variable.intervals_within(eta),
                    (0, None) if variable.is_unordered() => f64::INFINITY,
                    (0, None) if variable.choices().is_none() => {
                        f64::from(default).min(DEFAULT_MOST_INTERVALS)
                    }
                    (0, None) => default.into(),
                    (given, _) => given.into(),
                };
                wanted.min(every_value(variable))
            })
        };
        let default =
            finest(|default| steps(default).map(|k| k + 1.0).product::<f64>() <= DEFAULT_POINTS);
        self.size = count(steps(default))?;
        (self.is_complete, self.is_fine) = (true, true);
        for ((held, k), variable) in self.intervals.iter_mut().zip(steps(default)).zip(variables) {
            *held = k as u32;
            self.is_complete &= k == every_value(variable);
            self.is_fine &= eta.is_some_and(|eta| {
                k >= variable.intervals_within(eta) && 2.0 * variable.rounding() <= eta
            });
        }
        Ok(())
    }

    /// Writes the point with this number. The first variable changes fastest.
    pub fn point<R: Real>(&self, variables: &[Variable<'_, R>], mut number: u32, point: &mut [R]) {
        for ((unit, variable), &k) in point.iter_mut().zip(variables).zip(self.intervals.iter()) {
            let values = k.saturating_add(1);
            *unit = variable.grid_unit(number % values, k);
            number /= values;
        }
    }
}

/// Equation 27: the least of epsilon over the Lipschitz constant, if they are given.
fn eta<R: Real>(objectives: usize, settings: &Settings<'_, R>) -> Result<Option<f64>, Error> {
    if settings.epsilon.is_none() && settings.lipschitz.is_none() {
        return Ok(None);
    }
    let fits = |list: &&[R]| list.len() == 1 || list.len() == objectives;
    let epsilon = settings.epsilon.filter(fits).ok_or(Settings::<R>::refuse("epsilon"))?;
    let lipschitz = settings.lipschitz.filter(fits).ok_or(Settings::<R>::refuse("lipschitz"))?;
    let ratio = |index| Some(entry(epsilon, index)?.to_f64() / entry(lipschitz, index)?.to_f64());
    Ok((0..objectives).filter_map(ratio).reduce(f64::min).map(|eta| eta.max(f64::MIN_POSITIVE)))
}

/// The steps that reach every value of a variable.
fn every_value<R: Real>(variable: &Variable<'_, R>) -> f64 {
    variable.choices().map_or(f64::INFINITY, |choices| choices.to_f64() - 1.0)
}

/// The most default steps that `fit`, by bisection.
fn finest(fit: impl Fn(u32) -> bool) -> u32 {
    let (mut fitting, mut beyond) = (DEFAULT_LEAST_INTERVALS, DEFAULT_POINTS as u32);
    while beyond - fitting > 1 {
        let middle = fitting.midpoint(beyond);
        *(if fit(middle) { &mut fitting } else { &mut beyond }) = middle;
    }
    fitting
}

/// The points of a grid with these steps. The refusal counts in powers of ten, so it never overflows.
fn count(steps: impl Iterator<Item = f64>) -> Result<u32, Error> {
    const MOST: f64 = u32::MAX as f64;
    let (mut points, mut exponent) = (1.0, 0u32);
    for k in steps {
        points *= (k + 1.0).min(f64::MAX / MOST / 2.0);
        while points > MOST {
            (points, exponent) = (points / 10.0, exponent.saturating_add(1));
        }
    }
    let points = points as u32;
    if exponent == 0 { Ok(points) } else { Err(Error::GridTooLarge { points, exponent }) }
}
