//! Where a thought stands.

use crate::storage::state_enum;

state_enum! {
    /// The steps from the trials to the next candidate, in their order. One step takes work of at
    /// most the order of the memory's square.
    pub enum Stage {
        Begin,
        /// For each variable.
        Reach,
        Open,
        /// For each fall.
        Fence,
        /// For each output, which then goes through the next five for each pass, and once more
        /// through the first two of them to be estimated.
        Survey,
        Prepare,
        Factor,
        Solve,
        Invert,
        Slopes,
        Estimate,
        /// For each trial.
        Rank,
        Share,
        Thin,
        Aim,
        /// For each candidate of a round. Each output then goes through the next three.
        Breed,
        Recall,
        Refactor,
        Forecast,
        Judge,
        Choose,
        /// For each trial, if the memory is full.
        Forget,
        Ready,
        Wait,
        Stop,
    }
}
