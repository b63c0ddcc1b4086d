//! Version 1 of the slot format: a label, which is written last, and then a snapshot.

use core::ops::Range;

use crc::{CRC_32_ISCSI, Crc, NoTable};
use embedded_storage::nor_flash::NorFlash;

use super::FlashError;
use super::words::{self, Read};
use crate::snapshot::SnapshotError;
use crate::storage::{Sink, Source, State, state};

const MAGIC: [u8; 4] = *b"UFSL";
const VERSION: u16 = 1;
const LABEL_LEN: usize = 24;

/// Not the snapshot's own CRC, which gives one value for all that end in their checksum.
static CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISCSI);

state! {
    /// Says that a slot's snapshot was written to its end. Every later version keeps the magic,
    /// the version and the checksum of the label where they are.
    #[derive(Clone, Copy)]
    pub(super) struct Label {
        magic: [u8; 4],
        version: u16,
        /// Where the snapshot begins in the slot.
        start: u16,
        /// Counts the saves, and wraps.
        pub(super) sequence: u32,
        len: u32,
        /// Of the snapshot.
        checksum: u32,
    }
}

impl Label {
    fn own_checksum(&self) -> u32 {
        let mut sum = CRC.digest();
        self.save(&mut |bytes: &[u8]| sum.update(bytes));
        sum.finalize()
    }

    pub(super) fn is_newer_than(&self, other: &Self) -> bool {
        self.sequence.wrapping_sub(other.sequence).cast_signed() > 0
    }
}

/// The bytes of a label, in order.
struct LabelBytes<'a>(core::slice::Iter<'a, u8>);

impl Source for LabelBytes<'_> {
    fn take(&mut self, bytes: &mut [u8]) {
        bytes.iter_mut().zip(&mut self.0).for_each(|(byte, &found)| *byte = found);
    }
}

/// Half of the store's pages.
pub(super) struct Slot<'a, F> {
    pub flash: &'a mut F,
    pub pages: Range<u32>,
}

impl<F: NorFlash> Slot<'_, F> {
    /// The label has words of its own, so that it can be written after the snapshot.
    const START: usize = LABEL_LEN.next_multiple_of(F::WRITE_SIZE);

    /// The size of the pages that a snapshot of `len` bytes takes.
    pub fn size_for(len: usize) -> usize {
        (Self::START + len).next_multiple_of(F::ERASE_SIZE)
    }

    /// The label, unless it is erased or torn.
    pub fn label(&mut self) -> Result<Option<Label>, FlashError<F::Error>> {
        let mut bytes = [0; LABEL_LEN];
        let is_read = self.read(|read| read(0, &mut bytes))?;
        let (mut label, mut checksum, mut source) = (Label::ZERO, 0u32, LabelBytes(bytes.iter()));
        label.load(&mut source);
        checksum.load(&mut source);
        if !is_read || label.magic != MAGIC || checksum != label.own_checksum() {
            return Ok(None);
        }
        match label.version {
            VERSION => Ok(Some(label)),
            found => Err(FlashError::Version { found }),
        }
    }

    /// Whether the slot still holds the snapshot that `label` describes.
    pub fn is_intact(&mut self, label: &Label) -> Result<bool, FlashError<F::Error>> {
        self.read_snapshot(label, |read| {
            let (mut sum, mut byte) = (CRC.digest(), [0]);
            let is_whole = (0..label.len as usize).all(|offset| {
                let is_read = read(offset, &mut byte);
                sum.update(&byte);
                is_read
            });
            is_whole && sum.finalize() == label.checksum
        })
    }

    /// Lets `work` read the snapshot that `label` describes.
    pub fn read_snapshot<T>(
        &mut self,
        label: &Label,
        work: impl FnOnce(Read<'_>) -> T,
    ) -> Result<T, FlashError<F::Error>> {
        let start = usize::from(label.start);
        self.read(|read| work(&mut |offset, bytes| read(start.saturating_add(offset), bytes)))
    }

    /// Replaces the contents by the `len` bytes that `snapshot` produces, and reads them back.
    pub fn write(
        &mut self,
        sequence: u32,
        len: usize,
        snapshot: impl FnOnce(&mut dyn Sink) -> Result<(), SnapshotError>,
    ) -> Result<(), FlashError<F::Error>> {
        let base = self.pages.start;
        self.flash.erase(base, base + Self::size_for(len) as u32).map_err(FlashError::Driver)?;

        let mut sum = CRC.digest();
        words::write(self.flash, base + Self::START as u32, |put| {
            snapshot(&mut |bytes: &[u8]| {
                sum.update(bytes);
                put(bytes);
            })
        })
        .map_err(FlashError::Driver)??;

        let label = Label {
            magic: MAGIC,
            version: VERSION,
            start: Self::START as u16,
            sequence,
            len: len as u32,
            checksum: sum.finalize(),
        };
        if !self.is_intact(&label)? {
            return Err(FlashError::NotWritten);
        }
        words::write(self.flash, base, |mut put| {
            label.save(&mut put);
            label.own_checksum().save(&mut put);
        })
        .map_err(FlashError::Driver)?;
        let kept = self.label()?.filter(|kept| kept.own_checksum() == label.own_checksum());
        kept.map(drop).ok_or(FlashError::NotWritten)
    }

    pub fn erase(&mut self) -> Result<(), FlashError<F::Error>> {
        self.flash.erase(self.pages.start, self.pages.end).map_err(FlashError::Driver)
    }

    fn read<T>(&mut self, work: impl FnOnce(Read<'_>) -> T) -> Result<T, FlashError<F::Error>> {
        words::read(self.flash, self.pages.clone(), work).map_err(FlashError::Driver)
    }
}
