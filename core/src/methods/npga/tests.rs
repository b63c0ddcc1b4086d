use super::*;
use crate::toolbox::genetic::testing::{FIVE, population, started};

#[test]
fn the_comparison_set_decides_and_then_the_niche() {
    let mut members = population(FIVE);
    let mut npga: Selection<_, _> = started(&Settings::new().comparisons(3).radius(0.1));
    npga.niches.measure(&members);
    let mut winner = |pair, chosen: u16| {
        members.mates.set(0, chosen);
        npga.winner(&members, pair, 1, &mut Random::new(1))
    };
    // (2, 3) dominates (3, 4), and nothing dominates (1, 5), however crowded it is.
    assert_eq!([winner([3, 0], 0), winner([0, 3], 0)], [0, 0]);
    // Where neither or both are dominated, the one that is already a parent loses.
    assert_eq!([winner([0, 2], 0), winner([0, 2], 2)], [2, 0]);
    assert_eq!([winner([3, 4], 3), winner([3, 4], 4)], [4, 3]);
}
