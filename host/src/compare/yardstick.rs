//! One scale for all the runs of a comparison.

use unifront_core::internal::deviation::{has_ratio_scale, relative, share_of_range};
use unifront_core::{Deviation, Objective};

use crate::front::oriented;
use crate::output::number::bounds;
use crate::quality::{self, Ranges, UNIT_REFERENCE};

pub(crate) struct Yardstick {
    directions: Vec<Objective>,
    /// What the hypervolume is scaled by, unless the user gave its reference point.
    ranges: Option<Ranges>,
    /// With the user's signs, as `ideal`.
    pub reference: Vec<f64>,
    pub ideal: Vec<f64>,
    /// Each objective's ideal and worst value, minimised.
    spans: Vec<(f64, f64)>,
    pub deviation: Deviation,
}

impl Yardstick {
    /// Takes what is not given from the non-dominated ones among `points`, of which there is at
    /// least one. An infinite ideal value is not given.
    pub fn new(
        points: &[Vec<f64>],
        directions: &[Objective],
        reference: Option<&[f64]>,
        ideal: Option<&[f64]>,
    ) -> Self {
        let best = quality::non_dominated(points, directions);
        let best: Vec<&Vec<f64>> = best.into_iter().map(|index| &points[index]).collect();
        let span = |(column, way): (usize, &Objective)| {
            let (low, high) =
                bounds(best.iter().map(|p| way.orient(p[column]))).unwrap_or_default();
            let target = ideal.map(|ideal| way.orient(ideal[column])).filter(|v| v.is_finite());
            // If every point meets the target, the range that is left lies on its other side.
            target.map_or((low, high), |target| (target, if high > target { high } else { low }))
        };
        let spans: Vec<_> = directions.iter().enumerate().map(span).collect();
        let has_ratios = spans.iter().all(|&(ideal, worst)| has_ratio_scale(ideal, worst));
        let ranges = Ranges::of(&best, directions);
        Self {
            directions: directions.to_vec(),
            reference: reference.map_or_else(|| ranges.reference(), <[f64]>::to_vec),
            ranges: reference.is_none().then_some(ranges),
            ideal: oriented(&spans.iter().map(|span| span.0).collect::<Vec<_>>(), directions),
            spans,
            deviation: if has_ratios { Deviation::Relative } else { Deviation::Range },
        }
    }

    pub fn is_normalized(&self) -> bool {
        self.ranges.is_some()
    }

    /// Zero without points, and `None` if it would take too long.
    pub fn hypervolume(&self, points: &[Vec<f64>]) -> Option<f64> {
        let objectives = self.directions.len();
        if !quality::is_affordable(points.len(), objectives) {
            return None;
        }
        let Some(ranges) = &self.ranges else {
            return quality::hypervolume(points, &self.directions, &self.reference).ok();
        };
        let mut scaled: Vec<_> = points.iter().map(|point| ranges.normalized(point)).collect();
        scaled.retain(|point| point.iter().all(|&value| value < UNIT_REFERENCE));
        let minimized = vec![Objective::Minimize; objectives];
        quality::hypervolume(&scaled, &minimized, &vec![UNIT_REFERENCE; objectives]).ok()
    }

    /// The least sum of a point's deviations from the ideal; infinite without points.
    pub fn least_lp(&self, points: &[Vec<f64>]) -> f64 {
        let deviation = |(value, &(ideal, worst)): (f64, &(f64, f64))| {
            let size = match self.deviation {
                Deviation::Relative => relative(value, ideal),
                _ => share_of_range(value, ideal, worst),
            };
            if value < ideal { -size } else { size }
        };
        let lp = |point: &Vec<f64>| -> f64 {
            oriented(point, &self.directions).into_iter().zip(&self.spans).map(deviation).sum()
        };
        points.iter().map(lp).fold(f64::INFINITY, f64::min)
    }
}
