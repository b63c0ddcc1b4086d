//! CSV and its relatives, with or without a header.

use super::numbers::{DecimalMark, is_number};
use super::records::{Record, Separator};
use super::sheet::{Cell, Column, Sheet, default_name};
use crate::support::cell::unguarded;
use crate::support::{Error, counted};

/// `block` takes one of the runs of rows that empty lines set apart, counted from 1.
pub(super) fn read(
    file: &str,
    text: &str,
    mark: Option<DecimalMark>,
    block: Option<usize>,
) -> Result<Sheet, Error> {
    let at = |line: usize, cause: String| Error::input(format!("{file}, line {line}: {cause}"));
    let separator = Separator::of(text);
    let is_fence = |record: &Record| record.cell(0).starts_with("```");
    let mut above: Vec<Record> = separator.split(text).filter(|record| !is_fence(record)).collect();
    let start = first_row(&above)
        .ok_or_else(|| Error::input(format!("{file} holds no rows of numbers")))?;
    let mut rows = above.split_off(start);
    let header = header(above, &rows[0], separator);
    let is_header = |row: &Record| header.as_ref().is_some_and(|header| header.cells == row.cells);
    rows.retain(|row| !row.is_comment && !is_header(row));

    let first = header.as_ref().unwrap_or(&rows[0]);
    let width = first.width().max(rows[0].width().min(first.cells.len()));
    for row in &rows {
        if row.cells.iter().any(|cell| holds_rows(cell, separator, width)) {
            return Err(at(
                row.line,
                "a quote is not closed, and takes in the next rows".to_owned(),
            ));
        }
        if row.width() > width || row.cells.len() < width {
            let cells = counted(row.width(), "cell");
            return Err(at(
                row.line,
                format!("it has {cells}, but line {} has {width}", first.line),
            ));
        }
    }

    let cells = rows.iter().flat_map(|row| row.cells.iter().map(|cell| (row.line, cell)));
    let mark = mark.map_or_else(|| DecimalMark::of(cells, separator != Separator::Byte(b';')), Ok);
    let mark = mark.map_err(|(line, cause)| {
        at(line, cause)
            .with_help("write every number alike, or give --decimal point or --decimal comma")
    })?;

    let blocks: Vec<&[Record]> = rows.chunk_by(|row, next| next.line == row.line + 1).collect();
    let mut notes = Vec::new();
    let rows = match block {
        Some(number) => blocks.get(number.wrapping_sub(1)).copied().ok_or_else(|| {
            Error::input(format!(
                "--block is {number}, but {file} has {}",
                counted(blocks.len(), "block")
            ))
        })?,
        None => {
            if blocks.len() > 1 && header.is_none() {
                let count = blocks.len();
                notes.push(format!(
                    "its {count} blocks of rows are read as one front; --block takes one"
                ));
            }
            &rows
        }
    };
    Ok(Sheet {
        file: file.to_owned(),
        columns: columns(header.as_ref(), rows, width, mark),
        has_header: header.is_some(),
        lines: rows.iter().map(|row| row.line).collect(),
        unit: "line",
        stated: Vec::new(),
        notes,
    })
}

/// Whether a later line of a cell looks like a row of `width` cells.
fn holds_rows(cell: &str, separator: Separator, width: usize) -> bool {
    let is_row = |record: Record| record.cells.len() >= width && record.numbers() > 0;
    cell.split_once('\n').is_some_and(|(_, rest)| separator.split(rest).any(is_row))
}

/// Where the rows start: after the last row of text that comes before the first usual row.
/// A damaged row therefore stays among the rows, where it is reported.
fn first_row(records: &[Record]) -> Option<usize> {
    const SAMPLE_ROWS: usize = 200;
    let rows = || records.iter().enumerate().filter(|(_, record)| !record.is_comment);
    let counts = rows().map(|(_, record)| record.numbers()).filter(|&count| count > 0);
    let mut counts: Vec<usize> = counts.take(SAMPLE_ROWS).collect();
    counts.sort_unstable();
    let usual = *counts.get(counts.len() / 2)?;
    let (first_usual, model) = rows().find(|(_, record)| record.numbers() >= usual)?;
    let is_text = |record: &Record| {
        let is_title = record.width() != model.width() && !is_number(record.cell(0));
        // Data frames number their columns, and leave the cell above their index empty.
        let numbers_columns = record.cell(0).is_empty()
            && !model.cell(0).is_empty()
            && record.cells.iter().skip(1).zip(0..).all(|(cell, n)| cell.parse() == Ok(n));
        record.numbers() == 0
            || is_title && 2 * record.numbers() < record.width()
            || numbers_columns
    };
    let last_text =
        rows().take_while(|&(at, _)| at < first_usual).filter(|(_, r)| is_text(r)).last();
    rows().map(|(at, _)| at).find(|&at| last_text.is_none_or(|(text, _)| at > text))
}

/// The row of names among those above the numbers, unless there are only titles and comments.
fn header(above: Vec<Record>, first_row: &Record, separator: Separator) -> Option<Record> {
    let fits = |record: &Record| {
        let is_sure = separator != Separator::Spaces && !record.is_comment && record.width() > 1;
        is_sure || record.width() == first_row.width() && record.numbers() == 0
    };
    let mut candidates: Vec<Record> = above.into_iter().filter(fits).collect();
    if let [.., names, units] = &candidates[..]
        && names.width() >= first_row.width()
        && units.cells.iter().any(is_unit)
    {
        candidates.pop();
    }
    candidates.into_iter().max_by_key(|record| !record.is_comment)
}

/// Whether a cell is a unit and no name: `[mm]`, `%`, or a dash for none.
fn is_unit(cell: &str) -> bool {
    cell.starts_with(['[', '(']) || !cell.is_empty() && !cell.contains(char::is_alphanumeric)
}

/// Every column that holds anything.
fn columns(
    header: Option<&Record>,
    rows: &[Record],
    width: usize,
    mark: DecimalMark,
) -> Vec<Column> {
    let name = |index| header.map_or("", |header| unguarded(header.cell(index)));
    let is_used = |&index: &usize| {
        !name(index).is_empty() || rows.iter().any(|row| !row.cell(index).is_empty())
    };
    let column = |(place, index): (usize, usize)| {
        let cell =
            |text: &str| mark.parse(text).map_or_else(|| Cell::Text(text.into()), Cell::Number);
        let name = match name(index) {
            "" if header.is_none() => default_name(place),
            "" => format!("column {}", place + 1),
            name => name.to_owned(),
        };
        Column { name, cells: rows.iter().map(|row| cell(row.cell(index))).collect() }
    };
    (0..width).filter(is_used).enumerate().map(column).collect()
}
