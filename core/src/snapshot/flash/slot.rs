//! The slot format: a label, which is written last, and then a snapshot.
//!
//! Versions 1 and 2 have the same label. In version 2, slots of one size may follow each other
//! within a page.

use core::ops::Range;

use crc::{CRC_32_ISCSI, Crc, NoTable};

use super::medium::{Read, round_up};
use crate::storage::{Sink, Source, State, state};

const MAGIC: [u8; 4] = *b"UFSL";
pub const VERSION: u16 = 2;
pub const LABEL_LEN: u32 = 24;

/// Not the snapshot's own CRC, which gives one value for all that end in their checksum.
pub static CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISCSI);

state! {
    /// Says that a slot's snapshot was written to its end. Every later version keeps the magic,
    /// the version and the checksum of the label where they are.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub struct Label {
        magic: [u8; 4],
        pub version: u16,
        /// Where the snapshot begins in the slot.
        start: u16,
        /// Counts the saves, and wraps.
        pub sequence: u32,
        /// Zero says that the store is being erased.
        pub len: u32,
        /// Of the snapshot.
        pub checksum: u32,
    }
}

impl Label {
    /// For `len` bytes on a flash that writes `word` at once. The label has words of its own, so
    /// that it can be written after the snapshot.
    pub fn new(len: u32, word: u32) -> Self {
        let start = round_up(LABEL_LEN, word) as u16;
        Self { magic: MAGIC, version: VERSION, start, len, ..Self::ZERO }
    }

    /// The label that `read` gives, unless it is erased or torn.
    pub fn read(read: Read<'_>) -> Option<Self> {
        let mut bytes = [0; LABEL_LEN as usize];
        if !read(0, &mut bytes) || !bytes.starts_with(&MAGIC) {
            return None;
        }
        let (mut label, mut checksum, mut source) = (Self::ZERO, 0u32, LabelBytes(bytes.iter()));
        label.load(&mut source);
        checksum.load(&mut source);
        (checksum == label.own_checksum()).then_some(label)
    }

    pub fn write(&self, sink: &mut dyn Sink) {
        self.save(sink);
        self.own_checksum().save(sink);
    }

    /// The bytes of the slot.
    pub fn size(&self) -> u32 {
        self.len.saturating_add(self.start.into())
    }

    /// From the slot to the next in its page, with room for that one's mark between them. It
    /// depends on the label alone, so a driver with other words finds the same slots.
    pub fn stride(&self) -> u32 {
        round_up(self.size(), self.start.into()).saturating_add(self.start.into())
    }

    fn own_checksum(&self) -> u32 {
        let mut sum = CRC.digest();
        self.save(&mut |bytes: &[u8]| sum.update(bytes));
        sum.finalize()
    }
}

/// The bytes of a label, in order.
struct LabelBytes<'a>(core::slice::Iter<'a, u8>);

impl Source for LabelBytes<'_> {
    fn take(&mut self, bytes: &mut [u8]) {
        bytes.iter_mut().zip(&mut self.0).for_each(|(byte, &found)| *byte = found);
    }
}

/// A label, and where it is.
#[derive(Clone, Copy)]
pub struct Slot {
    pub address: u32,
    pub label: Label,
}

impl Slot {
    pub fn end(&self) -> u32 {
        self.address.saturating_add(self.label.size())
    }

    pub fn snapshot(&self) -> Range<u32> {
        self.address.saturating_add(self.label.start.into())..self.end()
    }
}
