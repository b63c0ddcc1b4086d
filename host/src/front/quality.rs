//! The core's indicators, with memory from the heap.

use unifront_core::Objective;
use unifront_core::internal::deviation::share_of_range;

use super::large;
use super::points::Points;
use crate::front::oriented;
use crate::support::{Error, bounds};

/// Where the default reference point lies, with 0 the best value and 1 the worst.
pub(crate) const UNIT_REFERENCE: f64 = 1.1;

/// The exact volume that `points` dominate, up to `reference`.
pub(crate) fn hypervolume(
    points: &[impl AsRef<[f64]>],
    directions: &[Objective],
    reference: &[f64],
) -> Result<f64, Error> {
    let points = minimized(points, directions);
    large::hypervolume(&points, None, &oriented(reference, directions)).map_err(Error::input)
}

/// Whether [`hypervolume`] takes no more than about a second, on a front that is hard for it.
pub(crate) fn is_affordable(points: usize, objectives: usize) -> bool {
    let most_points = match objectives {
        ..=3 => usize::MAX,
        4 => 50_000,
        5 => 3000,
        6 => 1000,
        7 => 350,
        8 => 160,
        9 => 90,
        10 => 60,
        11..=14 => 30,
        _ => 18,
    };
    points <= most_points
}

/// The indices, in order, of the points that no other dominates. Equal points all count.
pub(crate) fn non_dominated(points: &[impl AsRef<[f64]>], directions: &[Objective]) -> Vec<usize> {
    let mut kept = minimized(points, directions).front(true);
    kept.sort_unstable();
    kept.into_iter().map(|index| index as usize).collect()
}

fn minimized(points: &[impl AsRef<[f64]>], directions: &[Objective]) -> Points {
    let mut all = Points::new(directions.len());
    for point in points {
        all.push(point.as_ref().iter().zip(directions).map(|(&value, way)| way.orient(value)));
    }
    all
}

/// The best and the worst value of each objective in a set of points.
pub(crate) struct Ranges {
    directions: Vec<Objective>,
    /// Minimised.
    spans: Vec<(f64, f64)>,
}

impl Ranges {
    pub(crate) fn of(points: &[impl AsRef<[f64]>], directions: &[Objective]) -> Self {
        Self::of_minimized(minimized(points, directions).iter(), directions)
    }

    pub(crate) fn of_minimized<'a>(
        points: impl Iterator<Item = &'a [f64]> + Clone,
        directions: &[Objective],
    ) -> Self {
        let span = |column: usize| {
            let (best, worst) =
                bounds(points.clone().map(|point| point[column])).unwrap_or_default();
            // A constant objective takes its own size as its range, so that it scales nothing to zero.
            let size = if best == 0.0 { 1.0 } else { best.abs() };
            (best, if worst > best { worst } else { best + size })
        };
        Self { directions: directions.to_vec(), spans: (0..directions.len()).map(span).collect() }
    }

    /// A point with every objective minimised, 0 at its best value and 1 at its worst.
    pub(crate) fn normalized(&self, point: &[f64]) -> Vec<f64> {
        let mut point = oriented(point, &self.directions);
        self.normalize(&mut point);
        point
    }

    /// The same in place, for a point that is minimised already.
    pub(crate) fn normalize(&self, point: &mut [f64]) {
        for (value, &(best, worst)) in point.iter_mut().zip(&self.spans) {
            *value = share_of_range(*value, best, worst).copysign(*value - best);
        }
    }

    /// The point a tenth of each range beyond the worst values, with the user's signs.
    pub(crate) fn reference(&self) -> Vec<f64> {
        let beyond = |&(best, worst): &(f64, f64)| best + UNIT_REFERENCE * (worst - best);
        oriented(&self.spans.iter().map(beyond).collect::<Vec<_>>(), &self.directions)
    }
}
