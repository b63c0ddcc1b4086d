//! The code for every variable that is not a plain real one, behind pointers.
//!
//! Only the constructors that need it name it. So firmware whose variables are all plain links no
//! logarithm, exponential or rounding, which saves about 2 KiB of flash.

use core::fmt;

use super::General;
use crate::numbers::Real;

impl<R: Real> General<R> {
    pub const CODE: Self = Self {
        check: |variable| variable.check_any(),
        count: |variable| variable.count(),
        decode: |variable, unit| variable.decode_any(unit),
        encode: |variable, value| variable.encode(value),
    };
}

/// There is only one.
impl<R> PartialEq for General<R> {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl<R> fmt::Debug for General<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("General")
    }
}
