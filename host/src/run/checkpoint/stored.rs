//! What a stored checkpoint gives: its optimiser, or its results for another run.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use unifront_core::Real;
use unifront_core::internal::{self as core, Shape, Terms};

use super::format::{self, Contents, MAGIC};
use super::ledger::Ledger;
use crate::evaluator::Window;
use crate::problem::Problem;
use crate::run::methods::{self, Started};
use crate::run::table::Table;
use crate::support::{Error, in_precision};

/// Where a snapshot has its seven sizes.
const SIZES_OFFSET: usize = 16;

/// The stored optimiser, with the sizes that it had. It follows the stored revision if it can.
pub(super) fn restore<'p, R: Real>(
    contents: &Contents,
    terms: Terms<'p, R>,
) -> Result<Started<'p, R>, String> {
    let sizes = contents.snapshot.get(SIZES_OFFSET..).unwrap_or_default().as_chunks().0;
    let size = |index: usize| sizes.get(index).map_or(0, |&it| u16::from_le_bytes(it).into());
    let shape = Shape {
        variables: terms.variables.len(),
        objectives: terms.objectives.len(),
        constraints: terms.constraints.len(),
        front: size(3).max(1),
        population: size(4),
        memory: size(5),
        pending: size(6).max(1),
    };
    let entry = methods::find::<R>(&contents.header.run.algorithm).map_err(|e| e.to_string())?;
    let mut optimizer = (entry.attach)(terms, shape).ok_or("there is too little memory for it")?;
    core::restore(&mut *optimizer, terms, &mut core::slice_reader(&contents.snapshot))
        .map_err(|cause| cause.to_string())?;
    optimizer.set_revision(contents.header.revision);
    Ok(optimizer)
}

/// Whether an ordinary file begins as a checkpoint does.
pub(in crate::run) fn is_checkpoint(path: &Path) -> bool {
    let mut start = [0; MAGIC.len()];
    path.is_file()
        && File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == MAGIC.as_bytes()
}

/// The results in a checkpoint, which is left as it is. Only version 1 needs the problem.
pub(in crate::run) fn results(path: &Path, problem: &Problem) -> Result<Table, Error> {
    let refusal = |cause: String| Error::file("read the checkpoint", path, cause);
    let mut file = File::open(path).map_err(|cause| refusal(cause.to_string()))?;
    let contents = format::read(&mut file).map_err(refusal)?;
    let mut contents = contents.ok_or_else(|| refusal("it is empty".to_owned()))?;
    let precision = contents.header.run.precision();
    let ledger = match contents.ledger.take() {
        Some(mut ledger) => {
            contents.journal.add_to(&mut ledger);
            ledger
        }
        None => in_precision!(precision, replayed(&contents, problem)).map_err(|cause| {
            refusal(format!("it has format 1, which needs the problem that it was run on: {cause}"))
                .with_help("resume it once with that problem, which brings it to format 2")
        })?,
    };
    Ok(ledger.to_table(path.display().to_string(), precision))
}

/// The front of a checkpoint of version 1, and the outcomes that came after it.
fn replayed<R: Real>(contents: &Contents, problem: &Problem) -> Result<Ledger, Error> {
    problem.with_terms::<R, _>(|terms| {
        let optimizer = &mut *restore(contents, terms).map_err(Error::input)?;
        let (mut ledger, mut window) = (Ledger::new(problem), Window::of(optimizer, problem));
        ledger.add_front(optimizer);
        contents.journal.tell_again(
            optimizer,
            &mut window,
            &|optimizer, values| optimizer.ask(values),
            &mut |trial, _| {
                ledger.add(trial, &terms);
                Ok(())
            },
        )?;
        window.iter().filter(|it| !it.is_waiting()).for_each(|trial| ledger.add(trial, &terms));
        Ok(ledger)
    })
}
