//! The functions of formulas, with the desktop's bits. A C library's own may round otherwise.

use libm::Libm;

use crate::Real;

/// cbindgen does not expand macros, so `core/capi/header` reads the names from the lines below.
macro_rules! export {
    ($($name:ident($($argument:ident),+);)*) => {$(
        #[unsafe(export_name = concat!("unifront_", stringify!($name)))]
        extern "C" fn $name($($argument: Real),+) -> Real {
            Libm::<Real>::$name($($argument),+)
        }
    )*};
}

export! {
    sqrt(x);
    exp(x);
    log(x);
    log10(x);
    sin(x);
    cos(x);
    tan(x);
    asin(x);
    acos(x);
    atan(x);
    sinh(x);
    cosh(x);
    tanh(x);
    fabs(x);
    floor(x);
    ceil(x);
    round(x);
    atan2(y, x);
    pow(x, y);
}
