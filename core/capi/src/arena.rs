//! Carving the caller's buffer into the core's tables.

use core::any::Any;
use core::ptr::{self, NonNull};

use unifront_core::internal::{Backing, Cell, Cells};

use crate::config::UNIFRONT_ALIGNMENT;
use crate::fault::{Fault, Result};

/// Hands out parts of a buffer, one after another. Without a buffer it only adds up their sizes.
///
/// The parts are `'static` because the caller leaves the buffer alone while they are in use.
pub struct Arena {
    base: *mut u8,
    size: usize,
    used: usize,
}

impl Arena {
    pub const fn measuring() -> Self {
        Self { base: ptr::null_mut(), size: 0, used: 0 }
    }

    /// `base` must be valid for `size` bytes and aligned to [`UNIFRONT_ALIGNMENT`].
    pub const unsafe fn new(base: *mut u8, size: usize) -> Self {
        Self { base, size, used: 0 }
    }

    /// The bytes that were asked for, whether or not they were there; `None` if no memory is so large.
    pub fn used(&self) -> Option<usize> {
        self.used.checked_next_multiple_of(UNIFRONT_ALIGNMENT).filter(|&n| n.cast_signed() >= 0)
    }

    /// Counts `len` items, and gives their place if the buffer has one.
    pub fn reserve<T>(&mut self, len: usize) -> Option<NonNull<T>> {
        const { assert!(align_of::<T>() <= UNIFRONT_ALIGNMENT) };
        self.reserve_bytes(size_of::<T>().saturating_mul(len), align_of::<T>()).map(NonNull::cast)
    }

    /// One copy serves every type, which saves flash. `align` is a power of two.
    #[cfg_attr(not(plain), inline(never))]
    fn reserve_bytes(&mut self, bytes: usize, align: usize) -> Option<NonNull<u8>> {
        let start = self.used.saturating_add(self.used.wrapping_neg() & align.wrapping_sub(1));
        self.used = start.saturating_add(bytes);
        // SAFETY: `start` is within the buffer.
        NonNull::new(self.base)
            .filter(|_| self.used <= self.size)
            .map(|base| unsafe { base.add(start) })
    }

    /// A place for `len` items. Fails only if the measuring pass reserved less.
    pub fn place<T>(&mut self, len: usize) -> Result<NonNull<T>> {
        self.reserve(len).ok_or(Fault::TooShort { name: "buffer", needed: self.used })
    }

    /// Moves `value` into the buffer.
    #[inline(always)]
    pub fn holding<T>(&mut self, value: T) -> Result<&'static mut T> {
        let mut place = self.place::<T>(1)?;
        // SAFETY: the place is for one item, and is given out once.
        unsafe {
            place.write(value);
            Ok(place.as_mut())
        }
    }

    /// An array that `convert` makes of `sources`, or the first fault.
    pub fn converted<S, T>(
        &mut self,
        sources: &[S],
        mut convert: impl FnMut(&mut Self, usize, &S) -> Result<T>,
    ) -> Result<&'static [T]> {
        let place = self.place::<T>(sources.len())?;
        for (index, source) in sources.iter().enumerate() {
            let item = convert(self, index, source)?;
            // SAFETY: the place has room for an item a source.
            unsafe { place.add(index).write(item) };
        }
        // SAFETY: every item was written, and the place is given out once.
        Ok(unsafe { NonNull::slice_from_raw_parts(place, sources.len()).as_ref() })
    }
}

impl Backing for Arena {
    type Cells<T: Cell> = Part<T>;
}

/// Cells in the buffer, which nothing else points to; none while measuring.
pub struct Part<T>(NonNull<[T]>);

impl<T: Cell> Part<T> {
    /// Takes `len` zeroed cells. They are there if the arena has a buffer with room.
    pub fn take(arena: &mut Arena, len: usize) -> Self {
        let Some(place) = arena.reserve::<T>(len) else { return Self::EMPTY };
        // SAFETY: the place has room for `len` cells.
        (0..len).for_each(|index| unsafe { place.add(index).write(T::ZERO) });
        Self(NonNull::slice_from_raw_parts(place, len))
    }
}

impl<T: Cell> Cells<T> for Part<T> {
    const EMPTY: Self = Self(NonNull::slice_from_raw_parts(NonNull::dangling(), 0));

    #[inline(always)]
    fn cells(&self) -> &[T] {
        // SAFETY: the cells are initialised, and belong to this part alone.
        unsafe { self.0.as_ref() }
    }

    #[inline(always)]
    fn cells_mut(&mut self) -> &mut [T] {
        // SAFETY: as above.
        unsafe { self.0.as_mut() }
    }

    fn attach(&mut self, len: usize, lender: &mut dyn Any) -> bool {
        let Some(arena) = lender.downcast_mut::<Arena>() else { return false };
        *self = Self::take(arena, len);
        arena.base.is_null() || self.0.len() == len
    }
}
