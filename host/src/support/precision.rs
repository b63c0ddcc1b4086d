//! The choice between `f32` and `f64`, made at run time.

use std::fmt;

use unifront_core::Real;

/// The floating-point type that a run computes in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Precision {
    /// 32 bits, as most firmware.
    F32,
    /// 64 bits.
    #[default]
    F64,
}

impl Precision {
    pub(crate) fn of<R: Real>() -> Self {
        if R::BITS == 32 { Self::F32 } else { Self::F64 }
    }
}

impl fmt::Display for Precision {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Self::F32 { "f32" } else { "f64" })
    }
}

/// Calls a function that is generic over [`Real`] with the type that a [`Precision`] names.
macro_rules! in_precision {
    ($precision:expr, $($function:ident).+ ($($argument:expr),*)) => {
        match $precision {
            $crate::Precision::F32 => $($function).+::<f32>($($argument),*),
            $crate::Precision::F64 => $($function).+::<f64>($($argument),*),
        }
    };
}
pub(crate) use in_precision;
