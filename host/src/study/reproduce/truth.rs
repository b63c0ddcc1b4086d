//! How near a front of two objectives comes to the true one.

use unifront_core::{Objective, indicators};

use super::picture::Pair;
use super::runs::{Sight, follow_with};
use crate::front::quality::{Ranges, UNIT_REFERENCE, hypervolume, non_dominated};
use crate::problem::Problem;
use crate::run::Options;
use crate::support::{Error, median};

/// The steps of each variable on a grid that stands for the whole box.
const GRID_STEPS: u32 = 600;
/// The least gap between the points that are kept of such a grid's front, on its own scale.
const GRID_GAP: f64 = 1e-3;

/// Its objectives are minimised, and scaled to run from 0 to 1.
pub(super) struct TrueFront {
    ranges: Ranges,
    points: Vec<Vec<f64>>,
}

impl TrueFront {
    /// From points in their order along the front.
    pub fn new(points: &[Pair], directions: &[Objective]) -> Self {
        let ranges = Ranges::of(points, directions);
        Self { points: points.iter().map(|point| ranges.normalized(point)).collect(), ranges }
    }

    /// The front of a fine grid over two variables, thinned so that no part of it counts for more.
    pub fn of_grid(problem: &Problem) -> Result<Self, Error> {
        // The method only walks the grid. Its own front would be slow with this many points.
        let grid = Options::new().algorithm("epsilon").front_size(1).set("order", "exhaustive");
        let mut feasible = Vec::new();
        let run =
            follow_with(Sight::Blind, problem, &grid.set("intervals", GRID_STEPS), |_, found| {
                feasible.extend(found.and_then(<[f64]>::first_chunk::<2>).copied());
            })?;
        let directions = run.front.directions();
        let mut front: Vec<Pair> = non_dominated(&feasible, &directions)
            .into_iter()
            .map(|index| feasible[index])
            .collect();
        front.sort_by(|a, b| a[0].total_cmp(&b[0]));
        let mut truth = Self::new(&front, &directions);
        truth.points.dedup_by(|a, b| (a[0] - b[0]).hypot(a[1] - b[1]) < GRID_GAP);
        Ok(truth)
    }

    /// The mean distance from its points to the nearest of a front.
    pub fn igd(&self, front: &[Pair]) -> Result<f64, Error> {
        indicators::igd(&self.scaled(front), &self.points).map_err(Error::failure)
    }

    /// A front's hypervolume, as a share of its own.
    pub fn volume_share(&self, front: &[Pair]) -> Result<f64, Error> {
        let volume = |points: &[Vec<f64>]| {
            hypervolume(points, &[Objective::Minimize; 2], &[UNIT_REFERENCE; 2])
        };
        Ok(volume(&self.scaled(front))? / volume(&self.points)?)
    }

    /// The median distance of a front's points from the line through its own.
    pub fn distance(&self, front: &[Pair]) -> f64 {
        median(self.scaled(front).iter().map(|point| {
            let distances =
                self.points.windows(2).map(|ends| to_segment(point, &ends[0], &ends[1]));
            distances.fold(f64::INFINITY, f64::min)
        }))
    }

    fn scaled(&self, front: &[Pair]) -> Vec<Vec<f64>> {
        front.iter().map(|point| self.ranges.normalized(point)).collect()
    }
}

fn to_segment(point: &[f64], from: &[f64], to: &[f64]) -> f64 {
    let [[x, y], [u, v]] = [point, to].map(|it| [it[0] - from[0], it[1] - from[1]]);
    let along = ((x * u + y * v) / (u * u + v * v)).clamp(0.0, 1.0);
    (x - along * u).hypot(y - along * v)
}
