//! `bayes` as firmware uses it, on small noisy plants.

mod asking;
mod quality;
mod rig;
mod safety;
