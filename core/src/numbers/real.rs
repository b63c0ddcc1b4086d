//! The one trait that lets the same code run in `f32` and `f64`.

use core::fmt::{Debug, Display};
use core::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};
use core::panic::RefUnwindSafe;

use crate::storage::Cell;

/// The precision of a run: `f32` or `f64`. No other type can implement it.
pub trait Real: Arithmetic {}

impl Real for f32 {}
impl Real for f64 {}

/// What the methods need of a number.
///
/// Functions come from `libm` on every target, and comparisons are explicit, because the
/// standard `min`, `max` and `clamp` may return either zero.
pub trait Arithmetic:
    Cell
    + Debug
    + Display
    + Default
    + PartialOrd
    + Send
    + Sync
    + RefUnwindSafe
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
    + AddAssign
    + SubAssign
    + MulAssign
    + DivAssign
{
    /// One. Zero is [`State::ZERO`](crate::storage::State::ZERO).
    const ONE: Self;
    /// One half.
    const HALF: Self;
    /// The gap between one and the next number.
    const EPSILON: Self;
    /// The largest finite number.
    const MAX: Self;
    /// Positive infinity.
    const INFINITY: Self;
    /// The width in bits: 32 or 64.
    const BITS: u32;

    /// The nearest number. Given a literal it folds away, so it links no `f64` code.
    fn of(value: f64) -> Self;
    /// The same value, from a table that need not link `f64` code.
    fn from_f32(value: f32) -> Self;
    /// The same value as an `f64`.
    fn to_f64(self) -> f64;
    /// The nearest number to a count.
    fn from_u32(value: u32) -> Self;
    /// Rounds towards zero and saturates; NaN gives 0.
    fn to_u32(self) -> u32;
    /// A number in [0, 1) from 32 random bits.
    fn from_random_bits(bits: u32) -> Self;
    /// The bit pattern, widened.
    fn bits(self) -> u64;
    /// Neither NaN nor infinite.
    fn is_finite(self) -> bool;
    /// The magnitude.
    fn abs(self) -> Self;
    /// The largest whole number not above this one.
    fn floor(self) -> Self;
    /// The square root. It is software on Arm.
    fn sqrt(self) -> Self;
    /// e to this power.
    fn exp(self) -> Self;
    /// The natural logarithm.
    fn ln(self) -> Self;
    /// This number to a power.
    fn powf(self, exponent: Self) -> Self;

    /// The square root to a few digits less, for a program that links the logarithm and the
    /// exponential anyway: it saves half a KiB of flash.
    #[inline(never)]
    fn root(self) -> Self {
        (self.ln() * Self::HALF).exp()
    }

    /// The nearest number to a length or an index.
    #[inline]
    fn from_len(len: usize) -> Self {
        Self::from_u32(len as u32)
    }

    /// `other` if it is smaller, else `self`.
    #[inline]
    fn lesser(self, other: Self) -> Self {
        if other < self { other } else { self }
    }

    /// `other` if it is larger, else `self`.
    #[inline]
    fn greater(self, other: Self) -> Self {
        if other > self { other } else { self }
    }

    /// The nearest value from `low` to `high`; NaN gives `low`.
    #[inline]
    fn within(self, low: Self, high: Self) -> Self {
        low.greater(self).lesser(high)
    }

    /// The same value, with negative zero made positive.
    #[inline]
    fn normalized(self) -> Self {
        self + Self::ZERO
    }
}

macro_rules! arithmetic {
    ($real:ident, $bits:literal, $random_bits:literal) => {
        impl Arithmetic for $real {
            const ONE: Self = 1.0;
            const HALF: Self = 0.5;
            const EPSILON: Self = $real::EPSILON;
            const MAX: Self = $real::MAX;
            const INFINITY: Self = $real::INFINITY;
            const BITS: u32 = $bits;

            #[inline(always)]
            fn of(value: f64) -> Self {
                value as $real
            }
            #[inline(always)]
            fn from_f32(value: f32) -> Self {
                value.into()
            }
            #[inline]
            fn to_f64(self) -> f64 {
                self.into()
            }
            #[inline]
            fn from_u32(value: u32) -> Self {
                value as $real
            }
            #[inline]
            fn to_u32(self) -> u32 {
                self as u32
            }
            #[inline]
            fn from_random_bits(bits: u32) -> Self {
                const SCALE: $real = 1.0 / (1u64 << $random_bits) as $real;
                (bits >> (32 - $random_bits)) as $real * SCALE
            }
            #[inline]
            fn bits(self) -> u64 {
                self.to_bits().into()
            }
            #[inline]
            fn is_finite(self) -> bool {
                $real::is_finite(self)
            }
            #[inline]
            fn abs(self) -> Self {
                $real::abs(self)
            }
            #[inline]
            fn floor(self) -> Self {
                libm::Libm::<$real>::floor(self)
            }
            #[inline]
            fn sqrt(self) -> Self {
                libm::Libm::<$real>::sqrt(self)
            }
            #[inline]
            fn exp(self) -> Self {
                libm::Libm::<$real>::exp(self)
            }
            #[inline]
            fn ln(self) -> Self {
                libm::Libm::<$real>::log(self)
            }
            #[inline]
            fn powf(self, exponent: Self) -> Self {
                libm::Libm::<$real>::pow(self, exponent)
            }
        }
    };
}

arithmetic!(f32, 32, 24);
arithmetic!(f64, 64, 32);
