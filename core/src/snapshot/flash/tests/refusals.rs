//! What the store refuses, and that it then loses nothing.

use embedded_storage::nor_flash::NorFlashErrorKind;

use super::{FlashError, FlashStore, Mock, PROBLEM, Small, Usual, after};
use crate::{Objective::Minimize, Problem, SnapshotError, Uga, Variable, uga};

#[test]
fn a_range_must_be_an_even_number_of_pages_inside_the_flash() {
    let open = |start, end| FlashStore::new(Usual::new(512), start..end).err();
    assert_eq!(open(128, 1152), None);
    for (start, end) in [(4, 260), (0, 260), (0, 384), (128, 128), (512, 256)] {
        assert_eq!(open(start, end), Some(FlashError::NotPages { page: 128 }));
    }
    assert_eq!(open(1024, 1536), Some(FlashError::OutOfBounds { capacity: 1280 }));
}

#[test]
fn a_small_range_is_refused_with_the_least_size_that_does() {
    let Err(FlashError::TooSmall { needed }) = Usual::new(128).store().save(&after(1)) else {
        panic!("a slot of one page took a snapshot");
    };
    assert_eq!(Usual::new(needed / 2).store().save(&after(1)), Ok(()));
    assert_eq!(Usual::new(needed / 2 - 128).restored(), Err(FlashError::TooSmall { needed }));
}

#[test]
fn an_optimiser_that_is_not_started_erases_nothing() {
    let mut flash = Usual::with_saves(&[10, 20]);
    let before = flash.bytes.clone();
    assert_eq!(flash.store().save(&Small::new()), Err(SnapshotError::NotStarted.into()));
    assert_eq!(flash.bytes, before);
}

#[test]
fn a_snapshot_of_another_problem_is_reported_and_kept_until_it_is_erased() {
    static WIDER: Problem<f32, 1, 2, 0> =
        Problem::new([Variable::real(-9.0, 9.0)], [Minimize; 2], []);
    let (mut flash, mut other) = (Usual::with_saves(&[10, 20]), Small::new());
    let refusal = FlashError::Snapshot(SnapshotError::OtherProblem);
    assert_eq!(flash.store().restore(&mut other, &WIDER), Err(refusal));
    other.start_with(&WIDER, 1, &uga::Settings::new().directions(3).levels(3)).unwrap();
    assert_eq!(flash.store().save(&other), Err(refusal));
    assert_eq!(flash.restored(), Ok(Some(20)));

    flash.store().erase().unwrap();
    assert_eq!(flash.restored(), Ok(None));
    flash.store().save(&other).unwrap();
    assert_eq!(flash.store().restore(&mut other, &WIDER), Ok(true));
}

#[test]
fn a_snapshot_of_another_size_names_the_size() {
    let mut larger = Uga::<f32, 1, 2, 0, 30, 2, 12>::new();
    assert_eq!(
        Usual::with_saves(&[10]).store().restore(&mut larger, &PROBLEM),
        Err(SnapshotError::OtherSize { name: "front", found: 2 }.into())
    );
}

#[test]
fn any_flipped_bit_of_the_newest_slot_falls_back_to_the_older() {
    let mut flash = Usual::with_saves(&[10, 20]);
    for bit in 0..8 * (24 + Small::new().snapshot_len()) {
        flash.slot(1)[bit / 8] ^= 1 << (bit % 8);
        assert_eq!(flash.restored(), Ok(Some(10)));
        flash.slot(1)[bit / 8] ^= 1 << (bit % 8);
    }
}

#[test]
fn damage_to_both_slots_is_reported_and_does_not_stop_the_next_save() {
    let mut flash = Usual::with_saves(&[10, 20]);
    (0..2).for_each(|slot| flash.slot(slot)[100] ^= 1);
    assert_eq!(flash.restored(), Err(SnapshotError::Damaged.into()));
    flash.store().save(&after(30)).unwrap();
    assert_eq!(flash.restored(), Ok(Some(30)));
}

#[test]
fn a_slot_of_a_later_version_is_reported_and_kept() {
    let mut flash = Usual::with_saves(&[10, 20]);
    let label = &mut flash.slot(1)[..24];
    label[4] = 2;
    let checksum = crc::Crc::<u32>::new(&crc::CRC_32_ISCSI).checksum(&label[..20]);
    label[20..].copy_from_slice(&checksum.to_le_bytes());
    assert_eq!(flash.restored(), Err(FlashError::Version { found: 2 }));
    assert_eq!(flash.store().save(&after(30)), Err(FlashError::Version { found: 2 }));
    flash.store().erase().unwrap();
    assert_eq!(flash.restored(), Ok(None));
}

#[test]
fn a_worn_byte_is_reported_and_the_earlier_snapshot_stays() {
    for offset in [0, 8, 24, 60] {
        let mut flash = Usual::with_saves(&[10, 20]);
        flash.worn = Some(128 + offset);
        assert_eq!(flash.store().save(&after(30)), Err(FlashError::NotWritten));
        assert_eq!(flash.restored(), Ok(Some(20)));
    }
}

#[test]
fn a_failed_read_is_never_taken_for_an_empty_or_damaged_slot() {
    let failure = FlashError::Driver(NorFlashErrorKind::Other);
    for good_reads in 0..100 {
        let mut flash = Mock::<4, 4, 64>::with_saves(&[10, 20]);
        flash.good_reads = Some(good_reads);
        let result = flash.restored();
        assert_eq!(result, if flash.good_reads.is_some() { Ok(Some(20)) } else { Err(failure) });

        let newest = flash.slot(1).to_vec();
        flash.good_reads = Some(good_reads);
        let result = flash.store().save(&after(30));
        assert_eq!(result, if flash.good_reads.is_some() { Ok(()) } else { Err(failure) });
        assert_eq!(flash.slot(1), newest);
    }
}
