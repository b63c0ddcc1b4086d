use super::individuals::{Individuals, MUTANT, Penalty};
use super::plan::Plan;
use super::regions::draw_near_front;
use super::variation::Variation;
use super::*;
use crate::numbers::Random;
use crate::parts::archive::Archive;
use crate::parts::uniform::Subspaces;
use crate::problem::Objective::Minimize;
use crate::problem::{Constraint, Outcome, Problem, Score, Variable};
use crate::storage::Fixed;
use crate::storage::{Sizes, State};
use crate::testing::candidates_in_batches;

/// One objective, so that every direction is the same, and three members.
type Small = Fixed<2, 1, 0, 1, 3, 6, 1>;

fn plan(settings: Settings<'_, f64>) -> Plan<f64> {
    Plan::new::<Small>(&Small::UNATTACHED.shape(), &settings).unwrap()
}

fn put(individuals: &mut Individuals<f64, Small>, row: usize, point: [f64; 2], value: f64) {
    let outcome = Outcome { score: Score { objectives: &[value], violation: 0.0 }, residuals: &[] };
    individuals.store(row, &point, outcome, &Penalty::new(&plan(Settings::new()), &[], 0));
}

/// Members in the middle of the box whose fitness is 1/4, 1/2 and 1.
fn members() -> Individuals<f64, Small> {
    let mut individuals = Individuals::ZERO;
    for (row, value) in [4.0, 1.0, 2.0].into_iter().enumerate() {
        put(&mut individuals, row, [0.5; 2], value);
        individuals.ages.set(row, 3);
    }
    individuals.select(3, &Penalty::new(&plan(Settings::new()), &[], 0));
    individuals
}

#[test]
fn the_penalty_is_equation_16_with_a_decaying_exponent() {
    let plan = plan(Settings::new().penalty(2.0).equality_penalty(3.0));
    let limits =
        [Constraint::at_most(0.0), Constraint::at_most(0.0), Constraint::equal_to(0.0, 0.0)];
    for (generation, alpha) in [(0, 10.0), (20, 10.0 / std::f64::consts::E)] {
        let expected = 2.0 * 1.5f64.powf(alpha) + 3.0 * 0.5f64.powf(alpha);
        let penalty = Penalty::new(&plan, &limits, generation).of(&[1.5, -7.0, -0.5]);
        assert!((penalty / expected - 1.0).abs() < 1e-12);
    }
}

#[test]
fn rule_1_keeps_an_improvement_with_its_direction_and_ages_the_rest() {
    let (plan, mut individuals) = (plan(Settings::new()), members());
    for (row, value) in [(3, 0.5), (4, 3.0), (5, 9.0)] {
        put(&mut individuals, row, [0.75, 0.25], value);
        individuals.ages.set(row, MUTANT);
    }
    let searched = [0, 1, 2].map(|member| individuals.has_worse_mutant(&plan, member));
    assert_eq!(searched, [false, true, true]);
    // The local search beats the second member, and only the mutant of the third.
    for (member, value) in [(1, 1.5), (1, 2.5), (2, 5.0)] {
        let score = Score { objectives: &[value], violation: 0.0 };
        let outcome = Outcome { score, residuals: &[] };
        individuals.store_if_fitter(
            member,
            &[0.5, value / 4.0],
            outcome,
            &Penalty::new(&plan, &[], 0),
        );
    }
    assert_eq!(individuals.settle(&plan), 3);
    assert_eq!([0, 1, 2].map(|row| individuals.pool.score(row).objectives[0]), [0.5, 1.5, 4.0]);
    assert_eq!(individuals.ages[..3], [1, 1, 4]);
    assert_eq!([individuals.signs.row(0), individuals.signs.row(1)], [[1, -1], [0, -1]]);
}

fn variation(plan: &Plan<f64>) -> Variation<f64, Small> {
    let variables = [Variable::real(0.0, 80.0); 2];
    let (mut design, mut variation) = (Subspaces::ZERO, Variation::ZERO);
    design.divide(&variables, 4, plan.initial_levels);
    variation.measure(&variables, &design, plan.gamma);
    variation
}

#[test]
fn rule_2_follows_the_direction_when_young_and_widens_with_age() {
    let (plan, mut individuals) = (plan(Settings::new().gamma(0.05)), members());
    let (variation, mut random) = (variation(&plan), Random::new(1));
    individuals.signs.assign(1, &[-1, 1]);
    // Gamma times a subspace's side is 2, so sigma is 10 x 0.5 mod 2, and then 0.1 x 0.5 x age.
    for (age, sigma) in [(1, 1.0), (4, 0.2), (30, 1.5)] {
        individuals.ages.set(1, age);
        let steps = [(); 4000].map(|()| {
            let mut point = [0.0; 2];
            variation.mutate(&plan, &mut individuals, 1, &mut random, &mut point);
            point.map(|unit| 80.0 * (unit - 0.5))
        });
        let deviation = (steps.iter().map(|[x, _]| x * x).sum::<f64>() / 4000.0).sqrt();
        assert!((deviation / sigma - 1.0).abs() < 0.05, "{age}: {deviation}");
        assert_eq!(steps.iter().all(|&[x, y]| x <= 0.0 && y >= 0.0), age == 1);
    }
}

#[test]
fn the_niche_step_parts_neighbours_and_ends_where_it_cannot() {
    let gap_after = |radius: f64, other: [f64; 2]| {
        let (plan, mut point) =
            (plan(Settings::new().niche_radius(radius).niche_moves(1000)), [0.5; 2]);
        variation(&plan).leave_niche(
            &plan,
            [&other[..]].into_iter(),
            &mut Random::new(1),
            &mut point,
        );
        80.0 * (point[0] - other[0]).hypot(point[1] - other[1])
    };
    assert!((0.5..0.7).contains(&gap_after(0.5, [0.5, 0.5])));
    assert_eq!(gap_after(0.5, [0.5, 0.75]), 20.0);
    assert!(gap_after(500.0, [0.5, 0.5]) < 10.0);
}

#[test]
fn the_order_of_telling_does_not_change_the_candidates() {
    let problem = Problem::new([Variable::real(-5.0, 5.0); 2], [Minimize; 2], []);
    let candidates = |at_once| {
        let mut optimizer = Udep::<f64, 2, 2, 0, 8, 8, 16, 7>::new();
        // A region's centre comes from the front, which depends on what has been told.
        optimizer.start_with(&problem, 3, &Settings::new().subspaces(2).region_share(0.0)).unwrap();
        candidates_in_batches(&mut optimizer, 900, at_once)
    };
    assert_eq!(candidates(7), candidates(1));
}

#[test]
fn regions_favour_the_widest_gap_and_reach_past_both_ends() {
    let mut front = Archive::<f64, Fixed<1, 2, 0, 4, 0, 0, 1>>::ZERO;
    for x in [0.2, 0.21, 0.22, 0.8] {
        front.offer(&[x], Score { objectives: &[x, -x], violation: 0.0 });
    }
    let (mut random, mut counts) = (Random::new(1), [0; 4]);
    for _ in 0..1000 {
        let mut point = [0.0];
        draw_near_front(&front, &mut random, &mut point);
        counts[[0.2, 0.22, 0.8].partition_point(|&edge| edge < point[0])] += 1;
    }
    assert!(counts[2] > 600 && counts.iter().all(|&count| count > 50), "{counts:?}");
}
