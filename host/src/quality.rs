//! The core's indicators, with memory from the heap.

use unifront_core::internal::deviation::share_of_range;
use unifront_core::{Objective, indicators};

use crate::error::Error;
use crate::front::oriented;
use crate::output::number::bounds;

/// Where the default reference point lies, with 0 the best value and 1 the worst.
pub(crate) const UNIT_REFERENCE: f64 = 1.1;

/// The exact volume that `points` dominate, up to `reference`.
pub(crate) fn hypervolume(
    points: &[impl AsRef<[f64]>],
    directions: &[Objective],
    reference: &[f64],
) -> Result<f64, Error> {
    let mut scratch = vec![0.0; indicators::scratch_len(points.len(), directions.len())];
    indicators::hypervolume(points, directions, reference, &mut scratch).map_err(Error::input)
}

/// Whether [`hypervolume`] takes no more than about a second, on a front that is hard for it.
pub(crate) fn is_affordable(points: usize, objectives: usize) -> bool {
    let most_points = match objectives {
        ..=2 => usize::MAX,
        3 => 200_000,
        4 => 10_000,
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

/// The best and the worst value of each objective in a set of points.
pub(crate) struct Ranges {
    directions: Vec<Objective>,
    /// Minimised.
    spans: Vec<(f64, f64)>,
}

impl Ranges {
    pub(crate) fn of(points: &[impl AsRef<[f64]>], directions: &[Objective]) -> Self {
        let span = |(column, direction): (usize, &Objective)| {
            let values = points.iter().map(|point| direction.orient(point.as_ref()[column]));
            let (best, worst) = bounds(values).unwrap_or_default();
            // A constant objective takes its own size as its range, so that it scales nothing to zero.
            let size = if best == 0.0 { 1.0 } else { best.abs() };
            (best, if worst > best { worst } else { best + size })
        };
        Self {
            directions: directions.to_vec(),
            spans: directions.iter().enumerate().map(span).collect(),
        }
    }

    /// A point with every objective minimised, 0 at its best value and 1 at its worst.
    pub(crate) fn normalized(&self, point: &[f64]) -> Vec<f64> {
        let terms = oriented(point, &self.directions).into_iter().zip(&self.spans);
        terms.map(|(v, &(best, worst))| share_of_range(v, best, worst).copysign(v - best)).collect()
    }

    /// The point a tenth of each range beyond the worst values, with the user's signs.
    pub(crate) fn reference(&self) -> Vec<f64> {
        let beyond = |&(best, worst): &(f64, f64)| best + UNIT_REFERENCE * (worst - best);
        oriented(&self.spans.iter().map(beyond).collect::<Vec<_>>(), &self.directions)
    }
}
