//! Fronts of two objectives, drawn over the true ones.

use crate::output::chart::{Axis, Panel, Series};
use crate::run::Run;

pub(super) type Pair = [f64; 2];

/// The steps along a true front.
const STEPS: u32 = 1000;
/// A drawn line takes one in this many of them.
const DRAWN_STRIDE: usize = 20;

/// The points of a curve, at equal steps of its parameter from 0 to 1.
pub(super) fn curve(at: fn(f64) -> Pair) -> Vec<Pair> {
    (0..=STEPS).map(|step| at(f64::from(step) / f64::from(STEPS))).collect()
}

/// The objectives of a run's feasible points, in their order.
pub(super) fn pairs(run: &Run) -> Vec<Pair> {
    run.front.feasible_objectives().iter().filter_map(|f| f.first_chunk().copied()).collect()
}

/// A run's front, over the true one if that is known.
pub(super) fn panel(run: &Run, true_front: &[Pair]) -> Panel {
    let [x, y] = [0, 1].map(|objective| Axis::linear(&run.front.objectives[objective].0));
    let line = true_front.iter().step_by(DRAWN_STRIDE).map(|&pair| pair.into());
    Panel::new(x, y)
        .title(&run.problem)
        .series(Series::points(run.algorithm, pairs(run).into_iter().map(Into::into)))
        .series(Series::line("true front", line))
}
