//! The papers' experiments, with their figures beside ours.

mod epsilon;
mod findings;
mod moses;
mod picture;
mod render;
mod runs;
mod truth;
mod udep;
mod uga;

pub(crate) use findings::Paper;
pub(crate) use render::render;
pub(crate) use runs::Runs;

/// Every paper, in the order in which they are shown.
pub(crate) const PAPERS: &[Paper] = &[uga::PAPER, udep::PAPER, epsilon::PAPER, moses::PAPER];
