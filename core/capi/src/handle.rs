//! The caller's handle: making it, checking it, and keeping its last error.

use core::ffi::{c_char, c_void};
use core::ptr::NonNull;

#[cfg(fitted)]
use unifront_core::internal::Driver;
use unifront_core::internal::Shape;

use crate::Real;
use crate::arena::{Arena, Part};
use crate::config::{Config, UNIFRONT_ABI, UNIFRONT_ALIGNMENT};
use crate::fault::{Fault, Result};
use crate::methods::{AnyEngine, MethodEntry};
use crate::pointer::{self, input, inputs, outputs};
use crate::problem::{Description, Extension};
use crate::setup::Request;
use crate::status::*;

/// An optimiser. Its state is in the buffer that `unifront_init` is given. Do not copy or move it.
#[repr(C)]
pub struct Handle {
    /// For the library alone.
    pub reserved: [usize; 12],
}

/// What a [`Handle`] holds once `unifront_init` was called on it.
#[repr(C)]
struct Contents {
    seal: usize,
    /// `None` if the call failed.
    run: Option<NonNull<Run>>,
    last_fault: Fault,
}

const _: () = assert!(
    size_of::<Contents>() <= size_of::<Handle>() && align_of::<Contents>() <= align_of::<Handle>()
);

/// The start of the buffer.
#[repr(C)]
pub(crate) struct Run {
    seal: usize,
    pub engine: &'static mut AnyEngine,
    /// What `unifront_pick` works in: a pair for each objective.
    pub scratch: Part<[Real; 2]>,
}

impl Run {
    pub fn shape(&self) -> Shape {
        self.engine.shape()
    }
}

/// The first word of a handle and of its buffer. It depends on the handle's address, so neither
/// stray bytes nor a copy pass for an optimiser.
fn seal_of(handle: *const Handle) -> usize {
    const PATTERN: usize = 0x9e37_79b9;
    handle.addr() ^ PATTERN
}

/// Whether `place` begins with the seal of `handle`. Its bytes need never have been written.
unsafe fn is_sealed<T>(place: *const T, handle: *const Handle) -> bool {
    // SAFETY: the caller's promise that it can be read.
    unsafe { place.cast::<usize>().read_volatile() == seal_of(handle) }
}

unsafe fn contents(handle: *const Handle) -> Result<*const Contents> {
    pointer::check("optimizer", handle)?;
    // SAFETY: the crate's contract.
    let is_sealed = unsafe { is_sealed(handle, handle) };
    is_sealed.then_some(handle.cast()).ok_or(Fault::Plain(UNIFRONT_ERROR_UNINITIALIZED))
}

/// Does `work` on an initialised optimiser, and keeps its fault for `unifront_last_error`.
pub(crate) unsafe fn with_run(
    handle: *mut Handle,
    mut work: impl FnMut(&mut Run) -> Result<Status>,
) -> Status {
    // SAFETY: the caller's promise.
    unsafe { enter(handle, &mut work) }
}

/// One copy serves every call, which saves flash.
#[inline(never)]
unsafe fn enter(handle: *mut Handle, work: &mut dyn FnMut(&mut Run) -> Result<Status>) -> Status {
    // SAFETY: a sealed handle holds `Contents`, and a sealed buffer begins with a `Run`.
    let contents = match unsafe { contents(handle) } {
        Ok(contents) => unsafe { &mut *contents.cast_mut() },
        Err(fault) => return fault.status(),
    };
    // Why `unifront_init` failed stays the last error.
    let Some(mut run) = contents.run else { return UNIFRONT_ERROR_UNINITIALIZED };
    let result = if unsafe { is_sealed(run.as_ptr(), handle) } {
        work(unsafe { run.as_mut() })
    } else {
        Err(Fault::Plain(UNIFRONT_ERROR_UNINITIALIZED))
    };
    result.unwrap_or_else(|fault| {
        contents.last_fault = fault;
        fault.status()
    })
}

/// A config whose pointers, sizes and parameters are checked, and the bytes that it needs.
struct Plan<'a, E> {
    request: Request<'a>,
    method: &'a MethodEntry,
    problem: Description<'a>,
    more: E,
    needed: usize,
}

impl<E: Extension> Plan<'_, E> {
    /// Inlined, so that a fitted library's sizes stay constants.
    #[cfg_attr(fitted, inline(always))]
    unsafe fn new(config: *const Config, more: impl FnOnce(&Shape) -> Result<E>) -> Result<Self> {
        pointer::check("config", config)?;
        // SAFETY: the crate's contract. `abi` comes first, and tells how long the rest is.
        unsafe {
            if config.cast::<u32>().read() != UNIFRONT_ABI {
                return Err(Fault::Plain(UNIFRONT_ERROR_ABI));
            }
            let config = &*config;
            let method = input("method", config.method.cast::<MethodEntry>())?;
            let problem = Description::of(config)?;
            let mut arena = Arena::measuring();
            arena.reserve::<Run>(1);
            arena.reserve::<[Real; 2]>(problem.shape.objectives);
            let more = more(&problem.shape)?;
            problem.measure(&more, &mut arena)?;
            let parameters = inputs("parameters", config.parameters, config.parameter_count)?;
            let request = Request { parameters, seed: config.seed, shape: problem.shape };
            (method.measure)(&request, &mut arena)?;
            let too_large =
                Fault::Argument { name: "config", expected: "of sizes that fit in memory" };
            Ok(Self { request, method, problem, more, needed: arena.used().ok_or(too_large)? })
        }
    }

    unsafe fn start(&self, buffer: *mut u8, size: usize, seal: usize) -> Result<NonNull<Run>> {
        pointer::check("buffer", buffer)?;
        if !buffer.addr().is_multiple_of(UNIFRONT_ALIGNMENT) {
            return Err(Fault::Misaligned { name: "buffer", alignment: UNIFRONT_ALIGNMENT });
        }
        if size < self.needed {
            return Err(Fault::TooShort { name: "buffer", needed: self.needed });
        }
        // SAFETY: the buffer is aligned, and the crate's contract makes it valid.
        unsafe {
            let mut arena = Arena::new(buffer, self.needed);
            let run = arena.place::<Run>(1)?;
            // Whichever optimiser had the buffer loses it now, even if the rest fails.
            run.cast::<usize>().write(0);
            let scratch = Part::take(&mut arena, self.problem.shape.objectives);
            let terms = self.problem.copy(&self.more, &mut arena)?;
            let engine = (self.method.start)(&self.request, terms, &mut arena)?;
            run.write(Run { seal, engine, scratch });
            Ok(run)
        }
    }
}

/// The bytes of buffer that `config` needs on this target: a multiple of `UNIFRONT_ALIGNMENT`.
/// It is 0 if the config cannot be sized, and `unifront_init` then says why.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_buffer_size(config: *const Config) -> usize {
    // SAFETY: the crate's contract.
    unsafe { buffer_size(config, |_| Ok(())) }
}

pub(crate) unsafe fn buffer_size<E: Extension>(
    config: *const Config,
    more: impl FnOnce(&Shape) -> Result<E>,
) -> usize {
    // SAFETY: the caller's promise.
    unsafe { Plan::new(config, more) }.map_or(0, |plan| plan.needed)
}

/// Begins a run in `buffer`, and forgets any earlier one. The buffer is the optimiser's for as long
/// as that is used, and nothing needs to be freed. After an error the optimiser is uninitialised.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_init(
    optimizer: *mut Handle,
    config: *const Config,
    buffer: *mut c_void,
    size: usize,
) -> Status {
    // SAFETY: the crate's contract.
    unsafe { init(optimizer, config, |_| Ok(()), buffer, size) }
}

pub(crate) unsafe fn init<E: Extension>(
    optimizer: *mut Handle,
    config: *const Config,
    more: impl FnOnce(&Shape) -> Result<E>,
    buffer: *mut c_void,
    size: usize,
) -> Status {
    if let Err(fault) = pointer::check("optimizer", optimizer) {
        return fault.status();
    }
    let seal = seal_of(optimizer);
    // SAFETY: the crate's contract, and `Contents` fits in a handle.
    unsafe {
        let run = Plan::new(config, more).and_then(|plan| plan.start(buffer.cast(), size, seal));
        let last_fault = run.err().unwrap_or(Fault::Plain(UNIFRONT_OK));
        optimizer.cast::<Contents>().write(Contents { seal, run: run.ok(), last_fault });
        last_fault.status()
    }
}

/// Writes a sentence on the optimiser's latest error, with the name, index or size concerned.
/// Like `snprintf`, it cuts the text to fit, ends it with a zero, and gives its whole length.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_last_error(
    optimizer: *const Handle,
    text: *mut c_char,
    size: usize,
) -> usize {
    // SAFETY: the crate's contract, and a sealed handle holds `Contents`.
    unsafe {
        let fault = contents(optimizer).map_or_else(|fault| fault, |held| (*held).last_fault);
        let used = size.min(fault.describe(&mut []) + 1);
        fault.describe(outputs("text", text.cast::<u8>(), size, used).unwrap_or(&mut []))
    }
}
