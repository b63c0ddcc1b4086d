//! The store on a strict mock of a flash.

mod mock;
mod power;
mod refusals;

use embedded_storage::nor_flash::NorFlashErrorKind;

use self::mock::Mock;
use super::{Contents, FlashError, FlashStore};
use crate::storage::Sink;
use crate::{Objective::Minimize, Problem, Uga, Variable, uga};

/// Small, so that every byte of a save can be tried.
type Small = Uga<'static, f32, 1, 2, 0, 2, 2, 12>;
type Outcome<T> = Result<T, FlashError<NorFlashErrorKind>>;

static PROBLEM: Problem<f32, 1, 2, 0> =
    Problem::new([Variable::real(-5.0, 5.0)], [Minimize; 2], []);

/// An optimiser that was told so many outcomes.
fn after(evaluations: u32) -> Small {
    let mut optimizer = Small::new();
    optimizer.start_with(&PROBLEM, 1, &uga::Settings::new().directions(3).levels(3)).unwrap();
    for _ in 0..evaluations {
        let candidate = optimizer.ask().unwrap().unwrap();
        let [x] = candidate.values();
        optimizer.tell(candidate.id(), [x * x, (x - 2.0) * (x - 2.0)], []).unwrap();
    }
    optimizer
}

fn bytes_of(optimizer: &Small) -> Vec<u8> {
    let mut bytes = Vec::new();
    optimizer.save_with(|part| bytes.extend_from_slice(part)).unwrap();
    bytes
}

impl<const READ: usize, const WRITE: usize, const ERASE: usize> Mock<READ, WRITE, ERASE> {
    /// The least flash that fits, after a save at each of these counts of evaluations.
    fn with_saves(evaluations: &[u32]) -> Self {
        let mut flash = Self::new(24usize.next_multiple_of(WRITE) + Small::new().snapshot_len());
        evaluations.iter().for_each(|&count| flash.store().save(&after(count)).unwrap());
        flash
    }

    /// A new store, as after a reset.
    fn store(&mut self) -> FlashStore<&mut Self> {
        let range = self.range.clone();
        FlashStore::new(self, range).unwrap()
    }

    /// The evaluations of the run that is restored.
    fn restored(&mut self) -> Outcome<Option<u32>> {
        let mut optimizer = Small::new();
        let is_restored = self.store().restore(&mut optimizer, &PROBLEM)?;
        Ok(is_restored.then(|| optimizer.evaluations()))
    }
}

type Usual = Mock<1, 4, 128>;

fn restores_each_save<const READ: usize, const WRITE: usize, const ERASE: usize>() {
    let mut flash = Mock::<READ, WRITE, ERASE>::with_saves(&[]);
    assert_eq!(flash.restored(), Ok(None));
    for evaluations in [0, 7, 30, 31, 600] {
        let (saved, mut restored) = (after(evaluations), Small::new());
        flash.store().save(&saved).unwrap();
        assert_eq!(flash.store().restore(&mut restored, &PROBLEM), Ok(true));
        assert_eq!(bytes_of(&restored), bytes_of(&saved));
    }
}

#[test]
fn every_geometry_restores_the_bits_that_were_saved() {
    restores_each_save::<1, 1, 1>();
    restores_each_save::<1, 2, 1024>();
    restores_each_save::<4, 4, 4096>();
    restores_each_save::<16, 8, 2048>();
    restores_each_save::<1, 16, 512>();
    restores_each_save::<1, 32, 131_072>();
    restores_each_save::<3, 12, 264>();
    restores_each_save::<64, 1, 64>();
    restores_each_save::<1, 256, 4096>();
    restores_each_save::<512, 512, 512>();
    restores_each_save::<4096, 4096, 8192>();
}

#[test]
fn saves_wear_both_slots_alike_and_only_the_pages_that_they_need() {
    let mut flash = Mock::<1, 4, 1024>::new(3072);
    (0..10).for_each(|count| flash.store().save(&after(count)).unwrap());
    flash.restored().unwrap();
    assert_eq!(flash.erases, [0, 5, 0, 0, 5, 0, 0, 0]);
}

#[test]
fn the_count_of_saves_may_wrap() {
    let (mut flash, first) = (Usual::with_saves(&[]), after(0));
    let snapshot = |sink: &mut dyn Sink| first.save_with(|bytes| sink.put(bytes));
    flash.store().slot(false).write(u32::MAX - 1, first.snapshot_len(), snapshot).unwrap();
    for count in 1..5 {
        flash.store().save(&after(count)).unwrap();
        assert_eq!(flash.restored(), Ok(Some(count)));
    }
}

/// Both slots of a flash with words of 16 bytes and pages of 64, after [`TEXTS`] were saved in turn.
/// Text stands in for snapshots, whose format has its own version.
const VERSION_1: &[u8] = include_bytes!("slots-v1.bin");
const TEXTS: [&str; 3] = ["the first save", "the second save", "the third and newest save"];

#[test]
fn version_1_is_still_read_even_by_a_driver_with_other_words() {
    let mut flash = Mock::<8, 4, 64>::new(64);
    flash.bytes[64..192].copy_from_slice(VERSION_1);
    for text in [TEXTS[2], TEXTS[1]] {
        let (mut store, mut found) = (flash.store(), vec![0; text.len()]);
        let Ok(Contents::Snapshot { is_second, label }) = store.contents() else {
            panic!("{text} is lost");
        };
        assert_eq!(
            store.slot(is_second).read_snapshot(&label, |read| read(0, &mut found)),
            Ok(true)
        );
        assert_eq!(found, text.as_bytes());
        flash.slot(is_second.into()).fill(0xff);
    }
}

#[test]
fn version_1_is_what_is_written() {
    let mut flash = Mock::<1, 16, 64>::new(64);
    for (sequence, text) in (1..).zip(TEXTS) {
        let produce = |sink: &mut dyn Sink| {
            sink.put(text.as_bytes());
            Ok(())
        };
        flash.store().slot(sequence == 2).write(sequence, text.len(), produce).unwrap();
    }
    assert_eq!(&flash.bytes[64..192], VERSION_1);
}
