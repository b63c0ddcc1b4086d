//! Fuzzing the snapshot reader with changed bytes under a checksum that is made right again.

use std::ops::Range;

use crc::{CRC_32_ISO_HDLC, Crc};
use unifront_core::internal::Random;

use super::{Harness, all};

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
    let checksum = Crc::<u32>::new(&CRC_32_ISO_HDLC).checksum(&bytes);
    bytes.extend(checksum.to_le_bytes());
    bytes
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

/// The results are worthless, but every call returns, and no candidate leaves its bounds.
#[test]
#[cfg_attr(
    debug_assertions,
    ignore = "a debug build asserts that the state is sound; use --release"
)]
fn a_forged_state_neither_panics_nor_leaves_the_bounds() {
    let mut random = Random::new(1);
    for entry in all() {
        let mut harness = Harness::new(&entry, 1, 3);
        harness.optimizer.set_budget(900);
        assert!((0..600).all(|_| harness.step()));
        let sound = harness.snapshot();
        for round in 0..2000 {
            let forged = forge(&sound, HEADER_LEN..sound.len() - 4, &mut random);
            assert_eq!(harness.restore(&forged), Ok(()));
            let optimizer = &mut harness.optimizer;
            for _ in 0..40 {
                let mut values = [1.0; 4];
                let _ = optimizer.ask(&mut values);
                if optimizer.outstanding_len() > 0 {
                    let id = optimizer.outstanding(0, &mut values);
                    let _ = optimizer.tell(id, Some((&values[..2], &values[3..])));
                }
                let bounds = [0.01..=4.0, -3.0..=9.0, 0.5..=4.0, -1.0..=1.0];
                let is_within = bounds.iter().zip(&values).all(|(range, x)| range.contains(x));
                assert!(is_within, "{}, round {round}: {values:?}", entry.info.name);
            }
            optimizer.digest();
        }
    }
}
