//! An async flash driver that takes its time, as a real one does, over RAM.

use embassy_time::Timer;
use embedded_storage::nor_flash::{self as blocking, ErrorType, NorFlashErrorKind};
use embedded_storage_async::nor_flash::{NorFlash, ReadNorFlash};
use firmware_example::stand_in::Flash;

const ERASE_MS: u64 = 25;
const WRITE_US_A_BYTE: u64 = 10;

pub struct SlowFlash(pub Flash);

impl ErrorType for SlowFlash {
    type Error = NorFlashErrorKind;
}

impl ReadNorFlash for SlowFlash {
    const READ_SIZE: usize = <Flash as blocking::ReadNorFlash>::READ_SIZE;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        embassy_futures::yield_now().await;
        blocking::ReadNorFlash::read(&mut self.0, offset, bytes)
    }

    fn capacity(&self) -> usize {
        blocking::ReadNorFlash::capacity(&self.0)
    }
}

impl NorFlash for SlowFlash {
    const WRITE_SIZE: usize = <Flash as blocking::NorFlash>::WRITE_SIZE;
    const ERASE_SIZE: usize = <Flash as blocking::NorFlash>::ERASE_SIZE;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        Timer::after_millis(ERASE_MS * u64::from(to - from) / Self::ERASE_SIZE as u64).await;
        blocking::NorFlash::erase(&mut self.0, from, to)
    }

    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        Timer::after_micros(WRITE_US_A_BYTE * bytes.len() as u64).await;
        blocking::NorFlash::write(&mut self.0, offset, bytes)
    }
}
