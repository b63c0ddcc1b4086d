//! What the methods are built from.

pub mod archive;
pub mod deviation;
pub mod pool;
pub mod uniform;
pub mod weighted;
