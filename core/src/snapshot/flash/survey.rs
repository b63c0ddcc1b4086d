//! Finding the newest intact slot. A slot that cannot be read is a bad one, and no more.

use core::ops::Range;

use super::FlashError;
use super::medium::{Medium, Read};
use super::slot::{CRC, LABEL_LEN, Label, Slot, VERSION};

/// The most bytes that are checked in one reading. Every medium has room for them.
pub const PIECE: u32 = 64;

/// What the pages hold.
pub struct Contents {
    /// The newest slot that is intact.
    pub newest: Option<Slot>,
    /// The number of the last save that was completed, whatever has become of it.
    pub last_save: Option<u32>,
}

/// Looks through `range`. `stride` is that of the slots that are expected, and finds those behind a
/// first one without a label.
pub async fn contents<M: Medium>(
    medium: &mut M,
    range: Range<u32>,
    stride: u32,
) -> Result<Contents, FlashError<M::Error>> {
    let (mut last_save, mut least_age) = (None, 0);
    loop {
        let found = newest_label(medium, range.clone(), stride, last_save, least_age).await?;
        let Some(slot) = found else { return Ok(Contents { newest: None, last_save }) };
        let age = last_save.get_or_insert(slot.label.sequence).wrapping_sub(slot.label.sequence);
        if slot.end() <= range.end && is_intact(medium, &slot).await {
            return Ok(Contents { newest: Some(slot), last_save });
        }
        least_age = u64::from(age) + 1;
    }
}

/// The newest label, of those at least `least_age` saves older than `last_save` if that is known.
async fn newest_label<M: Medium>(
    medium: &mut M,
    range: Range<u32>,
    expected: u32,
    last_save: Option<u32>,
    least_age: u64,
) -> Result<Option<Slot>, FlashError<M::Error>> {
    let (mut newest, mut page) = (None::<Slot>, range.start);
    let (mut failure, mut is_alive) = (None, false);
    while page < range.end {
        let (mut address, mut stride, end) = (page, expected, page + medium.geometry().page);
        while address < end && range.end - address >= LABEL_LEN {
            let found = label_at(medium, address).await;
            is_alive |= found.is_ok();
            match found {
                Err(error) => failure = Some(error),
                Ok(None) => {}
                Ok(Some(label)) if !(1..=VERSION).contains(&label.version) => {
                    return Err(FlashError::Version { found: label.version });
                }
                Ok(Some(label)) => {
                    stride = label.stride().max(LABEL_LEN);
                    let behind = |later: u32| later.wrapping_sub(label.sequence);
                    if last_save.is_none_or(|last| u64::from(behind(last)) >= least_age)
                        && newest.is_none_or(|slot| behind(slot.label.sequence).cast_signed() <= 0)
                    {
                        newest = Some(Slot { address, label });
                    }
                }
            }
            address = address.saturating_add(stride);
        }
        page = end;
    }
    // A loss of power spoils one slot or page. If nothing can be read, the driver is at fault.
    failure.filter(|_| !is_alive).map_or(Ok(newest), |error| Err(FlashError::Driver(error)))
}

/// The label at `address`, unless it is erased or torn.
pub async fn label_at<M: Medium>(medium: &mut M, address: u32) -> Result<Option<Label>, M::Error> {
    let mut label = None;
    lend(medium, address..address + LABEL_LEN, &mut |read| label = Label::read(read)).await?;
    Ok(label)
}

/// Whether a slot holds the snapshot that its label describes.
pub async fn is_intact<M: Medium>(medium: &mut M, slot: &Slot) -> bool {
    let mut sum = CRC.digest();
    each_piece(medium, slot.snapshot(), &mut |piece| sum.update(piece)).await
        && sum.finalize() == slot.label.checksum
}

/// Hands `bytes` to `take` in pieces; false if one cannot be read.
pub async fn each_piece<M: Medium>(
    medium: &mut M,
    mut bytes: Range<u32>,
    take: &mut dyn FnMut(&[u8]),
) -> bool {
    let mut room = [0; PIECE as usize];
    while !bytes.is_empty() {
        let len = PIECE.min(bytes.end - bytes.start);
        let piece = room.get_mut(..len as usize).unwrap_or(&mut []);
        let mut copy = |read: Read<'_>| _ = read(0, piece);
        if lend(medium, bytes.start..bytes.start + len, &mut copy).await.is_err() {
            return false;
        }
        take(piece);
        bytes.start += len;
    }
    true
}

/// Reads twice if need be, so that a passing fault of a bus is not taken for a bad slot.
async fn lend<M: Medium>(
    medium: &mut M,
    bytes: Range<u32>,
    work: &mut dyn FnMut(Read<'_>),
) -> Result<(), M::Error> {
    let mut is_retry = false;
    loop {
        let result = medium.lend(bytes.clone(), work).await;
        if result.is_ok() || core::mem::replace(&mut is_retry, true) {
            return result;
        }
    }
}
