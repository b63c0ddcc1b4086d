//! What the methods of the MOSES toolbox share. Unlike `parts`, it builds on the engine.

pub mod aims;
pub mod genetic;
