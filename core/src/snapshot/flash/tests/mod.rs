//! The store on a strict mock of a flash.

mod asynchronous;
mod mock;
mod power;
mod refusals;
mod upgrade;
mod wear;

use embedded_storage::nor_flash::NorFlashErrorKind;

use self::mock::Mock;
use super::survey::Contents;
use super::{FlashError, FlashStore, finish};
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
        Self::new(24usize.next_multiple_of(WRITE) + Small::new().snapshot_len()).saved(evaluations)
    }

    fn saved(mut self, evaluations: &[u32]) -> Self {
        evaluations.iter().for_each(|&count| self.store().save(&after(count)).unwrap());
        self
    }

    /// Adds a slot of any bytes.
    fn add(&mut self, bytes: &[u8]) -> Outcome<()> {
        let ring = &mut self.store().0;
        let label = ring.label_for(bytes.len());
        let contents = finish(ring.contents(label.stride()))?;
        finish(ring.add(&contents, label, &|sink| sink.put(bytes)))
    }

    /// The bytes of the newest intact slot.
    fn newest(&mut self) -> Vec<u8> {
        let ring = &mut self.store().0;
        let slot = finish(ring.contents(u32::MAX)).unwrap().newest.unwrap();
        let mut bytes = vec![0; slot.label.len as usize];
        finish(ring.read(&slot, &mut |read| {
            assert!(read(0, &mut bytes));
            Ok(())
        }))
        .unwrap();
        bytes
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
fn the_count_of_saves_may_wrap() {
    let (mut flash, first) = (Usual::with_saves(&[]), bytes_of(&after(0)));
    let ring = &mut flash.store().0;
    let (label, contents) =
        (ring.label_for(first.len()), Contents { newest: None, last_save: Some(u32::MAX - 2) });
    finish(ring.add(&contents, label, &|sink| sink.put(&first))).unwrap();
    for count in 1..5 {
        flash.store().save(&after(count)).unwrap();
        assert_eq!(flash.restored(), Ok(Some(count)));
    }
}
