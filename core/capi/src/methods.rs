//! A symbol for each method. The linker drops the methods that a program does not name.

use crate::Real;
use crate::arena::InBuffer;
use crate::setup::MethodEntry;

macro_rules! symbols {
    ($($module:ident: $alias:ident,)*) => {$(
        const _: () = {
            #[unsafe(export_name = concat!("unifront_method_", stringify!($module)))]
            static METHOD: MethodEntry =
                MethodEntry::of::<unifront_core::$module::Search<Real, InBuffer>>();
        };
    )*};
}

unifront_core::with_methods!(symbols);
