//! Outcomes that a method never asked for.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use unifront_core::Error;
use unifront_core::internal::{Known, tell_earlier};

use super::{Harness, PROBLEM, all};

/// Better than anything that the harness measures.
const BEST: Known<'static, f32> = Known::Measured(&[-5.0, 50.0], &[0.0]);

fn front(harness: &Harness) -> Vec<[f32; 4]> {
    let point = |index| {
        let mut values = [0.0; 4];
        harness.optimizer.front_point(index, &mut values, &mut []);
        values
    };
    (0..harness.optimizer.front_len()).map(point).collect()
}

#[test]
fn an_earlier_result_joins_the_front_at_any_time_and_is_not_counted() {
    for (entry, steps) in all().iter().flat_map(|entry| [(entry, 0), (entry, 100)]) {
        let mut harness = Harness::new(entry, 1, 3);
        harness.optimizer.set_budget(200);
        assert!((0..steps).all(|_| harness.step()));
        let optimizer = &mut *harness.optimizer;
        tell_earlier(optimizer, &[3.0, -3.0, 4.0, 1.0], Known::Failed).unwrap();
        tell_earlier(optimizer, &[2.0, 1.0, 1.0, 0.0], Known::Summed(&[-9.0, 99.0], 0.5)).unwrap();
        tell_earlier(optimizer, &[4.0, 9.0, 0.5, -0.25], BEST).unwrap();
        assert!(front(&harness).contains(&[4.0, 9.0, 0.5, -0.25]), "{}", entry.info.name);
        assert!(!front(&harness).contains(&[2.0, 1.0, 1.0, 0.0]), "{}", entry.info.name);
        harness.run_to(200);
        assert_eq!(harness.optimizer.progress().told, 200, "{}", entry.info.name);
    }
}

#[test]
fn a_value_that_its_variable_cannot_take_is_refused_and_changes_nothing() {
    let mut harness = Harness::new(&all()[0], 1, 3);
    let before = harness.snapshot();
    for (index, wrong) in [(0, 4.001), (0, f32::NAN), (1, 2.5), (1, 10.0), (2, 2.0), (3, -1.5)] {
        let mut values = [1.0; 4];
        values[index] = wrong;
        let refusal = tell_earlier(&mut *harness.optimizer, &values, BEST);
        assert_eq!(refusal, Err(Error::Outside { index }));
    }
    assert!(harness.snapshot() == before);
}

#[test]
fn start_values_that_were_told_are_not_asked_for_even_after_a_restore() {
    for entry in all() {
        let (mut start, mut first) = ([0.0; 4], [0.0; 4]);
        Harness::new(&entry, 1, 3).optimizer.ask(&mut start).unwrap();
        let (mut told, mut restored) = (Harness::new(&entry, 1, 3), Harness::new(&entry, 2, 3));
        tell_earlier(&mut *told.optimizer, &start, BEST).unwrap();
        restored.restore(&told.snapshot()).unwrap();
        assert_eq!(restored.optimizer.ask(&mut first), Ok(Some(0)));
        assert!(start[0] == 1.0 && first != start, "{}", entry.info.name);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        cases: 32,
        ..ProptestConfig::default()
    })]

    #[test]
    fn every_candidates_values_come_back_with_their_bits(seed: u64) {
        let mut harness = Harness::new(&all()[1], seed, 1);
        for _ in 0..50 {
            let mut values = [0.0; 4];
            let id = harness.optimizer.ask(&mut values).unwrap().unwrap();
            harness.optimizer.tell(id, Some((&[values[0], values[3]], &[0.0]))).unwrap();
            let mut rounded = values;
            PROBLEM.round(&mut rounded);
            prop_assert_eq!((PROBLEM.check_values(&values), rounded), (Ok(()), values));
        }
    }
}
