//! Saving and restoring, with a buffer or with callbacks.
//!
//! Every `unsafe` block here passes the caller's pointers on under the crate's contract.

use core::ffi::c_void;

use unifront_core::SnapshotError;
#[cfg(fitted)]
use unifront_core::internal::Driver;
use unifront_core::internal::{restore, save, save_to_slice, slice_reader, snapshot_len};

use crate::fault::{Fault, Result};
use crate::handle::{Handle, Run, with_run};
use crate::pointer::{self, inputs, outputs};
use crate::status::{Status, UNIFRONT_ERROR_WRITER, UNIFRONT_OK};

/// Takes the next few bytes of a snapshot, and gives false if it cannot. It must not call the optimiser.
pub type WriteCallback =
    Option<unsafe extern "C" fn(context: *mut c_void, bytes: *const u8, size: usize) -> bool>;

/// Fills `bytes` from an offset in a snapshot, and gives false if it cannot. It must not call the optimiser.
pub type ReadCallback = Option<
    unsafe extern "C" fn(context: *mut c_void, offset: usize, bytes: *mut u8, size: usize) -> bool,
>;

/// Writes a snapshot of the whole run, `UNIFRONT_COUNT_SNAPSHOT_BYTES` long, to `bytes`. It is
/// the same on every target, and the same as the Rust library's.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_save(
    optimizer: *mut Handle,
    bytes: *mut c_void,
    size: usize,
) -> Status {
    unsafe {
        with_run(optimizer, |run| {
            let bytes = outputs("bytes", bytes.cast(), size, snapshot_len(run.engine))?;
            save_to_slice(run.engine, bytes)?;
            Ok(UNIFRONT_OK)
        })
    }
}

/// Hands a snapshot to `writer` a few bytes at a time, so that no copy of it is in RAM.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_save_with(
    optimizer: *mut Handle,
    writer: WriteCallback,
    context: *mut c_void,
) -> Status {
    unsafe {
        with_run(optimizer, |run| {
            let (writer, mut is_written) = (writer.ok_or(Fault::Null("writer"))?, true);
            save(run.engine, &mut |bytes: &[u8]| {
                is_written = is_written && writer(context, bytes.as_ptr(), bytes.len());
            })?;
            is_written.then_some(UNIFRONT_OK).ok_or(Fault::Plain(UNIFRONT_ERROR_WRITER))
        })
    }
}

fn restore_from(run: &mut Run, read: &mut dyn FnMut(usize, &mut [u8]) -> bool) -> Result<Status> {
    let problem = run.engine.problem().ok_or(SnapshotError::NotStarted)?;
    restore(run.engine, problem, read)?;
    Ok(UNIFRONT_OK)
}

/// Replaces the run by the snapshot at the start of `bytes`, which may be memory-mapped flash. Call
/// `unifront_init` first, with the same problem, method and sizes. An error changes nothing, except
/// that `unifront_init` must be called again after an impossible state under a right checksum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_restore(
    optimizer: *mut Handle,
    bytes: *const c_void,
    size: usize,
) -> Status {
    unsafe {
        with_run(optimizer, |run| {
            pointer::check("bytes", bytes)?;
            restore_from(run, &mut slice_reader(inputs("bytes", bytes.cast(), size)?))
        })
    }
}

/// As `unifront_restore`, for a snapshot that is not in memory. It is read twice: to check it, and
/// to load it. If the readings differ, `unifront_init` must be called again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_restore_with(
    optimizer: *mut Handle,
    reader: ReadCallback,
    context: *mut c_void,
) -> Status {
    unsafe {
        with_run(optimizer, |run| {
            let reader = reader.ok_or(Fault::Null("reader"))?;
            restore_from(run, &mut |offset, bytes| {
                reader(context, offset, bytes.as_mut_ptr(), bytes.len())
            })
        })
    }
}
