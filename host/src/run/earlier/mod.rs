//! Earlier results: `--from`.

mod columns;
mod device;
mod rows;
mod sources;
mod stock;
mod tally;

pub(super) use stock::Earlier;
pub(crate) use tally::Tally;
