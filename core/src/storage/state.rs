//! Plain data that can be zeroed, sized, saved and loaded.

use core::any::Any;

use super::Shape;

/// Takes the bytes of a state, in order.
pub trait Sink {
    /// Appends `bytes`.
    fn put(&mut self, bytes: &[u8]);
}

impl<F: FnMut(&[u8])> Sink for F {
    fn put(&mut self, bytes: &[u8]) {
        self(bytes);
    }
}

/// Gives back the bytes of a state, in order.
pub trait Source {
    /// Fills `bytes`.
    fn take(&mut self, bytes: &mut [u8]);
}

/// The size and alignment of a state with fixed sizes on a 32-bit Arm target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Footprint {
    /// Bytes.
    pub size: u64,
    /// Bytes.
    pub align: u64,
}

impl Footprint {
    /// A struct of these fields. Rust orders fields so that only the end needs padding.
    pub fn of_fields(fields: &[Self]) -> Self {
        let align = fields.iter().fold(1, |align, field| field.align.max(align));
        let size = fields.iter().fold(0, |size: u64, field| size.saturating_add(field.size));
        Self { size: size.checked_next_multiple_of(align).unwrap_or(u64::MAX), align }
    }

    /// An array of `len` of these.
    pub fn times(self, len: usize) -> Self {
        Self { size: self.size.saturating_mul(len as u64), align: self.align }
    }
}

/// Part of an optimiser's memory. It holds no pointer and no `usize` that is saved, so its bytes
/// are the same on every target. The defaults suit a value without tables.
pub trait State: Sized + 'static {
    /// All zeros, so that a `static` costs no flash.
    const ZERO: Self;

    /// Sets every value to zero, in place.
    fn clear(&mut self) {
        *self = Self::ZERO;
    }

    /// Gets memory for lent tables; false if there is too little.
    fn attach(&mut self, _shape: &Shape, _lender: &mut dyn Any) -> bool {
        true
    }

    /// The room that this takes on a chip, with the sizes of `shape` fixed.
    fn footprint(_shape: &Shape) -> Footprint {
        Footprint { size: size_of::<Self>() as u64, align: align_of::<Self>() as u64 }
    }

    /// Writes the values, little-endian, in the order of declaration.
    fn save(&self, sink: &mut dyn Sink);

    /// Reads what [`save`](Self::save) wrote.
    fn load(&mut self, source: &mut dyn Source);
}

/// What a line or a table holds.
pub trait Cell: State + Copy {}

impl<T: State + Copy> Cell for T {}

macro_rules! number_state {
    ($($number:ty => $saved:expr),*) => {$(
        impl State for $number {
            const ZERO: Self = 0 as $number;

            fn save(&self, sink: &mut dyn Sink) {
                sink.put(&$saved(*self).to_le_bytes());
            }

            fn load(&mut self, source: &mut dyn Source) {
                let mut bytes = [0; size_of::<Self>()];
                source.take(&mut bytes);
                *self = Self::from_le_bytes(bytes);
            }
        }
    )*};
}

// The bits of a NaN differ between targets, so one NaN stands for all.
number_state!(
    u8 => u8::from, i8 => i8::from, u16 => u16::from, u32 => u32::from, u64 => u64::from,
    f32 => |x: f32| if x.is_nan() { 0x7fc0_0000 } else { x.to_bits() },
    f64 => |x: f64| if x.is_nan() { 0x7ff8_0000_0000_0000 } else { x.to_bits() }
);

impl State for bool {
    const ZERO: Self = false;

    fn save(&self, sink: &mut dyn Sink) {
        u8::from(*self).save(sink);
    }

    fn load(&mut self, source: &mut dyn Source) {
        let mut byte = 0u8;
        byte.load(source);
        *self = byte != 0;
    }
}

impl<T: Cell, const N: usize> State for [T; N] {
    const ZERO: Self = [T::ZERO; N];

    fn clear(&mut self) {
        self.iter_mut().for_each(T::clear);
    }

    fn save(&self, sink: &mut dyn Sink) {
        self.iter().for_each(|cell| cell.save(sink));
    }

    fn load(&mut self, source: &mut dyn Source) {
        self.iter_mut().for_each(|cell| cell.load(source));
    }
}

impl<T: 'static> State for core::marker::PhantomData<T> {
    const ZERO: Self = Self;

    fn save(&self, _sink: &mut dyn Sink) {}

    fn load(&mut self, _source: &mut dyn Source) {}
}

/// Declares a struct whose fields are all [`State`], and makes it one.
///
/// The order of the fields is part of the snapshot format.
macro_rules! state {
    (
        $(#[$meta:meta])*
        $vis:vis struct $name:ident $(<$($param:ident: $bound:path),+>)? {
            $($(#[$field_meta:meta])* $field_vis:vis $field:ident: $type:ty,)+
        }
    ) => {
        $(#[$meta])*
        $vis struct $name $(<$($param: $bound),+>)? {
            $($(#[$field_meta])* $field_vis $field: $type,)+
        }

        impl $(<$($param: $bound),+>)? $crate::storage::State for $name $(<$($param),+>)? {
            const ZERO: Self = Self { $($field: $crate::storage::State::ZERO,)+ };

            fn clear(&mut self) {
                $($crate::storage::State::clear(&mut self.$field);)+
            }

            fn attach(&mut self, shape: &$crate::storage::Shape, lender: &mut dyn ::core::any::Any) -> bool {
                $($crate::storage::State::attach(&mut self.$field, shape, lender))&&+
            }

            fn footprint(shape: &$crate::storage::Shape) -> $crate::storage::Footprint {
                $crate::storage::Footprint::of_fields(&[$(<$type as $crate::storage::State>::footprint(shape)),+])
            }

            fn save(&self, sink: &mut dyn $crate::storage::Sink) {
                $($crate::storage::State::save(&self.$field, sink);)+
            }

            fn load(&mut self, source: &mut dyn $crate::storage::Source) {
                $($crate::storage::State::load(&mut self.$field, source);)+
            }
        }
    };
}

/// Declares an enum without fields as a [`State`] of one byte. Its first variant is its zero.
///
/// The order of the variants is part of the snapshot format.
macro_rules! state_enum {
    (
        $(#[$meta:meta])*
        $vis:vis enum $name:ident {
            $(#[$first_meta:meta])* $first:ident,
            $($(#[$variant_meta:meta])* $variant:ident,)+
        }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        $vis enum $name {
            $(#[$first_meta])* $first,
            $($(#[$variant_meta])* $variant,)+
        }

        impl $crate::storage::State for $name {
            const ZERO: Self = Self::$first;

            fn save(&self, sink: &mut dyn $crate::storage::Sink) {
                sink.put(&[*self as u8]);
            }

            fn load(&mut self, source: &mut dyn $crate::storage::Source) {
                let mut byte = [0];
                source.take(&mut byte);
                *self = [$(Self::$variant),+].into_iter().find(|v| [*v as u8] == byte).unwrap_or(Self::$first);
            }
        }
    };
}

pub(crate) use {state, state_enum};
