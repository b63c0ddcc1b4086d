//! Slices, snapshots, drift and the end of a small space.

use unifront_core::Objective::Minimize;
use unifront_core::internal::Random;
use unifront_core::{Constraint, Problem, Variable};

use crate::rig::{FREE, Plant, Rig, SAFE, Tuner, started, truth};

fn snapshot(tuner: &Tuner<'_>) -> Vec<u8> {
    let mut bytes = vec![0; tuner.snapshot_len()];
    tuner.save(&mut bytes).unwrap();
    bytes
}

#[test]
fn thinking_at_any_time_and_for_any_while_changes_nothing() {
    let (mut plain, mut sliced) = (started(&SAFE, 1), started(&SAFE, 1));
    let (mut rig, mut random, mut waiting) = (Rig::new(1, 1.0), Random::new(5), Vec::new());
    for _ in 0..120 {
        let before = snapshot(&sliced);
        (0..1 << random.below(11)).for_each(|_| _ = sliced.think());
        assert!(snapshot(&sliced) == before && before == snapshot(&plain));
        if random.chance(0.1f32) {
            sliced.restore(&SAFE, &before).unwrap();
        }
        if waiting.is_empty() || random.chance(0.45f32) {
            let candidate = plain.ask();
            assert_eq!(sliced.ask(), candidate);
            waiting.extend(candidate.ok().flatten());
        } else {
            let candidate = waiting.swap_remove(random.index(waiting.len()));
            let [f, g, limited] = rig.measure(candidate.values(), truth(candidate.values()));
            plain.tell(candidate.id(), [f, g], [limited]).unwrap();
            sliced.tell(candidate.id(), [f, g], [limited]).unwrap();
        }
    }
    assert!(plain.evaluations() > 40 && plain.digest() == sliced.digest());
}

#[test]
fn the_slices_of_a_trial_stop_growing_once_the_memory_is_full() {
    let (mut tuner, mut rig) = (started(&FREE, 1), Rig::new(1, 1.0));
    let slices: Vec<_> = (0..80)
        .map(|_| {
            let slices = (0..).take_while(|_| !tuner.think()).count();
            rig.run(&mut tuner, 1, truth);
            slices
        })
        .collect();
    let most = |slices: &[usize]| *slices.iter().max().unwrap();
    assert!(slices[30] > 50 && most(&slices[50..]) <= most(&slices[..30]), "{slices:?}");
}

#[test]
fn after_a_drift_the_former_front_is_measured_first() {
    let worn = |values| [truth(values)[0] + 5.0, truth(values)[1], truth(values)[2]];
    let (mut tuner, mut rig) = (started(&FREE, 1), Rig::new(2, 1.0));
    Rig::new(1, 1.0).run(&mut tuner, 30, truth);
    let former: Vec<_> = tuner.front().map(|point| point.values()).collect();
    let stale = tuner.ask().unwrap().unwrap();
    tuner.remeasure();
    tuner.tell(stale.id(), [-9.0; 2], [0.0]).unwrap();
    assert_eq!(tuner.front().len(), 0);
    rig.run(&mut tuner, former.len() as u32 + 1, worn);
    assert!(former.iter().filter(|values| !rig.tried.contains(values)).count() <= 1);
    assert!(tuner.front().len() > 4 && tuner.front().all(|point| point.objectives()[0] > 5.0));
}

#[test]
fn a_small_space_of_exact_readings_ends_the_run() {
    static GRID: Plant = Problem::new(
        [Variable::integer(0.0, 2.0), Variable::integer(0.0, 1.0), Variable::integer(0.0, 1.0)],
        [Minimize; 2],
        [Constraint::at_most(99.0)],
    );
    let mut tuner = started(&GRID, 1);
    // One trial is the repeat that shows the readings to be exact.
    Rig::new(1, 0.0).run(&mut tuner, 13, truth);
    assert_eq!(tuner.ask(), Ok(None));
}
