//! The core's flash store, over three callbacks.
//!
//! Every `unsafe` block here passes the caller's pointers on under the crate's contract.

use core::ffi::c_void;
use core::ops::Range;

#[cfg(fitted)]
use unifront_core::internal::Driver;
use unifront_core::internal::{Blocking, Geometry, Ring, finish};
use unifront_core::{FlashError, SnapshotError};

use crate::fault::{Fault, Result};
use crate::handle::{Handle, with_run};
use crate::pointer::input;
use crate::status::*;

/// Pages of NOR flash for snapshots, and their driver. Addresses are whatever the callbacks take.
/// Each callback gives false if it fails, and must not call the optimiser.
#[repr(C)]
pub struct FlashSpec {
    /// Fills `bytes`, from any address and of any size. A word that is torn may give false.
    pub read: Option<
        unsafe extern "C" fn(
            context: *mut c_void,
            address: u32,
            bytes: *mut u8,
            size: usize,
        ) -> bool,
    >,
    /// Writes whole words that are erased. `bytes` is aligned to 8.
    pub write: Option<
        unsafe extern "C" fn(
            context: *mut c_void,
            address: u32,
            bytes: *const u8,
            size: usize,
        ) -> bool,
    >,
    /// Erases the one page that begins at `address`.
    pub erase: Option<unsafe extern "C" fn(context: *mut c_void, address: u32) -> bool>,
    /// Passed to the callbacks.
    pub context: *mut c_void,
    /// The address of the first page: a multiple of `page_size`.
    pub start: u32,
    /// The bytes of two or more pages.
    pub size: u32,
    /// The bytes that are erased at once.
    pub page_size: u32,
    /// The bytes that are written at once: at most 512.
    pub word_size: u32,
}

/// The callback that failed, and its address.
struct Failure(&'static str, u32);

struct Callbacks<'a>(&'a FlashSpec);

impl Blocking for Callbacks<'_> {
    type Error = Failure;
    const WIDEST: usize = 512;

    fn geometry(&self) -> Geometry {
        Geometry { read: 1, write: self.0.word_size, page: self.0.page_size }
    }

    fn read(&mut self, address: u32, bytes: &mut [u8]) -> core::result::Result<(), Failure> {
        let FlashSpec { read, context, .. } = *self.0;
        read.is_some_and(|read| unsafe { read(context, address, bytes.as_mut_ptr(), bytes.len()) })
            .then_some(())
            .ok_or(Failure("read", address))
    }

    fn write(&mut self, address: u32, bytes: &[u8]) -> core::result::Result<(), Failure> {
        let FlashSpec { write, context, .. } = *self.0;
        write
            .is_some_and(|write| unsafe { write(context, address, bytes.as_ptr(), bytes.len()) })
            .then_some(())
            .ok_or(Failure("write", address))
    }

    fn erase(&mut self, pages: Range<u32>) -> core::result::Result<(), Failure> {
        let FlashSpec { erase, context, page_size, .. } = *self.0;
        let mut pages = pages.step_by(page_size.max(1) as usize);
        let failed =
            pages.find(|&page| !erase.is_some_and(|erase| unsafe { erase(context, page) }));
        failed.map_or(Ok(()), |page| Err(Failure("erase", page)))
    }
}

fn fault(error: FlashError<Failure>) -> Fault {
    match error {
        FlashError::Driver(Failure(name, address)) => Fault::Flash { name, address },
        FlashError::TooSmall { needed } => Fault::TooShort { name: "size", needed },
        FlashError::NotWritten => Fault::Plain(UNIFRONT_ERROR_NOT_WRITTEN),
        FlashError::Version { .. } => Fault::Plain(UNIFRONT_ERROR_VERSION),
        FlashError::Snapshot(error) => error.into(),
        _ => Fault::Argument { name: "flash", expected: "two or more whole pages" },
    }
}

unsafe fn open<'a>(flash: *const FlashSpec) -> Result<Ring<Callbacks<'a>>> {
    let spec = unsafe { input("flash", flash) }?;
    spec.read.ok_or(Fault::Null("read"))?;
    spec.write.ok_or(Fault::Null("write"))?;
    spec.erase.ok_or(Fault::Null("erase"))?;
    if !(1..=Callbacks::WIDEST as u32).contains(&spec.word_size) {
        return Err(Fault::Argument { name: "word_size", expected: "from 1 to 512" });
    }
    if spec.page_size == 0 || !spec.page_size.is_multiple_of(spec.word_size) {
        return Err(Fault::Argument { name: "page_size", expected: "a whole number of words" });
    }
    Ring::new(Callbacks(spec), spec.start..spec.start.wrapping_add(spec.size), usize::MAX)
        .map_err(fault)
}

/// Replaces the run by the newest intact snapshot in `flash`. Call `unifront_init` first, with the
/// same problem, method and sizes. Gives `UNIFRONT_EMPTY`, and keeps the fresh run, if no save was
/// ever completed. It reads the same slots as Rust's `FlashStore`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_flash_restore(
    optimizer: *mut Handle,
    flash: *const FlashSpec,
) -> Status {
    unsafe {
        with_run(optimizer, |run| {
            let problem = run.engine.problem().ok_or(SnapshotError::NotStarted)?;
            let is_restored = finish(open(flash)?.restore(run.engine, problem)).map_err(fault)?;
            Ok(if is_restored { UNIFRONT_OK } else { UNIFRONT_EMPTY })
        })
    }
}

/// Writes a snapshot after the newest, and reads it back. The earlier one survives any error and any
/// loss of power. A snapshot of another run is kept, and gives `UNIFRONT_ERROR_OTHER_RUN`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_flash_save(
    optimizer: *mut Handle,
    flash: *const FlashSpec,
) -> Status {
    unsafe {
        with_run(optimizer, |run| {
            finish(open(flash)?.save(run.engine)).map_err(fault)?;
            Ok(UNIFRONT_OK)
        })
    }
}

/// Erases all the pages, whatever they hold. The run is untouched.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_flash_erase(
    optimizer: *mut Handle,
    flash: *const FlashSpec,
) -> Status {
    unsafe {
        with_run(optimizer, |_| {
            finish(open(flash)?.erase()).map_err(fault)?;
            Ok(UNIFRONT_OK)
        })
    }
}
