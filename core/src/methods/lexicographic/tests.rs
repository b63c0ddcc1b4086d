use super::*;
use crate::toolbox::genetic::testing::{assert_near, mean_copies, population, started};

/// Each member plays twice, and beats three, two, one or none of the three others.
#[test]
fn the_second_objective_in_order_breaks_ties_in_the_first() {
    let mut members = population([[1.0, 5.0], [3.0, 2.0], [2.0, 2.0], [0.0, 9.0]]);
    let mut ranked: Selection<_, _> = started(&Settings::new().order(&[2, 1]));
    assert_near(&mean_copies(&mut ranked, &mut members), &[0.667, 1.333, 2.0, 0.0], 0.04);
}

/// Of two members on a front, each wins when its objective is drawn.
#[test]
fn a_random_objective_gives_a_front_equal_chances() {
    let mut members = population([[1.0, 9.0], [2.0, 3.0], [3.0, 2.0], [9.0, 1.0]]);
    let mut random: Selection<_, _> = started(&Settings::new());
    assert_near(&mean_copies(&mut random, &mut members), &[1.0; 4], 0.04);
}
