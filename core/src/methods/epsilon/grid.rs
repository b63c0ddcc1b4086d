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
                    (0, Some(eta)) => variable
                        .intervals_within(eta)
                        .max(default.min(DEFAULT_LEAST_INTERVALS).into()),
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
        let fits = |default| steps(default).map(|k| k + 1.0).product::<f64>() <= DEFAULT_POINTS;
        // The ends of a range alone can hardly refute a constant, so a small grid has the middle too.
        let default =
            if eta.is_some() && !fits(DEFAULT_LEAST_INTERVALS) { 0 } else { finest(fits) };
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

    /// Visits the numbers of the points one step away in one variable, or if `diagonally` in any.
    pub fn neighbors(&self, number: u32, diagonally: bool, visit: &mut dyn FnMut(u32)) {
        // Each digit of a way in base 3 says whether its variable stays, rises or falls.
        let follow = |way: &mut dyn FnMut(usize) -> u32| {
            let (mut other, mut stride) = (number, 1u32);
            for (index, &k) in self.intervals.iter().enumerate() {
                let step = number.checked_div(stride)? % k.saturating_add(1);
                other = match way(index) {
                    0 => other,
                    1 => other.checked_add(stride).filter(|_| step < k)?,
                    _ => other.checked_sub(stride).filter(|_| step > 0)?,
                };
                stride = stride.saturating_mul(k.saturating_add(1));
            }
            Some(other)
        };
        let variables = self.intervals.len() as u32;
        if diagonally {
            let digit = |way: u32, index| way.checked_div(3u32.pow(index as u32)).unwrap_or(0) % 3;
            (1..3u32.pow(variables))
                .filter_map(|way| follow(&mut |it| digit(way, it)))
                .for_each(visit);
        } else {
            let digit = |way: u32, index| if way / 2 == index as u32 { 1 + way % 2 } else { 0 };
            (0..2 * variables).filter_map(|way| follow(&mut |it| digit(way, it))).for_each(visit);
        }
    }

    /// The largest difference between the values of two designs, and the largest of those values.
    /// `None` if they differ where the grid has every value, since the proof takes no step there.
    pub fn distance<R: Real>(
        &self,
        variables: &[Variable<'_, R>],
        values: impl Iterator<Item = (R, R)>,
    ) -> Option<(R, R)> {
        let mut all = values.zip(variables.iter().zip(self.intervals.iter()));
        all.try_fold((R::ZERO, R::ZERO), |(distance, size), ((a, b), (variable, &k))| {
            let is_whole =
                variable.choices().is_some_and(|choices| choices <= R::from_u32(k) + R::ONE);
            let size = if is_whole { size } else { size.greater(a.abs()).greater(b.abs()) };
            (a == b || !is_whole).then(|| (distance.greater((a - b).abs()), size))
        })
    }

    /// The furthest that a value lies from the nearest of a fine grid.
    pub fn reach<R: Real>(&self, variables: &[Variable<'_, R>]) -> f64 {
        let reaches = variables.iter().zip(self.intervals.iter()).map(|(variable, &k)| {
            let gap = |a, b| (variable.decode(a).to_f64() - variable.decode(b).to_f64()).abs();
            match variable.choices() {
                // The widest step of a logarithmic scale is its last.
                None => {
                    let last = variable.grid_unit(k.saturating_sub(1), k);
                    gap(last, R::ONE) / 2.0 + variable.rounding()
                }
                Some(_) => {
                    let widest = libm::ceil(every_value(variable) / f64::from(k.max(1)));
                    libm::floor(widest / 2.0)
                        * gap(variable.choice(R::ZERO), variable.choice(R::ONE))
                }
            }
        });
        reaches.fold(0.0, f64::max)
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
