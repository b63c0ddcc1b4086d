//! Splitting text into rows of cells, at whichever separator it uses.

use csv::{ReaderBuilder, StringRecord};

use super::numbers::is_number;
use crate::support::is_blank;

/// The rows that the separator is judged by.
const SAMPLE_ROWS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    Byte(u8),
    Spaces,
}

/// A row that is not empty, with its cells trimmed.
pub(super) struct Record {
    /// From 1.
    pub line: usize,
    pub cells: StringRecord,
    /// Whether it starts with `#`, which is not part of its cells.
    pub is_comment: bool,
}

impl Record {
    fn new<'a>(line: usize, is_comment: bool, cells: impl Iterator<Item = &'a str>) -> Self {
        let cells = cells.enumerate().map(|(index, cell)| {
            let cell = cell.trim_matches(is_blank);
            let cell = if is_comment && index == 0 { cell.trim_start_matches('#') } else { cell };
            let unquoted = cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"'));
            unquoted.unwrap_or(cell).trim_matches(is_blank)
        });
        Self { line, cells: cells.collect(), is_comment }
    }

    /// A missing cell is empty.
    pub(super) fn cell(&self, index: usize) -> &str {
        self.cells.get(index).unwrap_or("")
    }

    /// The number of cells, without empty ones at the end.
    pub(super) fn width(&self) -> usize {
        self.cells.len() - self.cells.iter().rev().take_while(|cell| cell.is_empty()).count()
    }

    pub(super) fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| is_number(cell)).count()
    }
}

impl Separator {
    /// The one that makes the largest share of the cells numbers.
    pub(super) fn of(text: &str) -> Self {
        let share = |separator: Self| {
            let (mut numbers, mut cells) = (0, 1);
            let rows = separator.split(text).filter(|record| !record.is_comment).take(SAMPLE_ROWS);
            for record in rows.filter(|record| record.numbers() > 0) {
                let can_split = record.cells.len() > 1 || separator == Self::Spaces;
                numbers += if can_split { record.numbers() } else { 0 };
                cells += record.cells.iter().filter(|cell| !cell.is_empty()).count();
            }
            // One cell more than there are keeps a single lucky row from winning.
            numbers as f64 / cells as f64
        };
        let splits_most_rows = |byte: u8| {
            let rows = Self::Byte(byte).split(text).filter(|record| !record.is_comment);
            let sample: Vec<Record> = rows.take(SAMPLE_ROWS).collect();
            let with_numbers = sample.iter().filter(|row| row.cells.len() > 1 && row.numbers() > 0);
            2 * with_numbers.count() > sample.len()
        };
        if splits_most_rows(b';') {
            return Self::Byte(b';');
        }
        let candidates =
            [Self::Byte(b'\t'), Self::Byte(b';'), Self::Byte(b','), Self::Byte(b'|'), Self::Spaces];
        let shares = candidates.map(|separator| (separator, share(separator)));
        let best = shares.into_iter().fold(shares[0], |a, b| if b.1 > a.1 { b } else { a }).0;
        // A single column is no front, so its commas are not decimal marks.
        let is_one_column = best.split(text).take(SAMPLE_ROWS).all(|row| row.cells.len() == 1);
        if is_one_column { Self::Byte(b',') } else { best }
    }

    pub(super) fn split(self, text: &str) -> impl Iterator<Item = Record> {
        let records: Box<dyn Iterator<Item = Record>> = match self {
            Self::Byte(byte) => Box::new(split_at_byte(text, byte)),
            Self::Spaces => Box::new(text.lines().zip(1..).map(|(text, line)| {
                let words = text.trim_start().trim_start_matches('#').split_whitespace();
                Record::new(line, is_comment(text), words)
            })),
        };
        records.filter(|record| record.width() > 0)
    }
}

fn is_comment(line: &str) -> bool {
    let rest = line.trim_start_matches([' ', '\t']).strip_prefix('#');
    // A spreadsheet's error value is a damaged row, and must not vanish.
    let errors = ["N/A", "DIV/0!", "VALUE!", "NUM!", "REF!", "NAME?", "NULL!"];
    rest.is_some_and(|rest| !errors.iter().any(|error| rest.starts_with(error)))
}

fn split_at_byte(text: &str, byte: u8) -> impl Iterator<Item = Record> {
    let mut builder = ReaderBuilder::new();
    let reader =
        builder.has_headers(false).flexible(true).delimiter(byte).from_reader(text.as_bytes());
    // Text that is in memory and valid has no fault that a flexible reader reports.
    reader.into_records().flatten().map(move |cells| {
        let (start, line) = cells.position().map_or((0, 1), |at| (at.byte(), at.line()));
        let rest = text.get(start as usize..).unwrap_or("");
        let row = rest.trim_start_matches('\n');
        Record::new(line as usize + rest.len() - row.len(), is_comment(row), cells.iter())
    })
}
