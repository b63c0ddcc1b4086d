//! Fuzzing the snapshot reader with changed bytes under a checksum that is made right again.

use std::ops::Range;

use crc::{CRC_32_ISO_HDLC, Crc};
use unifront_core::internal::Random;
use unifront_core::{Error, SnapshotError};

use super::{Harness, all, find};

const HEADER_LEN: usize = 34;

/// Changes a few bytes of `snapshot` within `range`, mostly to the values that break counts.
fn forge(snapshot: &[u8], range: Range<usize>, random: &mut Random) -> Vec<u8> {
    let mut bytes = snapshot[..snapshot.len() - 4].to_vec();
    for _ in 0..1 << random.below(5) {
        let at = range.start + random.index(range.len());
        let byte = [0, 1, 0x7f, 0xff, random.below(256) as u8][random.index(5)];
        let end = range.end.min(at + 1 + random.index(4));
        bytes[at..end].fill(byte);
    }
    sealed(bytes)
}

fn sealed(mut bytes: Vec<u8>) -> Vec<u8> {
    let checksum = Crc::<u32>::new(&CRC_32_ISO_HDLC).checksum(&bytes);
    bytes.extend(checksum.to_le_bytes());
    bytes
}

/// Whether the outstanding candidates and the front are within the problem's bounds.
fn is_within_bounds(harness: &Harness) -> bool {
    let bounds = [0.01..=4.0, -3.0..=9.0, 0.5..=4.0, -1.0..=1.0];
    let is_within = |values: [f32; 4]| bounds.iter().zip(values).all(|(b, x)| b.contains(&x));
    let (optimizer, mut values) = (&harness.optimizer, [0.0; 4]);
    (0..optimizer.outstanding_len()).all(|index| {
        optimizer.outstanding(index, &mut values);
        is_within(values)
    }) && (0..optimizer.front_len()).all(|index| {
        optimizer.front_point(index, &mut values, &mut [0.0; 2]);
        is_within(values)
    })
}

#[test]
fn a_stored_point_outside_the_bounds_is_refused() {
    let mut harness = Harness::new(&find("lean").unwrap(), 1, 1);
    // The first candidate has its last variable in the middle of the range.
    harness.optimizer.ask(&mut [0.0; 4]).unwrap();
    let mut bytes = harness.snapshot();
    bytes.truncate(bytes.len() - 4);
    for at in HEADER_LEN..bytes.len() - 4 {
        if bytes[at..at + 4] == 0.5f32.to_le_bytes() {
            bytes[at..at + 4].copy_from_slice(&f32::NEG_INFINITY.to_le_bytes());
        }
    }
    assert_eq!(harness.restore(&sealed(bytes)), Err(SnapshotError::Unsound));
    assert_eq!(harness.optimizer.ask(&mut [0.0; 4]), Err(Error::NotStarted));
    assert_eq!(harness.optimizer.outstanding_len(), 0);
}

#[test]
fn any_other_header_is_refused_and_the_run_is_kept() {
    let mut random = Random::new(1);
    for entry in all() {
        let mut harness = Harness::new(&entry, 1, 3);
        harness.run_to(50);
        let kept = harness.snapshot();
        for _ in 0..200 {
            let forged = forge(&kept, 0..HEADER_LEN, &mut random);
            assert_eq!(harness.restore(&forged).is_ok(), forged == kept, "{}", entry.info.name);
        }
        assert!(harness.snapshot() == kept, "{}", entry.info.name);
    }
}

/// Restores forged states of every method, and takes `steps` steps from each that is accepted.
fn fuzz(rounds: u32, steps: u32) {
    let mut random = Random::new(1);
    for entry in all() {
        let (name, mut harness) = (entry.info.name, Harness::new(&entry, 1, 3));
        harness.optimizer.set_budget(900);
        assert!((0..600).all(|_| harness.step()));
        let (sound, mut refused) = (harness.snapshot(), 0);
        for round in 0..rounds {
            let forged = forge(&sound, HEADER_LEN..sound.len() - 4, &mut random);
            if let Err(error) = harness.restore(&forged) {
                assert_eq!(error, SnapshotError::Unsound);
                refused += 1;
            }
            assert!(is_within_bounds(&harness), "{name}, round {round}");
            for _ in 0..steps {
                let (optimizer, mut values) = (&mut harness.optimizer, [0.0; 4]);
                let _ = optimizer.ask(&mut values);
                assert!(is_within_bounds(&harness), "{name}, round {round}");
                if harness.optimizer.outstanding_len() > 0 {
                    let id = harness.optimizer.outstanding(0, &mut values);
                    let _ = harness.optimizer.tell(id, Some((&values[..2], &values[3..])));
                }
            }
        }
        assert!(0 < refused && refused < rounds, "{name} refused {refused}");
    }
}

#[test]
fn a_forged_state_is_refused_or_within_the_bounds() {
    fuzz(200, 0);
}

/// The results are worthless, but every call returns.
#[test]
#[cfg_attr(debug_assertions, ignore = "a debug build asserts every index and sum; use --release")]
fn a_forged_state_runs_on_without_a_panic_or_an_endless_call() {
    fuzz(2000, 40);
}
