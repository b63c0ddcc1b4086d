use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::problem::Objective::{self, Maximize, Minimize};
use crate::problem::{Dominance, compare};
use crate::testing::seeded;

const NONE: f64 = f64::INFINITY;

fn decide<const M: usize>(
    decision: Decision<'_, f64>,
    directions: [Objective; M],
    points: &[[f64; M]],
) -> Result<Option<Choice>, Error> {
    let minimized: Vec<[f64; M]> = points
        .iter()
        .map(|point| core::array::from_fn(|i| directions[i].orient(point[i])))
        .collect();
    let points = minimized.iter().map(|point| &point[..]).enumerate();
    choose(&decision, &directions, points, &mut [[0.0; 2]; M])
}

fn index<const M: usize>(decision: Decision<'_, f64>, points: &[[f64; M]]) -> usize {
    decide(decision, [Minimize; M], points).unwrap().unwrap().index
}

/// The relative deviations are (0, 4), (0.2, 1.5), (1, 1), (1.5, 0.4) and (4, 0).
const FRONT: [[f64; 2]; 5] = [[10.0, 5.0], [12.0, 2.5], [20.0, 2.0], [25.0, 1.4], [50.0, 1.0]];

#[test]
fn each_rule_matches_a_worked_example() {
    assert_eq!(index(Decision::min_max(), &FRONT), 2);
    assert_eq!(index(Decision::min_max().weights(&[1.0, 3.0]), &FRONT), 3);
    assert_eq!(index(Decision::lp(1.0), &FRONT), 1);
    assert_eq!(index(Decision::lp(2.0), &FRONT), 2);
    assert_eq!(index(Decision::lp(1e6), &FRONT), 2);
    assert_eq!(index(Decision::weighted_sum(&[1.0, 9.0]), &FRONT), 4);
    assert_eq!(index(Decision::knee(), &FRONT), 1);
    assert_eq!(index(Decision::best(1).limits(&[25.0, NONE]), &FRONT), 3);
    assert_eq!(index(Decision::min_max().ideal(&[NONE, 2.4]), &FRONT), 1);
    assert_eq!(decide(Decision::best(1).limits(&[9.0, NONE]), [Minimize; 2], &FRONT), Ok(None));
}

#[test]
fn later_steps_of_min_max_break_ties() {
    let points = [[4.0, 3.0, 3.0], [2.0, 4.0, 4.0], [3.0, 2.5, 4.0], [3.0, 4.0, 2.0]];
    assert_eq!(index(Decision::min_max().ideal(&[1.0; 3]), &points), 3);
}

#[test]
fn a_point_beyond_the_limits_sets_no_scale() {
    let points = [[0.0, 1.0], [0.2, 0.3], [0.6, 0.05], [1e10, 0.0]];
    assert_eq!(index(Decision::min_max(), &points), 2);
    assert_eq!(index(Decision::min_max().limits(&[1.0, NONE]), &points), 1);
}

#[test]
fn a_limit_on_a_maximised_objective_is_a_floor() {
    let points = [[1.0, 10.0], [2.0, 20.0], [3.0, 30.0]];
    let choice = decide(Decision::best(0).limits(&[NONE, 20.0]), [Minimize, Maximize], &points);
    assert_eq!(choice.unwrap().unwrap().index, 1);
}

#[test]
fn zero_nearly_zero_and_negative_ideals_give_the_middle() {
    for shift in [[0.0, 0.0], [1e-9, 1e-5], [-1.0, -3.0], [-10.0, -10.0], [-4.0, 7.0]] {
        let point = |x: f64| [x * x + shift[0], (x - 2.0) * (x - 2.0) + shift[1]];
        let points = [0.0, 0.5, 1.0, 1.5, 2.0].map(point);
        for decision in [Decision::min_max(), Decision::lp(1.0), Decision::knee()] {
            assert_eq!(index(decision, &points), 2, "{shift:?}");
        }
    }
}

#[test]
fn a_front_without_a_knee_gives_its_middle() {
    for power in [1.0, 2.0] {
        let points = [0.0, 0.3, 0.6, 0.9, 1.0].map(|x: f64| [x, 1.0 - x.powf(power)]);
        let choice = decide(Decision::knee(), [Minimize; 2], &points).unwrap().unwrap();
        assert_eq!((choice.index, choice.lacks_knee), (2, true));
    }
}

#[test]
fn a_decision_that_does_not_fit_is_refused_by_name() {
    for (decision, expected) in [
        (Decision::lp(0.5), "p"),
        (Decision::best(2), "objective"),
        (Decision::weighted_sum(&[0.0, 0.0]), "weights"),
        (Decision::weighted_sum(&[-1.0, 2.0]), "weights"),
        (Decision::min_max().ideal(&[1.0]), "ideal"),
        (Decision::min_max().limits(&[1.0, f64::NAN]), "limits"),
    ] {
        let refusal = decide(decision, [Minimize; 2], &FRONT);
        assert!(matches!(refusal, Err(Error::Parameter { name, .. }) if name == expected));
    }
}

fn whole_points(range: core::ops::RangeInclusive<i32>) -> impl Strategy<Value = Vec<[f64; 3]>> {
    vec(proptest::array::uniform3(range.prop_map(f64::from)), 1..10)
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn min_max_equals_sorting_the_deviations(points in whole_points(1..=4)) {
        let sorted = |point: &[f64; 3]| {
            let ideal = |i: usize| points.iter().map(|point| point[i]).fold(NONE, f64::min);
            let mut deviations = [0, 1, 2].map(|i| (point[i] - ideal(i)) / ideal(i));
            deviations.sort_by(|a, b| b.total_cmp(a));
            deviations
        };
        let chosen = sorted(&points[index(Decision::min_max(), &points)]);
        prop_assert!(points.iter().all(|point| chosen <= sorted(point)));
    }

    #[test]
    fn no_rule_takes_a_dominated_point_or_minds_the_signs(points in whole_points(-3..=3)) {
        let mirrored: Vec<_> = points.iter().map(|&[a, b, c]| [a, -b, c]).collect();
        for decision in [
            Decision::min_max(),
            Decision::min_max().deviation(Deviation::Relative),
            Decision::min_max().ideal(&[1.0, 0.0, -2.0]),
            Decision::lp(3.0),
            Decision::weighted_sum(&[0.0, 1.0, 2.0]),
            Decision::knee(),
            Decision::best(2),
        ] {
            let chosen = index(decision, &points);
            prop_assert!(points.iter().all(|p| compare(p, &points[chosen]) != Dominance::Better));
            let choice = decide(decision, [Minimize, Maximize, Minimize], &mirrored);
            prop_assert_eq!(choice.unwrap().unwrap().index, chosen);
        }
    }
}
