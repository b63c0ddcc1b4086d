//! What a run knows between trials: all that a snapshot holds of it.

use super::model::Fits;
use super::trials::Trials;
use crate::numbers::Real;
use crate::storage::{Line, Sizes, state};

state! {
    pub struct Knowledge<R: Real, S: Sizes> {
        pub trials: Trials<R, S>,
        pub fits: Fits<R, S>,
        /// The point that the trials are walking to, where `max_change` forbids a jump.
        pub goal: Line<R, S::Variables>,
        pub caution: R,
        pub has_goal: bool,
    }
}
