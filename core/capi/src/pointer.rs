//! From C's pointers to references, refusing all that can be seen to be wrong.
//!
//! Each function needs the crate's contract for its pointer, and `name` is the header's.

use core::ffi::{CStr, c_char};
use core::mem::MaybeUninit;
use core::slice;

use crate::fault::{Fault, Result};

pub fn check<T>(name: &'static str, pointer: *const T) -> Result<()> {
    if pointer.is_null() {
        Err(Fault::Null(name))
    } else if pointer.is_aligned() {
        Ok(())
    } else {
        Err(Fault::Misaligned { name, alignment: align_of::<T>() })
    }
}

/// A value to read.
pub unsafe fn input<'a, T>(name: &'static str, pointer: *const T) -> Result<&'a T> {
    // SAFETY: it is neither null nor misaligned, so the contract makes it valid.
    check(name, pointer).map(|()| unsafe { &*pointer })
}

/// A value to write.
pub unsafe fn output<'a, T>(name: &'static str, pointer: *mut T) -> Result<&'a mut MaybeUninit<T>> {
    // SAFETY: as above.
    check(name, pointer).map(|()| unsafe { &mut *pointer.cast() })
}

/// An array to read. An empty one may be null.
pub unsafe fn inputs<'a, T>(name: &'static str, pointer: *const T, len: usize) -> Result<&'a [T]> {
    if len == 0 {
        return Ok(&[]);
    }
    if core::alloc::Layout::array::<T>(len).is_err() {
        return Err(Fault::Argument { name, expected: "of a length that fits in memory" });
    }
    // SAFETY: as above.
    check(name, pointer).map(|()| unsafe { slice::from_raw_parts(pointer, len) })
}

/// The first `needed` items of an array of `len` numbers to write.
pub unsafe fn outputs<'a, T>(
    name: &'static str,
    pointer: *mut T,
    len: usize,
    needed: usize,
) -> Result<&'a mut [T]> {
    check(name, pointer)?;
    if len < needed {
        return Err(Fault::TooShort { name, needed });
    }
    // SAFETY: as above. Any bits are a number, and the library writes an item before it reads it.
    Ok(unsafe { slice::from_raw_parts_mut(pointer, needed) })
}

/// A string to read, if it is ASCII, as every name and word is.
pub unsafe fn text<'a>(pointer: *const c_char) -> Option<&'a str> {
    // SAFETY: the contract makes a string that is not null end in a zero.
    let bytes = (!pointer.is_null()).then(|| unsafe { CStr::from_ptr(pointer) }.to_bytes())?;
    // SAFETY: ASCII is UTF-8, and this check needs far less flash.
    bytes.iter().all(u8::is_ascii).then(|| unsafe { str::from_utf8_unchecked(bytes) })
}
