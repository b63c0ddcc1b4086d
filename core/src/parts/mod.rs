//! What the methods are built from.

pub mod archive;
pub mod deviation;
pub mod extent;
pub mod generations;
pub mod pool;
pub mod ranking;
pub mod uniform;
pub mod weighted;
