//! The one implementation of the store: slots that fill each page, and pages taken in a ring.

use core::ops::Range;

use super::FlashError;
use super::medium::{ERASED, Medium, Read, round_down, round_up};
use super::slot::{CRC, Label, Slot};
use super::survey::{Contents, PIECE, contents, each_piece, is_intact, label_at};
use crate::engine::Driver;
use crate::numbers::Real;
use crate::problem::Terms;
use crate::snapshot::{SnapshotError, format};
use crate::storage::Sink;

/// How many freshly erased places a save tries, so that a worn page does not end the store.
const ATTEMPTS: u32 = 3;

type Outcome<T, M> = Result<T, FlashError<<M as Medium>::Error>>;

/// Writes a snapshot, the same one each time.
type Produce<'a> = &'a dyn Fn(&mut dyn Sink);

/// Pages of a medium. [`FlashStore`](super::FlashStore) describes the calls.
#[derive(Debug)]
pub struct Ring<M> {
    pub(super) medium: M,
    range: Range<u32>,
}

#[allow(missing_docs)]
impl<M: Medium> Ring<M> {
    pub fn new(medium: M, range: Range<u32>, capacity: usize) -> Outcome<Self, M> {
        let page = medium.geometry().page;
        if range.end.saturating_sub(range.start) / 2 < page
            || !range.start.is_multiple_of(page)
            || !range.end.is_multiple_of(page)
        {
            return Err(FlashError::NotPages { page: page as usize });
        }
        if range.end as usize > capacity {
            return Err(FlashError::OutOfBounds { capacity });
        }
        let ring = Self { medium, range };
        ring.require_buffer(PIECE).map(|()| ring)
    }

    pub async fn restore<'p, R: Real>(
        &mut self,
        engine: &mut (impl Driver<'p, R> + ?Sized),
        problem: Terms<'p, R>,
    ) -> Outcome<bool, M> {
        let label = self.label_for(format::snapshot_len(engine));
        self.require_buffer(label.len)?;
        match self.contents(label.stride()).await? {
            Contents { newest: None, last_save: Some(_) } => Err(SnapshotError::Damaged.into()),
            Contents { newest: Some(slot), .. } if slot.label.len > 0 => {
                self.read(&slot, &mut |read| format::restore(engine, problem, read)).await?;
                Ok(true)
            }
            _ => self.require_room(&label).map(|()| false),
        }
    }

    pub async fn save<'p, R: Real>(
        &mut self,
        engine: &(impl Driver<'p, R> + ?Sized),
    ) -> Outcome<(), M> {
        let problem = engine.problem().ok_or(SnapshotError::NotStarted)?;
        let label = self.label_for(format::snapshot_len(engine));
        self.require_room(&label)?;
        self.require_buffer(label.len)?;
        let contents = self.contents(label.stride()).await?;
        if let Some(slot) = contents.newest.filter(|slot| slot.label.len > 0) {
            self.read(&slot, &mut |read| format::check(engine, &problem, read).map(drop)).await?;
        }
        // It has a problem, so this cannot fail.
        self.add(&contents, label, &|sink| _ = format::save(engine, sink)).await
    }

    pub async fn erase(&mut self) -> Outcome<(), M> {
        let Range { start, end } = self.range;
        let newest = self.contents(u32::MAX).await.ok().and_then(|contents| contents.newest);
        let Some(newest) = newest else { return self.erase_pages(start..end).await };
        let last = self.pages_of(&newest);
        self.erase_pages(start..last.start).await?;
        self.erase_pages(last.end..end).await?;
        if newest.address == last.start {
            return self.erase_pages(last).await;
        }
        // A cut could spare the older slots of its page, so an empty one outranks them meanwhile.
        let mut label = self.label_for(0);
        label.sequence = newest.label.sequence.wrapping_add(1);
        let empty = Slot { address: if last.start > start { start } else { last.end }, label };
        self.write(empty, &|_| ()).await?;
        self.erase_pages(last).await?;
        self.erase_pages(self.pages_of(&empty)).await
    }

    pub(super) fn label_for(&self, len: usize) -> Label {
        Label::new(len as u32, self.medium.geometry().write)
    }

    pub(super) async fn contents(&mut self, stride: u32) -> Outcome<Contents, M> {
        contents(&mut self.medium, self.range.clone(), stride).await
    }

    /// Writes a slot after the newest: in its page if there is room, or else in the next pages.
    pub(super) async fn add(
        &mut self,
        contents: &Contents,
        mut label: Label,
        produce: Produce<'_>,
    ) -> Outcome<(), M> {
        label.sequence = contents.last_save.unwrap_or(0).wrapping_add(1);
        let mut blank = self.blank_after(contents, &label).await;
        let kept = contents.newest.map_or(0..0, |slot| self.pages_of(&slot));
        let size = round_up(label.size(), self.medium.geometry().page);
        // Only a snapshot that has grown can find no room beside the newest.
        let needed =
            (kept.end.saturating_sub(self.range.start) as usize).saturating_add(size as usize);
        let (mut next, mut error) =
            (kept.end.max(self.range.start), FlashError::TooSmall { needed });
        for _ in 0..ATTEMPTS + u32::from(blank.is_some()) {
            let (address, is_appended) = match blank.take() {
                Some(address) => (address, true),
                None => {
                    let address =
                        if size <= self.range.end - next { next } else { self.range.start };
                    next = address + size;
                    if address < kept.end && kept.start < next {
                        break;
                    }
                    self.erase_pages(address..next).await?;
                    (address, false)
                }
            };
            // A word that looked erased may refuse to be written.
            match self.write(Slot { address, label }, produce).await {
                Err(failure) if is_appended || matches!(failure, FlashError::NotWritten) => {
                    error = failure;
                }
                done => return done,
            }
        }
        Err(error)
    }

    /// The first place behind the newest slot, and in its page, that no save has touched.
    async fn blank_after(&mut self, contents: &Contents, label: &Label) -> Option<u32> {
        let newest = contents.newest.filter(|slot| {
            Some(slot.label.sequence) == contents.last_save
                && (slot.label.version, slot.label.stride()) == (label.version, label.stride())
        })?;
        let geometry = self.medium.geometry();
        let end = round_down(newest.address, geometry.page) + geometry.page;
        let mut slot = Slot { label: *label, ..newest };
        loop {
            slot.address = slot.address.saturating_add(label.stride());
            if slot.end() > end {
                return None;
            }
            let mut is_blank = true;
            let mut look = |piece: &[u8]| is_blank &= piece.iter().all(|&byte| byte == ERASED);
            let words = slot.address - geometry.write..round_up(slot.end(), geometry.write);
            if each_piece(&mut self.medium, words, &mut look).await && is_blank {
                return Some(slot.address);
            }
        }
    }

    /// Writes the snapshot, reads it back, and only then writes the label.
    async fn write(&mut self, mut slot: Slot, produce: Produce<'_>) -> Outcome<(), M> {
        let geometry = self.medium.geometry();
        if !slot.address.is_multiple_of(geometry.page) {
            // A snapshot may begin with words that look erased. This mark shows the place as taken.
            let mut mark = |sink: &mut dyn Sink| (0..geometry.write).for_each(|_| sink.put(&[0]));
            self.stream(slot.address - geometry.write, &mut mark).await?;
        }
        let mut sum = CRC.digest();
        self.stream(slot.snapshot().start, &mut |sink| {
            produce(&mut |bytes: &[u8]| {
                sum.update(bytes);
                sink.put(bytes);
            });
        })
        .await?;
        slot.label.checksum = sum.finalize();
        if !is_intact(&mut self.medium, &slot).await {
            return Err(FlashError::NotWritten);
        }
        self.stream(slot.address, &mut |sink| slot.label.write(sink)).await?;
        match label_at(&mut self.medium, slot.address).await {
            Ok(Some(label)) if label == slot.label => Ok(()),
            _ => Err(FlashError::NotWritten),
        }
    }

    pub(super) async fn read(
        &mut self,
        slot: &Slot,
        work: &mut dyn FnMut(Read<'_>) -> Result<(), SnapshotError>,
    ) -> Outcome<(), M> {
        self.require_buffer(slot.label.len)?;
        let mut result = Ok(());
        let lent = self.medium.lend(slot.snapshot(), &mut |read| result = work(read)).await;
        lent.map_err(FlashError::Driver)?;
        Ok(result?)
    }

    async fn stream(
        &mut self,
        address: u32,
        work: &mut dyn FnMut(&mut dyn Sink),
    ) -> Outcome<(), M> {
        self.medium.stream(address, work).await.map_err(FlashError::Driver)
    }

    async fn erase_pages(&mut self, pages: Range<u32>) -> Outcome<(), M> {
        if pages.is_empty() {
            return Ok(());
        }
        self.medium.erase(pages).await.map_err(FlashError::Driver)
    }

    fn pages_of(&self, slot: &Slot) -> Range<u32> {
        let page = self.medium.geometry().page;
        round_down(slot.address, page)..round_up(slot.end(), page)
    }

    fn require_room(&self, label: &Label) -> Outcome<(), M> {
        let size = round_up(label.size(), self.medium.geometry().page) as usize;
        if size > self.range.len() / 2 {
            return Err(FlashError::TooSmall { needed: size.saturating_mul(2) });
        }
        Ok(())
    }

    fn require_buffer(&self, len: u32) -> Outcome<(), M> {
        self.medium.shortage(len).map_or(Ok(()), |needed| Err(FlashError::ShortBuffer { needed }))
    }
}
