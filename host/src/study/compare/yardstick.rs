//! One scale for all the runs of a comparison.

use unifront_core::internal::deviation::{has_ratio_scale, relative, share_of_range};
use unifront_core::{Deviation, Objective};

use crate::front::oriented;
use crate::front::quality::{self, Ranges, UNIT_REFERENCE};
use crate::support::bounds;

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
    /// Takes what is not given from the non-dominated points of all the `fronts`, which hold at
    /// least one. An infinite ideal value is not given.
    pub fn new(
        fronts: &[Vec<Vec<f64>>],
        directions: &[Objective],
        reference: Option<&[f64]>,
        ideal: Option<&[f64]>,
    ) -> Self {
        let points = fronts.concat();
        let best = quality::non_dominated(&points, directions);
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
        let middles = better_middles(fronts, &Ranges::of(&best, directions));
        let ranges = Ranges::of(&[best, middles].concat(), directions);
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

/// The most balanced point of each front in the better half. A scale that holds them leaves those
/// fronts a hypervolume, even if one lucky run is far ahead.
fn better_middles<'a>(fronts: &'a [Vec<Vec<f64>>], ranges: &Ranges) -> Vec<&'a Vec<f64>> {
    let lag = |point: &Vec<f64>| ranges.normalized(point).into_iter().fold(f64::MIN, f64::max);
    let order = |a: &&Vec<f64>, b: &&Vec<f64>| lag(a).total_cmp(&lag(b));
    let mut middles: Vec<_> =
        fronts.iter().filter_map(|front| front.iter().min_by(order)).collect();
    middles.sort_by(order);
    middles.truncate(middles.len() / 2 + 1);
    middles
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_lucky_run_leaves_the_median_run_a_hypervolume() {
        let fronts = [vec![vec![1.0, 1.0]], vec![vec![11.0, 21.0]], vec![vec![90.0, 90.0]]];
        let yardstick = Yardstick::new(&fronts, &[Objective::Minimize; 2], None, None);
        let volumes = fronts.map(|front| (100.0 * yardstick.hypervolume(&front).unwrap()).round());
        assert_eq!(volumes, [121.0, 1.0, 0.0]);
    }
}
