//! RAM that stands in for flash, on the boards where QEMU emulates none that can be written.
//!
//! It lies above the program's RAM, so it keeps its bytes through a reset, but not without power.

use core::{ptr, slice};

use embedded_storage::nor_flash::{
    ErrorType, NorFlash, NorFlashErrorKind, ReadNorFlash, check_erase, check_read, check_write,
};

const BYTES: usize = 0x4000;

unsafe extern "C" {
    /// The end of the RAM of `memory.x`.
    static _ram_end: u8;
}

/// 16 KiB, in sectors of 2 KiB.
pub struct Flash(&'static mut [u8]);

impl Flash {
    /// # Safety
    ///
    /// Call it once.
    pub unsafe fn steal() -> Self {
        let start = ptr::with_exposed_provenance_mut((&raw const _ram_end).addr());
        // SAFETY: build.rs leaves this much of each board's RAM to no one else.
        Self(unsafe { slice::from_raw_parts_mut(start, BYTES) })
    }
}

impl ErrorType for Flash {
    type Error = NorFlashErrorKind;
}

impl ReadNorFlash for Flash {
    const READ_SIZE: usize = 1;

    fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        check_read(self, offset, bytes.len())?;
        bytes.copy_from_slice(&self.0[offset as usize..][..bytes.len()]);
        Ok(())
    }

    fn capacity(&self) -> usize {
        self.0.len()
    }
}

impl NorFlash for Flash {
    const WRITE_SIZE: usize = 8;
    const ERASE_SIZE: usize = 2048;

    fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        check_erase(self, from, to)?;
        self.0[from as usize..to as usize].fill(0xff);
        Ok(())
    }

    fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        check_write(self, offset, bytes.len())?;
        self.0[offset as usize..].iter_mut().zip(bytes).for_each(|(cell, byte)| *cell &= byte);
        Ok(())
    }
}
