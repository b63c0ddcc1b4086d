//! The parameters of `bayes`.

use crate::engine::settings;

pub const DESKTOP_MEMORY: u32 = 128;
pub const MEMORIES: core::ops::RangeInclusive<u32> = 16..=256;

settings! {
    /// The parameters of [`Bayes`](crate::Bayes).
    pub struct Settings {
        /// The standard deviations by which the model must hold a trial to be within each safe limit.
        pub caution: R = "2.5", "a number from 1 to 10", |c: R| c >= R::ONE && c <= R::of(10.0);
        /// Trials that the model remembers.
        pub(super) memory: u32 = "128", "a whole number from 16 to 256", |m| MEMORIES.contains(&m);
    }
}
