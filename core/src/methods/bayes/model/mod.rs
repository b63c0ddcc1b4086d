//! A Gaussian process for each output. It knows nothing of fronts or of candidates.

mod factor;
mod fit;
mod kernel;
mod process;
mod warp;

pub use fit::Fits;
pub use process::{Forecast, Process};
pub use warp::{Ruler, Warp};

#[cfg(test)]
mod tests;
