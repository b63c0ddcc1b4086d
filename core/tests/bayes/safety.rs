//! Measured limits, cliffs and `max_change`.

use unifront_core::Objective::Minimize;
use unifront_core::{Constraint, Error, Problem, bayes};

use crate::rig::{
    LIMIT, Plant, Readings, Rig, SAFE, START, Tuner, median, share, started, truth, variables,
};

fn distance(a: [f32; 3], b: [f32; 3]) -> f32 {
    (0..3).map(|at| (a[at] - b[at]).powi(2)).sum::<f32>().sqrt()
}

/// The memory is full for most of each run, so this also shows that the limit is not forgotten.
#[test]
fn it_reaches_a_front_at_the_limit_and_hardly_ever_passes_it() {
    let (mut harmful, mut shares) = (0, Vec::new());
    for seed in 0..6 {
        let (mut tuner, mut rig) = (started(&SAFE, seed), Rig::new(seed, 1.0));
        rig.run(&mut tuner, 100, truth);
        harmful += rig.harmful(truth);
        shares.push(share(&tuner));
    }
    // Three random trials in ten are harmful.
    assert!(harmful <= 3 && median(shares.clone()) > 0.88, "{harmful} {shares:?}");
}

#[test]
fn more_caution_keeps_further_from_the_limit() {
    let nearest = |caution| {
        let (mut tuner, mut rig) = (Box::new(Tuner::new()), Rig::new(1, 1.0));
        tuner.start_with(&SAFE, 1, &bayes::Settings::new().caution(caution)).unwrap();
        rig.run(&mut tuner, 30, truth);
        rig.tried.iter().map(|&values| truth(values)[2]).fold(0.0, f32::max)
    };
    assert!(nearest(8.0) + 0.3 < nearest(1.0));
}

/// The falls of each run on a plant whose limit reads low right up to a cliff.
fn falls(is_over: fn([f32; 3]) -> bool, reading: f32) -> Vec<usize> {
    let plant =
        |x| -> Readings { [truth(x)[0], truth(x)[1], if is_over(x) { reading } else { 4.0 }] };
    let runs = (0..6).map(|seed| {
        let (mut tuner, mut rig) = (started(&SAFE, seed), Rig::new(seed, 1.0));
        rig.run(&mut tuner, 70, plant);
        assert!(tuner.front().len() >= 5 && tuner.front().all(|point| !is_over(point.values())));
        rig.tried.iter().filter(|&&values| is_over(values)).count()
    });
    runs.collect()
}

#[test]
fn after_one_fall_it_keeps_away_from_a_cliff_that_gives_no_warning() {
    for reading in [f32::NAN, 30.0] {
        assert_eq!(falls(|x| x[0] > 0.55, reading), [1; 6], "{reading}");
    }
}

#[test]
fn a_slanting_cliff_takes_few_falls() {
    for reading in [f32::NAN, 30.0] {
        let falls = falls(|x| x[0] + x[1] > 1.0, reading);
        assert!(falls.iter().all(|n| (1..=3).contains(n)), "{falls:?}");
    }
}

#[test]
fn a_start_beyond_the_limit_ends_the_run() {
    for noise in [0.0, 1.0] {
        let (mut tuner, mut rig) = (started(&SAFE, 1), Rig::new(1, noise));
        rig.run(&mut tuner, 2, |_| [0.0, 0.0, LIMIT + 3.0]);
        assert!(tuner.think());
        assert_eq!(
            (tuner.ask(), &rig.tried[..]),
            (Err(Error::UnsafeStart { index: 0 }), &[START; 2][..])
        );
        assert!((tuner.front().next().unwrap().violation() - 3.0).abs() < 0.3);
    }
    let mut tuner = started(&SAFE, 1);
    Rig::new(1, 0.0).run(&mut tuner, 1, |_| [f32::NAN; 3]);
    assert_eq!(tuner.ask(), Err(Error::UnsafeStart { index: 0 }));
}

#[test]
fn one_unlucky_reading_of_the_start_does_not() {
    let (mut tuner, mut rig) = (started(&SAFE, 1), Rig::new(1, 0.0));
    rig.run(&mut tuner, 1, |_| [1.0, 1.0, LIMIT + 0.1]);
    rig.run(&mut tuner, 1, |_| [1.0, 1.0, LIMIT - 0.5]);
    rig.noise = 1.0;
    rig.run(&mut tuner, 10, |x| [truth(x)[0], truth(x)[1], LIMIT - 0.5]);
    assert!(rig.tried.iter().any(|&values| values != START));
}

#[test]
fn outstanding_candidates_are_no_stepping_stones() {
    let mut tuner = started(&SAFE, 1);
    let start = tuner.ask().unwrap().unwrap();
    assert_eq!((start.values(), tuner.ask()), (START, Err(Error::Busy)));
    tuner.tell(start.id(), [1.0, 1.0], [4.0]).unwrap();
    let batch: Vec<_> = (0..8).map(|_| tuner.ask().unwrap().unwrap().values()).collect();
    assert!(batch.iter().all(|&values| distance(values, START) < 0.16), "{batch:?}");
    assert!((0..8).all(|at| !batch[..at].contains(&batch[at])), "{batch:?}");
}

#[test]
fn small_changes_still_reach_both_ends_of_the_front() {
    const fn gradual(limit: Constraint<f32>) -> Plant {
        let [x, y, z] = variables();
        Problem::new(
            [x.max_change(0.05), y.max_change(0.05), z.max_change(0.1)],
            [Minimize; 2],
            [limit],
        )
    }
    static PLANTS: [Plant; 2] =
        [gradual(Constraint::at_most(LIMIT)), gradual(Constraint::at_most(LIMIT).safe())];
    for (problem, most_harmful) in PLANTS.iter().zip([25, 1]) {
        let (mut tuner, mut rig) = (started(problem, 1), Rig::new(1, 1.0));
        rig.run(&mut tuner, 100, truth);
        let is_small = |pair: &[[f32; 3]]| {
            (0..3).all(|at| (pair[0][at] - pair[1][at]).abs() <= [0.05, 0.05, 0.1][at])
        };
        assert!(rig.tried.windows(2).all(is_small) && rig.harmful(truth) <= most_harmful);
        let ends = tuner
            .front()
            .fold([1f32, 0f32], |[low, high], p| [low.min(p.values()[0]), high.max(p.values()[0])]);
        assert!(
            ends[0] < 0.15 && ends[1] > 0.6 && share(&tuner) > 0.8,
            "{ends:?} {}",
            share(&tuner)
        );
    }
}

#[test]
fn after_a_drift_it_does_not_trust_what_was_safe() {
    let worn = |values| [truth(values)[0], truth(values)[1], truth(values)[2] + 2.5];
    let (mut tuner, mut rig) = (started(&SAFE, 1), Rig::new(2, 1.0));
    Rig::new(1, 1.0).run(&mut tuner, 50, truth);
    let former: Vec<_> = tuner.front().map(|point| point.values()).collect();
    assert!(former.iter().any(|&values| worn(values)[2] > LIMIT + 1.0));
    tuner.remeasure();
    rig.run(&mut tuner, 40, worn);
    assert_eq!((rig.tried[0], rig.harmful(worn)), (START, 0));
    assert!(former.iter().filter(|values| rig.tried.contains(values)).count() >= 3);
}
