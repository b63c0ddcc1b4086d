//! A flash that panics at any misuse, and loses power when it is told to.

use std::ops::Range;

use embedded_storage::nor_flash::{
    ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash, check_erase, check_read, check_write,
};

use crate::numbers::Random;

/// The error of the call during which the power goes.
pub const NO_POWER: NorFlashErrorKind = NorFlashErrorKind::Other;

/// What a loss of power leaves of the word being written, or of the page being erased.
#[derive(Clone, Copy, Debug)]
pub enum Tear {
    /// The bytes so far are done, and the others untouched.
    Clean,
    /// The next byte has only some of its bits changed.
    Byte,
    /// The same, with words and pages done from the last to the first.
    Backwards,
    /// The whole word or page holds noise, which `embedded-storage` allows.
    Noise,
    /// Error correction: reading the word or page fails until it is erased, whatever it holds.
    Unreadable,
}

impl Tear {
    pub const ALL: [Self; 5] =
        [Self::Clean, Self::Byte, Self::Backwards, Self::Noise, Self::Unreadable];
}

#[derive(Clone)]
pub struct Mock<const READ: usize, const WRITE: usize, const ERASE: usize> {
    pub bytes: Vec<u8>,
    /// The store's part. A page on each side of it belongs to someone else.
    pub range: Range<u32>,
    /// How often each page was erased.
    pub erases: Vec<u32>,
    /// A byte that writing does not change.
    pub worn: Option<usize>,
    /// How many reads succeed before one fails.
    pub good_reads: Option<usize>,
    /// The bytes that cannot be read until they are erased.
    pub is_unreadable: Vec<bool>,
    /// A byte that looks erased, and whose word the driver refuses to write.
    pub refusing: Option<usize>,
    /// Whether a byte's page was erased to its end, and its word not touched since.
    is_writable: Vec<bool>,
    /// The bytes that can still be changed, and what happens to the next.
    power: Option<(usize, Tear)>,
    is_off: bool,
    random: Random,
}

impl<const READ: usize, const WRITE: usize, const ERASE: usize> Mock<READ, WRITE, ERASE> {
    /// A flash full of noise, with two slots of at least `slot` bytes.
    pub fn new(slot: usize) -> Self {
        Self::of_pages(2 * slot.div_ceil(ERASE))
    }

    /// A flash full of noise, with so many pages for the store.
    pub fn of_pages(pages: usize) -> Self {
        let (pages, mut random) = (pages + 2, Random::new(1));
        Self {
            bytes: (0..pages * ERASE).map(|_| random.bits() as u8).collect(),
            range: ERASE as u32..((pages - 1) * ERASE) as u32,
            erases: vec![0; pages],
            worn: None,
            good_reads: None,
            is_unreadable: vec![false; pages * ERASE],
            refusing: None,
            is_writable: vec![false; pages * ERASE],
            power: None,
            is_off: false,
            random,
        }
    }

    /// Half of the range.
    pub fn slot(&mut self, index: usize) -> &mut [u8] {
        let size = self.range.len() / 2;
        &mut self.bytes[ERASE + index * size..][..size]
    }

    pub fn lose_power_after(&mut self, bytes: usize, tear: Tear) {
        self.power = Some((bytes, tear));
        self.random = Random::new(bytes as u64);
    }

    /// Brings the power back for good, and tells whether it was lost.
    pub fn restart(&mut self) -> bool {
        self.power = None;
        std::mem::take(&mut self.is_off)
    }

    fn admit(&self, cells: &Range<usize>) -> Result<(), NorFlashErrorKind> {
        assert!(self.range.start as usize <= cells.start && cells.end <= self.range.end as usize);
        if self.is_off { Err(NO_POWER) } else { Ok(()) }
    }

    /// Writes or erases `cells`, for as long as the power lasts.
    fn change(
        &mut self,
        cells: Range<usize>,
        is_write: bool,
        target: impl Fn(usize) -> u8,
    ) -> Result<(), NorFlashErrorKind> {
        let unit = if is_write { WRITE } else { ERASE };
        let before = self.bytes[cells.clone()].to_vec();
        self.is_writable[cells.clone()].fill(false);
        let is_backwards = matches!(self.power, Some((_, Tear::Backwards)));
        for step in 0..cells.len() {
            let cell = if is_backwards { cells.end - 1 - step } else { cells.start + step };
            match &mut self.power {
                Some((0, tear)) => {
                    let tear = *tear;
                    self.tear(tear, cell, unit, target(cell));
                    // A write that has changed no bit cannot be told from none.
                    if is_write && before == self.bytes[cells.clone()] && !self.is_unreadable[cell]
                    {
                        self.is_writable[cells].fill(true);
                    }
                    return Err(NO_POWER);
                }
                Some((left, _)) => *left -= 1,
                None => {}
            }
            self.bytes[cell] = if self.worn == Some(cell) { 0xff } else { target(cell) };
        }
        Ok(())
    }

    fn tear(&mut self, tear: Tear, cell: usize, unit: usize, target: u8) {
        self.is_off = true;
        match tear {
            Tear::Clean => {}
            Tear::Byte | Tear::Backwards => {
                self.bytes[cell] ^= (self.bytes[cell] ^ target) & self.random.bits() as u8;
            }
            Tear::Unreadable => self.is_unreadable[cell - cell % unit..][..unit].fill(true),
            Tear::Noise => {
                self.bytes[cell - cell % unit..][..unit].fill_with(|| self.random.bits() as u8);
            }
        }
    }
}

impl<const READ: usize, const WRITE: usize, const ERASE: usize> ErrorType
    for Mock<READ, WRITE, ERASE>
{
    type Error = NorFlashErrorKind;
}

impl<const READ: usize, const WRITE: usize, const ERASE: usize> ReadNorFlash
    for Mock<READ, WRITE, ERASE>
{
    const READ_SIZE: usize = READ;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        check_read(self, offset, bytes.len()).unwrap();
        let cells = offset as usize..offset as usize + bytes.len();
        self.admit(&cells)?;
        if self.good_reads.take_if(|left| *left == 0).is_some()
            || self.is_unreadable[cells.clone()].contains(&true)
        {
            return Err(NorFlashErrorKind::Other);
        }
        self.good_reads = self.good_reads.map(|left| left - 1);
        bytes.copy_from_slice(&self.bytes[cells]);
        Ok(())
    }

    fn capacity(&self) -> usize {
        self.bytes.len()
    }
}

impl<const READ: usize, const WRITE: usize, const ERASE: usize> NorFlash
    for Mock<READ, WRITE, ERASE>
{
    const WRITE_SIZE: usize = WRITE;
    const ERASE_SIZE: usize = ERASE;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        check_erase(self, from, to).unwrap();
        let cells = from as usize..to as usize;
        self.admit(&cells)?;
        self.erases[cells.start / ERASE..cells.end / ERASE].iter_mut().for_each(|n| *n += 1);
        self.change(cells.clone(), false, |_| 0xff)?;
        self.is_unreadable[cells.clone()].fill(false);
        self.refusing.take_if(|cell| cells.contains(cell));
        self.is_writable[cells].fill(true);
        Ok(())
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        check_write(self, offset, bytes.len()).unwrap();
        assert!(bytes.as_ptr().cast::<u32>().is_aligned());
        let cells = offset as usize..offset as usize + bytes.len();
        self.admit(&cells)?;
        if self.refusing.is_some_and(|cell| cells.contains(&cell)) {
            return Err(NorFlashErrorKind::Other);
        }
        assert!(self.is_writable[cells.clone()].iter().all(|&is| is), "{cells:?} is not erased");
        self.change(cells, true, |cell| bytes[cell - offset as usize])
    }
}
