use super::*;
use crate::toolbox::genetic::testing::{FIVE, assert_near, population, started};

#[test]
fn a_rank_counts_the_members_that_dominate() {
    let mut members = population(FIVE);
    let mut moga: Selection<_, _> = started(&Settings::new().radius(0.01));
    moga.select(&mut members, &mut Random::new(1));
    assert_eq!(*moga.ranks, [0, 0, 0, 1, 4]);
    // The places are worth 5, 4, 3, 2 and 1, and the first three are averaged.
    assert_near(&members.fitness, &[4.0, 4.0, 4.0, 2.0, 1.0], 1e-12);
}

/// The first rank's 4 + 3 + 2 is divided as 1/2 : 1/2 : 1.
#[test]
fn twins_share_their_fitness_within_their_rank() {
    let mut members = population([[1.0, 5.0], [1.0, 5.0], [4.0, 1.0], [5.0, 5.0]]);
    let mut moga: Selection<_, _> = started(&Settings::new());
    moga.select(&mut members, &mut Random::new(1));
    assert_near(&members.fitness, &[2.25, 2.25, 4.5, 1.0], 1e-12);
}

/// Only (2, 3) meets both goals, so it is preferred to all. (1, 5) beats (5, 5) by meeting the first.
#[test]
fn goals_favour_the_members_that_meet_them() {
    let mut moga: Selection<_, _> = started(&Settings::new().goals(&[2.5, 3.5]));
    moga.rank(&population(FIVE));
    assert_eq!(*moga.ranks, [1, 0, 1, 1, 4]);
}
