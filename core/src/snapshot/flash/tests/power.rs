//! A loss of power after every byte of a save or an erase.

use super::mock::{Mock, NO_POWER, Tear};
use super::{FlashError, Outcome, Small, after};
use crate::numbers::Random;

impl<const READ: usize, const WRITE: usize, const ERASE: usize> Mock<READ, WRITE, ERASE> {
    /// Each state that `work` can leave when the power goes, at every `stride`th byte from `first`.
    pub fn interrupted(
        &self,
        tear: Tear,
        (first, stride): (usize, usize),
        work: impl Fn(&mut Self) -> Outcome<()>,
    ) -> impl Iterator<Item = Self> {
        (first..).step_by(stride).map_while(move |bytes| {
            let mut flash = self.clone();
            flash.lose_power_after(bytes, tear);
            let (result, was_lost) = (work(&mut flash), flash.restart());
            assert_eq!(result, if was_lost { Err(FlashError::Driver(NO_POWER)) } else { Ok(()) });
            was_lost.then_some(flash)
        })
    }

    /// Asserts that the run from `before` a cut save is restored, or else the one that it wrote.
    pub fn survivor(&mut self, before: Option<u32>, written: &Small) -> Option<u32> {
        let found = self.restored().unwrap();
        assert!(found == before || found == Some(written.evaluations()), "{found:?}");
        found
    }
}

const EVERY_BYTE: (usize, usize) = (0, 1);

/// The first save, the first to the second slot, and one over an older snapshot.
const HISTORIES: [&[u32]; 3] = [&[], &[10], &[10, 20]];

fn survives_every_cut<const READ: usize, const WRITE: usize, const ERASE: usize>() {
    let (cut, next) = (after(40), after(50));
    for (history, tear) in HISTORIES.into_iter().flat_map(|h| Tear::ALL.map(|tear| (h, tear))) {
        let flash = Mock::<READ, WRITE, ERASE>::with_saves(history);
        let mut cuts = 0;
        for mut flash in flash.interrupted(tear, EVERY_BYTE, |flash| flash.store().save(&cut)) {
            flash.survivor(history.last().copied(), &cut);
            flash.store().save(&next).unwrap();
            assert_eq!(flash.restored(), Ok(Some(50)));
            cuts += 1;
        }
        assert!(cuts >= flash.range.len() / 2 + cut.snapshot_len() + 24);
    }
}

#[test]
fn the_last_snapshot_survives_with_narrow_words() {
    survives_every_cut::<1, 1, 16>();
    survives_every_cut::<1, 2, 64>();
    survives_every_cut::<4, 4, 512>();
}

#[test]
fn the_last_snapshot_survives_with_wide_words() {
    survives_every_cut::<1, 8, 128>();
    survives_every_cut::<16, 16, 64>();
    survives_every_cut::<8, 32, 128>();
    survives_every_cut::<64, 128, 128>();
}

/// Two slots fit a page, so these saves go behind another slot, to a new page, and over old slots.
fn survives_cuts_in_a_shared_page<const WRITE: usize>(stride: usize) {
    let (cut, next) = (after(40), after(50));
    let histories: [&[u32]; 4] = [&[1], &[1, 2], &[1, 2, 3, 4], &[1, 2, 3, 4, 5]];
    for (history, tear) in histories.into_iter().flat_map(|h| Tear::ALL.map(|tear| (h, tear))) {
        let flash = Mock::<1, WRITE, 1280>::of_pages(2).saved(history);
        assert_eq!(flash.erases.iter().sum::<u32>() as usize, history.len().div_ceil(2));
        for mut flash in flash.interrupted(tear, (0, stride), |flash| flash.store().save(&cut)) {
            flash.survivor(history.last().copied(), &cut);
            flash.store().save(&next).unwrap();
            assert_eq!(flash.restored(), Ok(Some(50)));
        }
    }
}

#[test]
fn the_last_snapshot_survives_where_slots_share_a_page() {
    survives_cuts_in_a_shared_page::<8>(3);
    survives_cuts_in_a_shared_page::<32>(11);
}

#[test]
fn the_last_snapshot_survives_a_long_life_of_cuts() {
    let (mut random, runs) = (Random::new(1), [1, 2, 3, 4, 5, 6, 7].map(after));
    let (mut flash, mut kept, mut cuts) = (Mock::<1, 8, 2048>::of_pages(3), None, 0);
    for run in runs.iter().cycle().take(3000) {
        let reach = [12, 600, 4000][random.index(3)];
        flash.lose_power_after(random.index(reach), Tear::ALL[random.index(Tear::ALL.len())]);
        let (result, was_lost) = (flash.store().save(run), flash.restart());
        assert_eq!(result.is_err(), was_lost);
        kept = flash.survivor(if was_lost { kept } else { Some(run.evaluations()) }, run);
        cuts += u32::from(was_lost);
    }
    assert!((1000..2700).contains(&cuts), "{cuts}");
}

/// Every first cut, with second cuts at each `stride`th byte from a start that moves on.
fn survives_two_cuts_in_a_row(stride: usize) {
    let (first, second) = (after(40), after(50));
    for tear in Tear::ALL {
        let flash = Mock::<1, 8, 64>::with_saves(&[10, 20]);
        let cuts = flash.interrupted(tear, EVERY_BYTE, |flash| flash.store().save(&first));
        for (index, mut flash) in cuts.enumerate() {
            let before = flash.survivor(Some(20), &first);
            let bytes = (index % stride, stride);
            for mut flash in flash.interrupted(tear, bytes, |flash| flash.store().save(&second)) {
                flash.survivor(before, &second);
            }
        }
    }
}

#[test]
fn the_last_snapshot_survives_two_cuts_in_a_row() {
    survives_two_cuts_in_a_row(101);
}

#[test]
#[ignore = "tries every pair of bytes, which takes minutes"]
fn the_last_snapshot_survives_every_pair_of_cuts() {
    survives_two_cuts_in_a_row(1);
}

#[test]
fn a_cut_save_spares_the_older_snapshot_when_the_newer_is_damaged() {
    let (mut flash, cut) = (Mock::<1, 4, 64>::with_saves(&[10, 20]), after(40));
    flash.slot(1)[100] ^= 1;
    for tear in Tear::ALL {
        for mut flash in flash.interrupted(tear, EVERY_BYTE, |flash| flash.store().save(&cut)) {
            flash.survivor(Some(10), &cut);
        }
    }
}

#[test]
fn a_cut_erase_never_brings_back_an_older_snapshot() {
    for history in [&[10, 20][..], &[5, 10, 20]] {
        let flash = Mock::<1, 4, 64>::with_saves(history);
        for tear in Tear::ALL {
            for mut flash in flash.interrupted(tear, EVERY_BYTE, |flash| flash.store().erase()) {
                assert_ne!(flash.restored(), Ok(Some(10)));
            }
        }
    }
}

#[test]
fn a_cut_erase_never_brings_back_an_older_snapshot_of_the_same_page() {
    for history in [&[10, 20][..], &[1, 2, 10, 20]] {
        let flash = Mock::<1, 8, 1280>::of_pages(2).saved(history);
        for tear in Tear::ALL {
            for mut flash in flash.interrupted(tear, (0, 7), |flash| flash.store().erase()) {
                let found = flash.restored();
                assert!(matches!(found, Ok(None | Some(20))), "{found:?}");
                flash.store().save(&after(3)).unwrap();
                assert_eq!(flash.restored(), Ok(Some(3)));
            }
        }
    }
}
