//! Each kind of file that holds results, as a table.

use std::path::Path;

use super::device;
use crate::front::file::{self, Cell as Written};
use crate::problem::Problem;
use crate::run::checkpoint;
use crate::run::table::{Cell, Table};
use crate::support::Error;

/// The kind is told by the content, whatever the name.
pub(super) fn read(path: &Path, problem: &Problem) -> Result<Table, Error> {
    if checkpoint::is_checkpoint(path) {
        return checkpoint::results(path, problem);
    }
    if let Some(table) = device::read(path, problem)? {
        return Ok(table);
    }
    let sheet = file::read_sheet(path)?;
    let names = sheet.columns.iter().map(|column| column.name.clone()).collect();
    let mut table = Table { notes: sheet.notes, ..Table::new(sheet.file, sheet.unit, names) };
    let cell = |written: &Written| match written {
        Written::Number(number) => Cell::Number(*number),
        Written::Text(text) if text.is_empty() => Cell::Blank,
        Written::Text(text) => Cell::Text(text.clone()),
    };
    let row = |row: usize| sheet.columns.iter().map(|column| cell(&column.cells[row])).collect();
    table.rows = sheet.lines.iter().enumerate().map(|(index, &line)| (line, row(index))).collect();
    Ok(table)
}
