//! What the store refuses, and that it then loses nothing.

use embedded_storage::nor_flash::NorFlashErrorKind;

use super::{FlashError, FlashStore, Mock, PROBLEM, Small, Usual, after};
use crate::{Objective::Minimize, Problem, SnapshotError, Uga, Variable, uga};

#[test]
fn a_range_must_be_two_or_more_pages_inside_the_flash() {
    let open = |start, end| FlashStore::new(Usual::new(512), start..end).err();
    assert_eq!((open(128, 1152), open(0, 384)), (None, None));
    for (start, end) in [(4, 260), (0, 260), (0, 128), (128, 128), (512, 256)] {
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
    label[4] = 3;
    let checksum = crc::Crc::<u32>::new(&crc::CRC_32_ISCSI).checksum(&label[..20]);
    label[20..].copy_from_slice(&checksum.to_le_bytes());
    assert_eq!(flash.restored(), Err(FlashError::Version { found: 3 }));
    assert_eq!(flash.store().save(&after(30)), Err(FlashError::Version { found: 3 }));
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
fn a_read_that_fails_once_is_never_taken_for_an_empty_or_damaged_slot() {
    let failure = FlashError::Driver(NorFlashErrorKind::Other);
    for good_reads in 0..100 {
        let mut flash = Mock::<4, 4, 64>::with_saves(&[10, 20]);
        flash.good_reads = Some(good_reads);
        assert!([Ok(Some(20)), Err(failure)].contains(&flash.restored()));

        let newest = flash.slot(1).to_vec();
        flash.good_reads = Some(good_reads);
        assert!([Ok(()), Err(failure)].contains(&flash.store().save(&after(30))));
        assert_eq!(flash.slot(1), newest);
    }
}

#[test]
fn an_unreadable_word_spoils_its_own_slot_and_no_other() {
    let flash = Mock::<1, 8, 2048>::of_pages(2).saved(&[10, 20, 30]);
    let size = 24 + Small::new().snapshot_len();
    let newest = 2 * (size.next_multiple_of(24) + 24);
    for word in (0..4096).step_by(8) {
        let mut flash = flash.clone();
        flash.is_unreadable[2048 + word..][..8].fill(true);
        let is_hit = (newest..newest + size).contains(&word);
        assert_eq!(flash.restored(), Ok(Some(if is_hit { 20 } else { 30 })), "{word}");
        assert_eq!(flash.saved(&[40]).restored(), Ok(Some(40)), "{word}");
    }
}

#[test]
fn a_driver_that_reads_nothing_is_reported_and_nothing_is_erased() {
    let mut flash = Usual::with_saves(&[10, 20]);
    let failure = FlashError::Driver(NorFlashErrorKind::Other);
    flash.is_unreadable.fill(true);
    assert_eq!((flash.restored(), flash.store().save(&after(30))), (Err(failure), Err(failure)));
    flash.is_unreadable.fill(false);
    assert_eq!(flash.restored(), Ok(Some(20)));
}

#[test]
fn a_word_that_looks_erased_and_refuses_a_write_costs_only_its_page() {
    let mut flash = Mock::<1, 8, 2048>::of_pages(2).saved(&[10]);
    let stride = (24 + Small::new().snapshot_len()).next_multiple_of(24) + 24;
    flash.refusing = Some(2048 + stride - 8);
    let mut flash = flash.saved(&[20]);
    assert_eq!((flash.restored(), &flash.erases[1..3]), (Ok(Some(20)), &[1, 1][..]));
}
