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
}

impl Tear {
    pub const ALL: [Self; 4] = [Self::Clean, Self::Byte, Self::Backwards, Self::Noise];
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
        let pages = 2 * slot.div_ceil(ERASE) + 2;
        let mut random = Random::new(1);
        Self {
            bytes: (0..pages * ERASE).map(|_| random.bits() as u8).collect(),
            range: ERASE as u32..((pages - 1) * ERASE) as u32,
            erases: vec![0; pages],
            worn: None,
            good_reads: None,
            is_writable: vec![false; pages * ERASE],
            power: None,
            is_off: false,
            random,
        }
    }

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

    fn admit(&self, cells: &Range<usize>) {
        assert!(!self.is_off, "the store carried on after an error");
        assert!(self.range.start as usize <= cells.start && cells.end <= self.range.end as usize);
    }

    /// Changes `cells`, one `unit` after another, for as long as the power lasts.
    fn change(
        &mut self,
        cells: Range<usize>,
        unit: usize,
        target: impl Fn(usize) -> u8,
    ) -> Result<(), NorFlashErrorKind> {
        self.admit(&cells);
        self.is_writable[cells.clone()].fill(false);
        let is_backwards = matches!(self.power, Some((_, Tear::Backwards)));
        for step in 0..cells.len() {
            let cell = if is_backwards { cells.end - 1 - step } else { cells.start + step };
            match &mut self.power {
                Some((0, tear)) => {
                    let tear = *tear;
                    self.tear(tear, cell, unit, target(cell));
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
        self.admit(&cells);
        if self.good_reads.take_if(|left| *left == 0).is_some() {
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
        self.erases[cells.start / ERASE..cells.end / ERASE].iter_mut().for_each(|n| *n += 1);
        self.change(cells.clone(), ERASE, |_| 0xff)?;
        self.is_writable[cells].fill(true);
        Ok(())
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        check_write(self, offset, bytes.len()).unwrap();
        assert!(bytes.as_ptr().cast::<u32>().is_aligned());
        let cells = offset as usize..offset as usize + bytes.len();
        assert!(self.is_writable[cells.clone()].iter().all(|&is| is), "{cells:?} is not erased");
        self.change(cells, WRITE, |cell| bytes[cell - offset as usize])
    }
}
