//! The core's indicators, with memory from the heap.

use std::cmp::Ordering;

use unifront_core::internal::deviation::share_of_range;
use unifront_core::{Objective, indicators};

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

/// The indices, in order, of the points that no other dominates. Equal points all count.
pub(crate) fn non_dominated(points: &[impl AsRef<[f64]>], directions: &[Objective]) -> Vec<usize> {
    let points: Vec<_> = points.iter().map(|point| oriented(point.as_ref(), directions)).collect();
    let mut order: Vec<usize> = (0..points.len()).collect();
    order.sort_by(|&a, &b| lexical(&points[a], &points[b]));
    // Only an earlier point can dominate; with two objectives, the last one kept does if any does.
    let rivals = if directions.len() <= 2 { 1 } else { usize::MAX };
    let mut kept: Vec<&[usize]> = Vec::new();
    for equals in order.chunk_by(|&a, &b| points[a] == points[b]) {
        let covers =
            |rival: &&[usize]| points[rival[0]].iter().zip(&points[equals[0]]).all(|(a, b)| a <= b);
        if !kept.iter().rev().take(rivals).any(covers) {
            kept.push(equals);
        }
    }
    let mut kept = kept.concat();
    kept.sort_unstable();
    kept
}

/// Orders finite points by their first objective, then their second, and so on.
pub(crate) fn lexical(a: &[f64], b: &[f64]) -> Ordering {
    a.partial_cmp(b).unwrap_or(Ordering::Equal)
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
