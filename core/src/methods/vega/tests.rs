use super::*;
use crate::toolbox::genetic::testing::{assert_near, mean_copies, population, started};

/// For each objective the fitness is 1.05 for its specialist and 0.05 for the rest, and two places
/// are filled: a specialist gets 2 × (1.05 + 0.05) / 1.2 copies, and another 2 × (2 × 0.05) / 1.2.
#[test]
fn each_objective_fills_its_share_in_proportion() {
    let mut members = population([[0.0, 1e12], [1e-9, -1e12], [1e-9, 1e12], [1e-9, 1e12]]);
    let mut vega: Selection<_, _> = started(&Settings::new());
    assert_near(&mean_copies(&mut vega, &mut members), &[1.833, 1.833, 0.167, 0.167], 0.03);
}
