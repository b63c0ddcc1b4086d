//! The papers' experiments, with their figures beside ours.

mod epsilon;
mod findings;
mod moses;
mod picture;
mod render;
mod runs;
mod udep;
mod uga;

pub(crate) use findings::Findings;
pub(crate) use render::render;
pub(crate) use runs::Runs;

use crate::support::error::Error;

/// Every paper, in the order in which they are shown.
pub(crate) const PAPERS: &[Paper] = &[uga::PAPER, udep::PAPER, epsilon::PAPER, moses::PAPER];

pub(crate) struct Paper {
    /// What the command calls it.
    pub name: &'static str,
    /// Its authors and title.
    pub citation: &'static str,
    /// How often each experiment is repeated, unless the user says.
    pub seeds: u32,
    pub experiments: fn(Runs) -> Result<Findings, Error>,
}
