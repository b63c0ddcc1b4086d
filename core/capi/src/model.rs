//! What a method with a model adds: its work in slices, and the uncertainty of its estimates.
//!
//! Every `unsafe` block here passes the caller's pointers on under the crate's contract.

#[cfg(fitted)]
use unifront_core::internal::Driver;

use crate::Real;
use crate::handle::{Handle, with_run};
use crate::pointer::outputs;
use crate::run::require_index;
use crate::status::{Status, UNIFRONT_OK, UNIFRONT_THINKING};

/// Does a bounded piece of the work for the next candidate. It gives `UNIFRONT_THINKING` until
/// `unifront_ask` will be short, and then `UNIFRONT_OK`. Calling it changes no result.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_think(optimizer: *mut Handle) -> Status {
    unsafe {
        with_run(optimizer, |run| {
            Ok(if run.engine.think() { UNIFRONT_OK } else { UNIFRONT_THINKING })
        })
    }
}

/// Writes the standard deviation of each objective of a point of the front. They are zeros unless
/// the objectives are a model's estimates, as with `bayes`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_front_uncertainty(
    optimizer: *mut Handle,
    index: usize,
    deviations: *mut Real,
    deviation_count: usize,
) -> Status {
    unsafe {
        with_run(optimizer, |run| {
            require_index(index, run.engine.front_len(), "below UNIFRONT_COUNT_FRONT")?;
            let written =
                outputs("deviations", deviations, deviation_count, run.shape().objectives)?;
            let held = run.engine.front_uncertainty(index);
            for (at, deviation) in written.iter_mut().enumerate() {
                *deviation = held.get(at).copied().unwrap_or(0.0);
            }
            Ok(UNIFRONT_OK)
        })
    }
}
