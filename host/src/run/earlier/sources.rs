//! Each kind of file that holds results, as a table.

use std::path::Path;

use super::device;
use crate::front::file::{self, Reading, file_and_sheet, places_of};
use crate::problem::Problem;
use crate::run::checkpoint;
use crate::run::table::{Cell, Table};
use crate::support::Error;

/// The kind is told by the content, whatever the name.
pub(super) fn read(path: &Path, problem: &Problem) -> Result<Table, Error> {
    if file_and_sheet(path).1.is_some() {
        return rows(path, problem);
    } else if checkpoint::is_checkpoint(path) {
        return checkpoint::results(path, problem);
    }
    if let Some(table) = device::read(path, problem)? {
        return Ok(table);
    }
    rows(path, problem)
}

/// A table of ours or of another tool.
fn rows(path: &Path, problem: &Problem) -> Result<Table, Error> {
    let variables = problem.variables.iter().map(|variable| &variable.name);
    let objectives = problem.objectives.iter().map(|objective| &objective.name);
    let wanted: Vec<&str> =
        variables.chain(objectives).chain(problem.outputs()).map(String::as_str).collect();
    let source = file::Table::read(path, &Reading::default(), &wanted)?;
    let is_wanted = |at: &usize| !places_of(&source.names[*at], wanted.iter().copied()).is_empty();
    let columns: Vec<usize> =
        (0..source.names.len()).filter(|at| is_wanted(at) || !source.is_index(*at)).collect();
    let mark = source.mark(&columns.iter().copied().filter(is_wanted).collect::<Vec<_>>())?;
    let names = columns.iter().map(|&at| source.names[at].clone()).collect();
    let mut table = Table::new(source.file.clone(), source.unit, names);
    let cell = |text: &str| match mark.parse(text) {
        Some(number) => Cell::Number(number),
        None if text.is_empty() => Cell::Blank,
        None => Cell::Text(text.into()),
    };
    table.notes = source.each_row(|row| {
        table.rows.push((row.line, columns.iter().map(|&at| cell(row.cell(at))).collect()));
        Ok(())
    })?;
    Ok(table)
}
