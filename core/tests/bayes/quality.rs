//! How good the front is, and how true its values are.

use unifront_core::Objective::{Maximize, Minimize};
use unifront_core::{Bayes, Constraint, MonteCarlo2, Problem, Variable};

use crate::rig::{FREE, LIMIT, Plant, Rig, median, share, started, truth, variables};

#[test]
fn forty_noisy_trials_give_a_front_that_random_search_does_not() {
    let (mut ours, mut random) = (Vec::new(), Vec::new());
    for seed in 0..5 {
        let (mut tuner, mut blind) = (started(&FREE, seed), MonteCarlo2::<f32, 3, 2, 1, 16>::new());
        blind.start(&FREE, seed).unwrap();
        Rig::new(seed, 1.0).run(&mut tuner, 40, truth);
        Rig::new(seed, 1.0).run(&mut blind, 40, truth);
        ours.push(share(&tuner));
        random.push(share(&blind));
    }
    let (ours, random) = (median(ours), median(random));
    assert!(ours > 0.88 && random < 0.8, "{ours} {random}");
}

#[test]
fn the_front_holds_trials_with_estimates_that_beat_their_readings() {
    let (mut estimated, mut read, mut scores) = (0.0, 0.0, Vec::new());
    for seed in 0..6 {
        let (mut tuner, mut rig) = (started(&FREE, seed), Rig::new(seed, 2.0));
        rig.run(&mut tuner, 40, truth);
        for point in tuner.front() {
            let trial = rig.tried.iter().position(|&values| values == point.values()).unwrap();
            for at in 0..2 {
                let miss = point.objectives()[at] - truth(point.values())[at];
                estimated += miss * miss;
                read += (rig.read[trial][at] - truth(point.values())[at]).powi(2);
                scores.push(miss.abs() / point.uncertainty()[at]);
            }
        }
    }
    assert!(estimated < 0.6 * read, "{estimated} {read}");
    // Half of a normal distribution lies within 0.67 deviations.
    let typical = median(scores);
    assert!((0.45..1.1).contains(&typical), "{typical}");
}

#[test]
fn readings_that_repeat_exactly_are_reported_as_they_are() {
    let (mut tuner, mut rig) = (started(&FREE, 1), Rig::new(1, 0.0));
    rig.run(&mut tuner, 35, truth);
    for point in tuner.front() {
        let [f, g, limited] = truth(point.values());
        assert_eq!((point.objectives(), point.uncertainty()), ([f, g], [0.0; 2]));
        assert!(limited <= LIMIT);
    }
    let repeats = (0..35).filter(|&at| rig.tried[..at].contains(&rig.tried[at]));
    assert_eq!(repeats.collect::<Vec<_>>(), [1]);
}

#[test]
fn one_objective_of_every_kind_of_variable_is_brought_to_its_best() {
    const WORDS: [f64; 5] = [0.9, 0.4, 0.8, 0.0, 0.7];
    let problem = Problem::new(
        [
            Variable::real(0.01, 100.0).log(),
            Variable::integer(0.0, 20.0),
            Variable::listed(&[1.0, 2.2, 4.7, 10.0]),
            Variable::integer(0.0, 4.0).unordered(),
        ],
        [Maximize],
        [],
    );
    let best = (0..3).map(|seed| {
        let mut tuner = Box::new(Bayes::<f64, 4, 1, 0, 1, 32>::new());
        tuner.start(&problem, seed).unwrap();
        tuner.set_budget(45);
        while let Some(candidate) = tuner.ask().unwrap() {
            let [gain, teeth, shunt, word] = candidate.values();
            let loss = (gain / 3.0).log10().powi(2) + ((teeth - 13.0) / 10.0).powi(2);
            tuner
                .tell(candidate.id(), [-loss - (shunt / 4.7).ln().abs() - WORDS[word as usize]], [])
                .unwrap();
        }
        tuner.front().next().unwrap().objectives()[0] as f32
    });
    // One random point in 20,000 is as good.
    assert!(median(best.collect()) > -0.005);
}

#[test]
fn units_change_no_candidate() {
    const FACTORS: [f32; 3] = [1048576.0, 1.0 / 4096.0, 64.0];
    static SCALED: Plant =
        Problem::new(variables(), [Minimize; 2], [Constraint::at_most(LIMIT * FACTORS[2])]);
    let (mut plain, mut scaled, mut rig) =
        (started(&FREE, 1), started(&SCALED, 1), Rig::new(1, 1.0));
    rig.run(&mut plain, 30, truth);
    for (values, read) in rig.tried.iter().zip(rig.read) {
        let candidate = scaled.ask().unwrap().unwrap();
        assert_eq!(candidate.values(), *values);
        let [f, g, limited] = [0, 1, 2].map(|at| read[at] * FACTORS[at]);
        scaled.tell(candidate.id(), [f, g], [limited]).unwrap();
    }
}

#[test]
fn a_region_that_fails_is_left_alone() {
    let plant = |values: [f32; 3]| if values[2] < 0.4 { [f32::NAN; 3] } else { truth(values) };
    let runs = (0..3).map(|seed| {
        let mut tuner = started(&FREE, seed);
        Rig::new(seed, 1.0).run(&mut tuner, 50, plant);
        (tuner.failed() as f32, share(&tuner))
    });
    let (failed, shares): (Vec<_>, Vec<_>) = runs.unzip();
    let (failed, share) = (median(failed), median(shares));
    // The best designs lie in it, and random search would fail 20 times.
    assert!(failed <= 14.0 && share > 0.75, "{failed} {share}");
}

#[test]
fn a_known_equality_is_met_by_every_trial_after_the_start() {
    static MIXTURE: Plant = Problem::new(
        variables(),
        [Minimize; 2],
        [Constraint::equal_to(1.0, 1e-3).known(|x| x[0] + x[1] + x[2])],
    );
    let (mut tuner, mut rig) = (started(&MIXTURE, 1), Rig::new(1, 0.0));
    rig.run(&mut tuner, 20, |x| [truth(x)[0], truth(x)[1], x[0] + x[1] + x[2]]);
    assert!(rig.tried[2..].iter().all(|x| (x.iter().sum::<f32>() - 1.0).abs() <= 1e-3));
    assert!(tuner.front().len() >= 8 && tuner.front().all(|point| point.is_feasible()));
}

#[test]
fn earlier_results_steer_it_and_are_not_paid_for_again() {
    let mut earlier = Rig::new(1, 1.0);
    earlier.run(&mut started(&FREE, 1), 60, truth);
    let (mut tuner, mut rig) = (started(&FREE, 2), Rig::new(2, 1.0));
    for (&values, &[f, g, limited]) in earlier.tried.iter().zip(&earlier.read) {
        tuner.tell_earlier(values, [f, g], [limited]).unwrap();
    }
    rig.run(&mut tuner, 4, truth);
    assert!(share(&tuner) > 0.85, "{}", share(&tuner));
    assert!(rig.tried.iter().all(|values| !earlier.tried.contains(values)));
}
