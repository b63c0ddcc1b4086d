use proptest::collection::vec;
use proptest::prelude::*;

use super::*;
use crate::error::Error;
use crate::problem::Objective::{self, Maximize, Minimize};
use crate::testing::seeded;

/// Whole coordinates, so that ties are common and every sum is exact.
fn fronts() -> impl Strategy<Value = (Vec<Vec<f64>>, Vec<Objective>)> {
    (1..=7usize).prop_flat_map(|width| {
        let point = vec((-3..=3).prop_map(f64::from), width);
        (vec(point, 0..12), vec(prop_oneof![Just(Minimize), Just(Maximize)], width))
    })
}

/// Inclusion and exclusion over every subset of the points.
fn brute_force(points: &[Vec<f64>], directions: &[Objective], reference: &[f64]) -> f64 {
    let term = |subset: u32| {
        let side = |column: usize| {
            let members = points.iter().enumerate().filter(|(row, _)| subset >> row & 1 == 1);
            let sign = if directions[column] == Minimize { 1.0 } else { -1.0 };
            let gains = members.map(|(_, point)| sign * (reference[column] - point[column]));
            gains.fold(f64::INFINITY, f64::min).max(0.0)
        };
        let volume: f64 = (0..directions.len()).map(side).product();
        if subset.count_ones() % 2 == 1 { volume } else { -volume }
    };
    (1..1 << points.len()).map(term).sum()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn hypervolume_equals_brute_force((points, directions) in fronts(), reach in 2..=5) {
        let reference: Vec<f64> = directions.iter().map(|d| d.orient(f64::from(reach))).collect();
        let mut scratch = vec![0.0; scratch_len(points.len(), directions.len())];
        let volume = hypervolume(&points, &directions, &reference, &mut scratch);
        prop_assert_eq!(volume, Ok(brute_force(&points, &directions, &reference)));
    }

    #[test]
    fn a_front_moved_by_its_epsilon_just_covers((points, directions) in fronts()) {
        prop_assume!(points.len() > 1);
        let (front, targets) = points.split_at(points.len() / 2);
        let epsilon = additive_epsilon(front, &directions, targets).unwrap();
        let covers = |step: f64| targets.iter().all(|target| front.iter().any(|point| {
            (0..point.len()).all(|i| directions[i].orient(point[i] - target[i]) <= step)
        }));
        prop_assert!(covers(epsilon) && !covers(epsilon - 0.5));
        let plus = igd_plus(front, &directions, targets).unwrap();
        prop_assert!(plus <= igd(front, targets).unwrap());
        prop_assert_eq!(plus == 0.0, epsilon <= 0.0);
    }
}

#[test]
fn distances_match_a_worked_example() {
    let (front, targets) = ([[3.0f32, 4.0], [10.0, 0.0]], [[0.0, 0.0], [10.0, 2.0]]);
    assert_eq!(igd(front, targets), Ok(3.5));
    assert_eq!(igd_plus(front, &[Minimize, Minimize], targets), Ok(2.5));
    assert_eq!(igd_plus(front, &[Minimize, Maximize], targets), Ok(1.5));
    assert_eq!(additive_epsilon(front, &[Minimize, Minimize], targets), Ok(4.0));
}

#[test]
fn spread_counts_uneven_gaps_and_missing_ends() {
    let at = |steps: &[f64]| steps.iter().map(|t| [3.0 * t, -4.0 * t]).collect::<Vec<_>>();
    let spread = |steps: &[f64]| spread(at(steps), at(&[0.0, 2.0, 8.0]), &mut [0.0; 6]);
    assert_eq!(spread(&[8.0, 0.0, 4.0]), Ok(0.0));
    // The ends are 5 and 15 away, and the gaps of 5 and 15 are each 5 from their mean.
    assert_eq!(spread(&[1.0, 2.0, 5.0]), Ok(0.75));
    assert_eq!(spread(&[3.0]), Ok(1.0));
}

#[test]
fn wrong_input_is_refused_by_name() {
    let name = |result: Result<f64, Error>| match result {
        Err(Error::Parameter { name, .. }) => name,
        other => panic!("{other:?}"),
    };
    let (two, scratch) = (&[Minimize; 2], &mut [0.0; 3]);
    assert_eq!(name(hypervolume([[0.0, f64::NAN]], two, &[1.0; 2], scratch)), "points");
    assert_eq!(name(hypervolume([[0.0; 2]], two, &[1.0], scratch)), "reference");
    assert_eq!(name(igd([[0.0; 2]], [[0.0; 3]])), "reference_front");
    assert_eq!(name(igd_plus([[0.0; 2]; 0], two, [[0.0; 2]])), "points");
    assert_eq!(
        hypervolume([[0.0; 2]; 2], two, &[1.0; 2], scratch),
        Err(Error::Capacity { name: "scratch", needed: 4 })
    );
}
