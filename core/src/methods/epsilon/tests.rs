use std::collections::HashSet;

use proptest::prelude::*;

use super::*;
use crate::error::Error;
use crate::problem::Objective::Minimize;
use crate::problem::{Constraint, Problem, Variable};

type Pair<'p, const C: usize> = Epsilon<'p, f64, 2, 2, C, 64>;

fn exhaustive<'a>() -> Settings<'a, f64> {
    Settings::new().order(Order::Exhaustive)
}

/// Runs to the end on two objectives with Lipschitz constants of 2, and gives the candidates.
fn finish<const C: usize>(optimizer: &mut Pair<'_, C>) -> Vec<[f64; 2]> {
    let mut tried = Vec::new();
    while let Some(candidate) = optimizer.ask().unwrap() {
        let [x, y] = candidate.values();
        optimizer.tell(candidate.id(), [x + y, y - x], [x; C]).unwrap();
        tried.push([x, y]);
    }
    tried
}

#[test]
fn the_bound_is_the_papers_and_refuses_nonsense() {
    for (size, iterations) in [(64_001, 5_016), (132_651, 10_878), (10_201, 706), (1, 1)] {
        assert_eq!(stopping_bound(size, 1.0 / size as f64, 200, 0.99), Ok(iterations));
    }
    let wrong = [
        (0, 0.5, 1, 0.5, "minimal_points"),
        (1, 0.0, 1, 0.5, "least_probability"),
        (1, f64::NAN, 1, 0.5, "least_probability"),
        (1, 1e-300, 1, 0.5, "least_probability"),
        (1, 0.5, 0, 0.5, "population"),
        (1, 0.5, 1, 1.0, "probability"),
    ];
    for (points, least, population, probability, culprit) in wrong {
        let refusal = stopping_bound(points, least, population, probability);
        assert!(matches!(refusal, Err(Error::Parameter { name, .. }) if name == culprit));
    }
}

proptest! {
    #![proptest_config(crate::testing::seeded())]

    #[test]
    fn exhaustive_order_visits_each_point_once(a in 1..30u32, b in 1..30u32, seed: u64) {
        let problem = Problem::new([Variable::real(0.0, 1.0); 2], [Minimize; 2], []);
        let mut optimizer = Pair::new();
        optimizer.start_with(&problem, seed, &exhaustive().intervals(&[a, b])).unwrap();
        let tried = finish(&mut optimizer);
        let distinct: HashSet<_> = tried.iter().map(|point| point.map(f64::to_bits)).collect();
        let size = ((a + 1) * (b + 1)) as usize;
        prop_assert_eq!((tried.len(), distinct.len()), (size, size));
    }

    #[test]
    fn a_derived_grid_is_within_eta_of_every_value(
        min in 1..20u8, width in 0..60u8, kind in 0..4u8, eta in 0.2..40.0f64,
    ) {
        let (min, max) = (f64::from(min), f64::from(min + width));
        let variable = if kind < 2 { Variable::real(min, max) } else { Variable::integer(min, max) };
        let variable = if kind % 2 == 1 { variable.log() } else { variable };
        let problem = Problem::new([variable, Variable::real(3.0, 3.0)], [Minimize; 2], []);
        let mut optimizer = Pair::new();
        optimizer.start_with(&problem, 1, &exhaustive().epsilon(&[2.0 * eta, 99.0]).lipschitz(&[2.0])).unwrap();
        let mut values: Vec<f64> = finish(&mut optimizer).iter().map(|point| point[0]).collect();
        values.sort_by(f64::total_cmp);
        prop_assert_eq!((values[0], values[values.len() - 1]), (min, max));
        for pair in values.windows(2) {
            let reach = (pair[1] - pair[0]) / 2.0;
            let reach = if kind < 2 { reach } else { reach.floor() };
            prop_assert!(pair[0] < pair[1] && reach < eta);
        }
        prop_assert!(optimizer.guarantee().voids().all(|void| void == Void::Overflow));
    }
}

#[test]
fn the_stated_probability_is_met_and_is_not_idle() {
    // All 12 points are non-dominated, which is the case that the bound is nearly exact for.
    let variables = [Variable::integer(1.0, 12.0), Variable::real(0.0, 0.0)];
    let problem = Problem::new(variables, [Minimize; 2], []);
    let mut optimizer = Pair::new();
    let complete = (0..2000).filter(|&seed| {
        optimizer
            .start_with(&problem, seed, &Settings::new().population(1).probability(0.8))
            .unwrap();
        finish(&mut optimizer);
        optimizer.front().len() == 12
    });
    assert!((1600..1800).contains(&complete.count()));
}

#[test]
fn each_reason_voids_the_guarantee() {
    let variables = [Variable::real(0.0, 1.0); 2];
    let problem = Problem::new(variables, [Minimize; 2], []);
    let sound = Settings::new().epsilon(&[0.2]).lipschitz(&[2.0]);
    let voids = |settings: Settings<'_, f64>, prepare: fn(&mut Pair<'_, 0>)| {
        let mut optimizer = Pair::new();
        optimizer.start_with(&problem, 1, &settings).unwrap();
        prepare(&mut optimizer);
        finish(&mut optimizer);
        optimizer.guarantee().voids().collect::<Vec<_>>()
    };
    assert_eq!(voids(sound, |_| ()), []);
    assert_eq!(voids(sound.intervals(&[70, 6]), |_| ()), [Void::Overflow]);
    // 49 points need ln(4900) / (200 ln(49/48)) = 2.06 iterations: three after the first population.
    assert_eq!(voids(sound, |optimizer| optimizer.set_budget(800)), []);
    assert_eq!(voids(sound, |optimizer| optimizer.set_budget(799)), [Void::CutShort]);
    // Steps of exactly twice eta are one too few.
    assert_eq!(voids(sound.intervals(&[6, 5]), |_| ()), [Void::CoarseGrid]);
    assert_eq!(voids(Settings::new().intervals(&[9]), |_| ()), [Void::NoEpsilon]);
    let fail_once = |optimizer: &mut Pair<'_, 0>| {
        let id = optimizer.ask().unwrap().unwrap().id();
        optimizer.tell_failure(id).unwrap();
    };
    assert_eq!(voids(sound, fail_once), [Void::Failures]);
    assert!(!Pair::<0>::new().guarantee().holds());

    let constrained = Problem::new(variables, [Minimize; 2], [Constraint::at_most(0.5)]);
    let mut optimizer = Pair::new();
    optimizer.start_with(&constrained, 1, &sound).unwrap();
    finish(&mut optimizer);
    assert!(optimizer.guarantee().voids().eq([Void::Constraints]));
    assert!(optimizer.guarantee().holds_on_grid());
}

#[test]
fn a_grid_of_every_design_is_exact_without_constants() {
    let variables = [Variable::integer(1.0, 500.0).log(), Variable::listed(&[4.0, -1.0, 2.5])];
    let problem = Problem::new(variables, [Minimize; 2], [Constraint::at_most(9.0)]);
    let mut optimizer = Pair::new();
    optimizer.start_with(&problem, 1, &exhaustive()).unwrap();
    assert_eq!(finish(&mut optimizer).len(), 1500);
    let guarantee = optimizer.guarantee();
    assert!(guarantee.holds());
    assert_eq!((guarantee.epsilon(), guarantee.probability()), (Some(&[0.0; 2][..]), 1.0));
    assert!(optimizer.front().map(|point| point.values()).eq((1..=9).map(|x| [x.into(), -1.0])));
}

#[test]
fn a_grid_too_large_is_refused_with_its_size() {
    let problem = Problem::new([Variable::real(0.0, 1.0); 2], [Minimize; 2], []);
    let refusal = |settings: Settings<'_, f64>| {
        Pair::new().start_with(&problem, 1, &settings).err().map(|error| error.to_string())
    };
    let holds = |settings, size: &str| refusal(settings).is_some_and(|text| text.contains(size));
    assert!(holds(Settings::new().intervals(&[19_999]), "400000000 points"));
    assert_eq!(refusal(exhaustive().intervals(&[19_999])), None);
    assert!(holds(exhaustive().intervals(&[999_999]), "about 1.00e12 points"));
    assert!(holds(exhaustive().epsilon(&[3e-200]).lipschitz(&[1.0]), "about 1.11e399 points"));
    assert!(holds(exhaustive().epsilon(&[1e-300]).lipschitz(&[1e300]), "points"));
}
