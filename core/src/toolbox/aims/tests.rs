use super::*;
use crate::problem::{Objective, Score, Terms};
use crate::storage::State;
use crate::toolbox::genetic::testing::{Small, assert_near, terms};

/// An ideal that has seen the given points.
fn ideal(
    problem: &Terms<'_, f64>,
    given: Option<&[f64]>,
    points: &[[f64; 2]],
) -> Ideal<f64, Small<2>> {
    let (mut ideal, mut archive) = (Ideal::ZERO, State::ZERO);
    assert!(ideal.start(problem, given));
    for objectives in points {
        ideal.offer_unweighted(&mut archive, &[0.0], Score { objectives, violation: 0.0 });
    }
    ideal
}

/// (15, -1) deviates from (10, -4) by 5/10 and by 3/1; equation 10 alone has 3/4 for the second.
#[test]
fn the_five_scalarisations() {
    let ideal = ideal(&terms(), None, &[[10.0, -1.0], [20.0, -4.0]]);
    let costs = [
        Scalarization::Minmax,
        Scalarization::GlobalCriterion,
        Scalarization::WeightingMinmax,
        Scalarization::PureWeighting,
        Scalarization::NormalizedWeighting,
    ]
    .map(|way| way.cost(&ideal, &[15.0, -1.0], &[0.9, 0.1], 2.0));
    assert_near(&costs, &[3.0, 9.25, 0.45, 13.4, 0.525], 1e-12);
}

#[test]
fn an_ideal_of_zero_takes_the_range_of_the_front_as_its_unit() {
    let ideal = ideal(&terms(), None, &[[50.0, 9.0], [0.0, 3.0], [4.0, 1.0]]);
    assert_near(&ideal.deviations(&[1.0, 2.0]).collect::<Vec<_>>(), &[0.25, 1.0], 1e-12);
}

#[test]
fn targets_have_the_users_signs_and_beating_one_is_a_gain() {
    let problem = Terms { objectives: &[Objective::Minimize, Objective::Maximize], ..terms() };
    let ideal = ideal(&problem, Some(&[10.0, 6.0]), &[[20.0, -4.0]]);
    assert_near(&ideal.deviations(&[8.0, -4.0]).collect::<Vec<_>>(), &[-0.25, 0.5], 1e-12);
}
