use super::*;
use crate::toolbox::genetic::testing::{assert_near, mean_copies, population, started};

/// The scaled sums are 1, 3, 1.75 and 4. A member is in half of the three tournaments, and beats
/// three, one, two or none of the others; the fourth place goes to the best.
#[test]
fn the_least_scaled_sum_wins_and_survives() {
    let mut members = population([[0.0, 1e12], [1e-9, 0.0], [0.5e-9, 0.25e12], [1e-9, 1e12]]);
    let mut linear: Selection<_, _> = started(&Settings::new().weights(&[3.0, 1.0]));
    assert_near(&mean_copies(&mut linear, &mut members), &[2.5, 0.5, 1.0, 0.0], 0.04);
}
