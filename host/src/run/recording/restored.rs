//! The device's optimiser on the host, as it stood when its log began.

use std::fmt::Display;

use unifront_core::Real;
use unifront_core::internal::{Driver, restore, slice_reader};

use super::header::{Header, take_names};
use super::log::Log;
use super::record::Begin;
use crate::problem::Problem;
use crate::run::methods;
use crate::support::Error;

/// An optimiser above this size is no device's, and the log that names it is damaged.
const LARGEST_STATE: u64 = 1 << 28;

/// Reads the header that follows `begin`, and lends `work` the rest of the log, the device's
/// problem and its optimiser. `None` if the log stops within the header.
pub(crate) fn with_restored<'a, R: Real, T>(
    log: &mut Log<'a>,
    begin: &Begin,
    names: Option<&Problem>,
    work: impl FnOnce(&mut Log<'a>, &Problem, &mut dyn Driver<'_, R>) -> Result<T, Error>,
) -> Result<Option<T>, Error> {
    let entry = methods::find::<R>(&begin.method).map_err(|error| log.refusal(error))?;
    let is_plausible = (entry.size_on_chip)(&begin.shape) <= LARGEST_STATE;
    let too_large = log.refusal("these sizes are too large for a device");
    let Some(header) = Header::read(log)? else { return Ok(None) };
    let damaged = |log: &Log<'_>, cause: &dyn Display| {
        log.refusal(format!("the header before this line cannot be used: {cause}"))
    };
    let problem = header.problem::<R>(&begin.shape);
    let mut problem = problem.ok_or_else(|| damaged(log, &"its problem is damaged"))?;
    if let Some(named) = names {
        take_names::<R>(&mut problem, named)?;
    }
    problem.with_terms::<R, _>(|terms| {
        let optimizer = is_plausible.then(|| (entry.attach)(terms, begin.shape)).flatten();
        let optimizer = &mut *optimizer.ok_or(too_large)?;
        restore(optimizer, terms, &mut slice_reader(&header.snapshot))
            .map_err(|error| damaged(log, &error))?;
        work(log, &problem, optimizer).map(Some)
    })
}
