//! What earlier releases stored.

use super::mock::{Mock, Tear};
use super::{FlashError, after, bytes_of};

/// Both slots of a flash with words of 16 bytes and pages of 64, after [`TEXTS`] were saved in turn.
/// Text stands in for snapshots, whose format has its own version.
const VERSION_1: &[u8] = include_bytes!("slots-v1.bin");
/// Two pages of 256 bytes with words of 8, after `nothing yet` and the same texts, of one length.
const VERSION_2: &[u8] = include_bytes!("slots-v2.bin");
const TEXTS: [&str; 3] = ["the first save", "the second save", "the third and newest save"];

/// A slot as version 1 wrote it, on a flash with words of `word` bytes.
fn first_version(sequence: u32, snapshot: &[u8], word: usize) -> Vec<u8> {
    let (crc, start) = (crc::Crc::<u32>::new(&crc::CRC_32_ISCSI), 24usize.next_multiple_of(word));
    let mut slot = [*b"UFSL", [1, 0, start as u8, 0]].concat();
    for field in [sequence, snapshot.len() as u32, crc.checksum(snapshot)] {
        slot.extend(field.to_le_bytes());
    }
    slot.extend(crc.checksum(&slot).to_le_bytes());
    slot.resize(start, 0xff);
    [&slot, snapshot].concat()
}

#[test]
fn version_1_is_still_read_even_by_a_driver_with_other_words() {
    assert!(VERSION_1.starts_with(&first_version(3, TEXTS[2].as_bytes(), 16)));
    let mut flash = Mock::<8, 4, 64>::new(64);
    flash.bytes[64..192].copy_from_slice(VERSION_1);
    for (half, text) in [TEXTS[2], TEXTS[1]].into_iter().enumerate() {
        assert_eq!(flash.newest(), text.as_bytes());
        flash.slot(half).fill(0xff);
    }
}

fn a_cut_upgrade_loses_nothing<const WRITE: usize, const ERASE: usize>(pages: usize) {
    let cut = after(40);
    for (newest, tear) in [0, 1].into_iter().flat_map(|half| Tear::ALL.map(|tear| (half, tear))) {
        let mut flash = Mock::<1, WRITE, ERASE>::of_pages(pages);
        for (half, sequence, count) in [(1 - newest, 7, 10), (newest, 8, 20)] {
            let slot = first_version(sequence, &bytes_of(&after(count)), WRITE);
            flash.slot(half)[..slot.len().next_multiple_of(ERASE)].fill(0xff);
            flash.slot(half)[..slot.len()].copy_from_slice(&slot);
        }
        assert_eq!(flash.restored(), Ok(Some(20)));
        for mut flash in flash.interrupted(tear, (0, 3), |flash| flash.store().save(&cut)) {
            flash.survivor(Some(20), &cut);
        }
        for count in 0..12 {
            flash = flash.saved(&[count]);
            assert_eq!(flash.restored(), Ok(Some(count)));
        }
    }
}

#[test]
fn a_cut_during_the_first_save_after_version_1_loses_nothing() {
    a_cut_upgrade_loses_nothing::<4, 1280>(2);
    a_cut_upgrade_loses_nothing::<8, 256>(4);
    a_cut_upgrade_loses_nothing::<16, 256>(10);
}

#[test]
fn a_snapshot_that_grows_never_takes_the_pages_of_the_newest() {
    let mut flash = Mock::<1, 4, 64>::of_pages(6);
    (0..2).for_each(|save| flash.add(&[save; 100]).unwrap());
    assert_eq!(flash.add(&[2; 150]), Err(FlashError::TooSmall { needed: 7 * 64 }));
    assert_eq!(flash.newest(), [1; 100]);
    flash.add(&[2; 100]).unwrap();
    flash.add(&[3; 150]).unwrap();
    assert_eq!(flash.newest(), [3; 150]);
}

#[test]
fn version_2_is_what_is_written_and_is_read_by_a_driver_with_other_words() {
    let mut flash = Mock::<1, 8, 256>::of_pages(2);
    for text in ["nothing yet"].into_iter().chain(TEXTS) {
        flash.add(format!("{text:25}").as_bytes()).unwrap();
    }
    assert_eq!(&flash.bytes[256..768], VERSION_2);
    let mut other = Mock::<16, 2, 256>::of_pages(2);
    other.bytes = flash.bytes;
    assert_eq!(other.newest(), TEXTS[2].as_bytes());
}
