//! A driver for the flash of the nRF51, the microbit's chip. Its offsets are addresses.

use core::ptr::{with_exposed_provenance, with_exposed_provenance_mut};

use embedded_storage::nor_flash::{
    ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash, check_erase, check_read, check_write,
};

const READY: u32 = 0x4001_e400;
const CONFIG: u32 = 0x4001_e504;
const ERASE_PAGE: u32 = 0x4001_e508;

/// The values of `CONFIG`.
enum Mode {
    Read = 0,
    Write = 1,
    Erase = 2,
}

/// The non-volatile memory controller.
pub struct Flash(());

impl Flash {
    /// # Safety
    ///
    /// Call it once, and use it only on pages that `memory.x` keeps out of the program.
    pub unsafe fn steal() -> Self {
        Self(())
    }

    /// Stores a word, in flash or in a register, and waits until the controller is done.
    fn store(&mut self, mode: Mode, address: u32, word: u32) {
        for (address, word) in [(CONFIG, mode as u32), (address, word), (CONFIG, Mode::Read as u32)]
        {
            // SAFETY: the registers are this driver's, and no Rust value lives in its pages.
            unsafe {
                with_exposed_provenance_mut::<u32>(address as usize).write_volatile(word);
                while with_exposed_provenance::<u32>(READY as usize).read_volatile() == 0 {}
            }
        }
    }
}

impl ErrorType for Flash {
    type Error = NorFlashErrorKind;
}

impl ReadNorFlash for Flash {
    const READ_SIZE: usize = 1;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        check_read(self, offset, bytes.len())?;
        for (address, byte) in (offset as usize..).zip(bytes) {
            // SAFETY: all of the flash can be read.
            *byte = unsafe { with_exposed_provenance::<u8>(address).read_volatile() };
        }
        Ok(())
    }

    fn capacity(&self) -> usize {
        256 * 1024
    }
}

impl NorFlash for Flash {
    const WRITE_SIZE: usize = 4;
    const ERASE_SIZE: usize = 1024;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        check_erase(self, from, to)?;
        for page in (from..to).step_by(Self::ERASE_SIZE) {
            self.store(Mode::Erase, ERASE_PAGE, page);
        }
        Ok(())
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        check_write(self, offset, bytes.len())?;
        for (address, &word) in (offset..).step_by(Self::WRITE_SIZE).zip(bytes.as_chunks().0) {
            self.store(Mode::Write, address, u32::from_le_bytes(word));
        }
        Ok(())
    }
}
