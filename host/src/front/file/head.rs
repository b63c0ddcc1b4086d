//! Where a table's rows start, and which line above them holds the names.

use std::collections::HashSet;

use super::names::places_of;
use super::numbers::is_number;
use super::records::{Kind, Place, Record, Separator};
use super::words::{is_failure, is_marked_unit, is_missing, is_prose, is_unit};
use crate::support::counted;

/// What the user says, beside the file.
pub(super) struct Clues<'a> {
    pub separator: Separator,
    /// The names of columns that are asked for.
    pub wanted: &'a [&'a str],
    pub has_header: Option<bool>,
}

pub(super) struct Head<'a> {
    pub header: Option<&'a Record>,
    /// Whether the header only numbers the columns from 0, as a data frame's does.
    pub is_numbered: bool,
    /// Whether each row starts with a name that has no heading, as R writes them.
    pub has_row_names: bool,
    /// Where the first row is or, if only comments stand between them, the header.
    pub start: Place,
    /// The sample from the first row on.
    pub rows: &'a [Record],
    /// A row like most.
    pub model: &'a Record,
    pub notes: Vec<String>,
}

impl<'a> Head<'a> {
    /// `None` if the sample holds no rows.
    pub fn of(sample: &'a [Record], clues: &Clues) -> Option<Self> {
        let usual = first_usual(sample).or_else(|| {
            let header = sample.iter().position(|record| clues.named_in(record) > 0)?;
            (header + 1 < sample.len()).then_some(header + 1)
        })?;
        let (model, mut notes) = (&sample[usual], Vec::new());
        let mut start = first_row(sample, usual);
        let mut header = clues.header(&sample[..start], &sample[start..], model);
        let (first, below) = (&sample[start], &sample[start + 1..]);
        let mut is_numbered = false;
        if header.is_none() && clues.has_header != Some(false) && !below.is_empty() {
            let line = first.place.line;
            let counts = counts_columns(first);
            let is_sure = clues.has_header == Some(true) || clues.named_in(first) > 0;
            if is_sure || counts && clues.is_frame(first, below) || has_names(first, below) {
                (header, start) = (Some(first), start + 1);
                is_numbered =
                    counts && first.cells().all(|cell| cell.is_empty() || is_number(cell));
                if !is_sure && !first.cell(0).is_empty() {
                    notes.push(format!(
                        "line {line} is read as the header; if it is a design, give --header no"
                    ));
                }
            } else if counts {
                notes.push(format!(
                    "line {line} is read as a design; if it is the header, give --header yes"
                ));
            }
        }
        let is_header = |record: &Record| header.is_some_and(|own| std::ptr::eq(own, record));
        let is_passed = |record: &&Record| {
            let is_rule = !record.cells().any(|cell| cell.contains(char::is_alphanumeric));
            record.kind == Kind::Plain && !is_header(record) && !is_rule
        };
        let passed: Vec<_> = sample[..start].iter().filter(is_passed).collect();
        if let Some(first) = passed.first() {
            let (count, line) = (counted(passed.len(), "line"), first.place.line);
            notes.push(format!(
                "left out: {count} of titles or units above the rows, from line {line}"
            ));
        }
        let rows = &sample[start..];
        let has_row_names = header.is_some_and(|header| clues.has_row_names(header, rows));
        let last =
            sample[..start].iter().rfind(|record| record.kind == Kind::Plain || is_header(record));
        let (model, start) = (
            &sample[usual.max(start)],
            last.filter(|last| is_header(last)).unwrap_or(&rows[0]).place,
        );
        Some(Self { header, start, is_numbered, has_row_names, rows, model, notes })
    }
}

fn plain(records: &[Record]) -> impl Iterator<Item = &Record> + Clone {
    records.iter().filter(|record| record.kind == Kind::Plain)
}

/// The first record with as many numbers as most have.
fn first_usual(sample: &[Record]) -> Option<usize> {
    [Kind::Plain, Kind::Hashed].into_iter().find_map(|kind| {
        let own = sample.iter().filter(|record| record.kind == kind);
        let mut counts: Vec<_> = own.map(Record::numbers).filter(|&count| count > 0).collect();
        counts.sort_unstable();
        let usual = *counts.get(counts.len().checked_sub(1)? / 2)?;
        sample.iter().position(|record| record.kind == kind && record.numbers() >= usual)
    })
}

/// Where the rows start: after the last line of text that comes before the first usual row.
/// A failed or damaged row therefore stays among the rows, where it is reported.
fn first_row(sample: &[Record], usual: usize) -> usize {
    let (model, mut start) = (&sample[usual], 0);
    let rows = &sample[usual..];
    let is_label = |at| {
        plain(rows)
            .any(|row| row.numbers() > 0 && row.len() == model.len() && is_word(row.cell(at)))
    };
    let numeric: Vec<_> =
        (0..model.len()).filter(|&at| is_number(model.cell(at)) && !is_label(at)).collect();
    let mut has_text = false;
    for (at, record) in sample[..usual].iter().enumerate() {
        let is_value = |cell| is_number(cell) || is_missing(cell) || has_text && is_failure(cell);
        let is_row = record.len() >= model.width()
            && !numeric.is_empty()
            && numeric.iter().all(|&column| is_value(record.cell(column)));
        let is_title = record.width() != model.width() && !is_number(record.cell(0));
        let is_text = record.numbers() == 0 || is_title && 2 * record.numbers() < record.width();
        if record.kind == Kind::Plain
            && is_row
            && has_text
            && record.len() == model.len()
            && record.numbers() > 1
        {
            break;
        } else if record.kind == Kind::Plain && is_text && !is_row {
            (start, has_text) = (at + 1, true);
        } else if start == at
            && record.kind != Kind::Plain
            && (!is_row || record.kind == Kind::Comment)
        {
            start += 1;
        }
    }
    start
}

/// Whether its numbers are 0, 1, 2 and so on, and end it.
fn counts_columns(record: &Record) -> bool {
    let numbers = record.cells().skip_while(|cell| !is_number(cell));
    let is_long = record.numbers() >= 2 || record.numbers() == 1 && record.cell(0).is_empty();
    is_long && numbers.zip(0..).all(|(cell, number): (_, u32)| cell == number.to_string())
}

/// Whether it is text that stands for no number.
fn is_word(cell: &str) -> bool {
    let is_value = is_number(cell) || is_missing(cell) || is_failure(cell);
    !is_value
        && cell.contains(char::is_alphabetic)
        && !cell.starts_with(|c: char| c.is_ascii_digit())
}

/// Whether it has a word, or a number in quotes, above a column of bare numbers.
fn has_names(first: &Record, below: &[Record]) -> bool {
    let is_numeric =
        |at| plain(below).count() > 1 && plain(below).all(|row| is_number(row.cell(at)));
    // The first column may hold labels of both kinds.
    (1..first.len()).any(|at| is_word(first.cell(at)) && is_numeric(at))
        || first.starts_with_quote
            && !first.cell(0).contains(',')
            && is_numeric(0)
            && !plain(below).any(|row| row.starts_with_quote)
}

impl Clues<'_> {
    /// How many of the wanted names a record has.
    fn named_in(&self, record: &Record) -> usize {
        let cells = record.cells().map(|cell| cell.trim_start_matches('#'));
        let names = self.wanted.iter().filter(|name| !is_number(name) && !name.is_empty());
        names.filter(|name| !places_of(name, cells.clone()).is_empty()).count()
    }

    /// The line of names among those `above` the rows, unless there are only titles and comments.
    fn header<'a>(
        &self,
        above: &'a [Record],
        rows: &[Record],
        model: &Record,
    ) -> Option<&'a Record> {
        let fits = |record: &&Record| {
            let is_plain = record.kind == Kind::Plain;
            let is_sure = self.separator != Separator::Spaces && is_plain && record.width() > 1;
            let is_as_wide = record.width() == model.width() || self.has_row_names(record, rows);
            is_sure || is_as_wide && (record.numbers() == 0 || self.named_in(record) > 0)
        };
        let candidates = above.iter().filter(fits).filter(|_| self.has_header != Some(false));
        let named = candidates.clone().max_by_key(|r| (self.named_in(r), r.kind == Kind::Plain));
        if let Some(named) = named.filter(|record| self.named_in(record) > 0) {
            return Some(named);
        }
        let (mut lines, comments): (Vec<_>, Vec<_>) =
            candidates.partition(|r| r.kind == Kind::Plain);
        while let [.., names, last] = lines[..]
            && names.width() + 1 >= model.width()
            && are_units(last)
        {
            lines.pop();
        }
        // A comment is a header only for someone who chooses among its columns.
        let is_names = |comment: &&Record| {
            let is_asked = !self.wanted.is_empty() || self.separator != Separator::Spaces;
            self.has_header == Some(true) || is_asked && !comment.cells().any(is_prose)
        };
        lines.pop().or_else(|| comments.last().copied().filter(is_names))
    }

    /// Whether `0,1` is a data frame's header, and no point.
    fn is_frame(&self, first: &Record, below: &[Record]) -> bool {
        let numbered = || (0..first.len()).filter(|&at| is_number(first.cell(at)));
        let column = |at: usize| plain(below).map(move |row| row.cell(at)).filter(|c| is_number(c));
        // A frame writes each number of a column of reals with a mark, so it would write `0.0`.
        let is_real = |at| column(at).all(|cell| cell.parse::<i64>().is_err());
        let is_apart = |(at, own): (usize, u32)| {
            column(at).all(|cell| cell.parse().is_ok_and(|value: f64| value > own.into()))
        };
        let is_likely = numbered().any(is_real) || first.numbers() > 2;
        first.cell(0).is_empty()
            || plain(below).all(|row| row.len() == first.len() + 1)
            || self.wanted.contains(&"0")
            || self.separator != Separator::Spaces && is_likely
            || numbered().zip(0..).all(is_apart)
    }

    fn has_row_names(&self, header: &Record, rows: &[Record]) -> bool {
        let (rows, mut seen) = (plain(rows), HashSet::new());
        let is_name = |row: &Record| row.starts_with_quote || !is_number(row.cell(0));
        // Between commas, a further whole number is more likely half of one with a decimal comma.
        let is_index = |(row, number): (&Record, u64)| {
            row.cell(0).parse().is_ok_and(|own: u64| {
                seen.insert(own) && (self.separator != Separator::Byte(b',') || own == number)
            })
        };
        let is_title = !header.starts_with_quote && header.cells().any(is_prose);
        rows.clone().all(|row| row.len() == header.len() + 1)
            && rows.clone().any(|row| row.width() > header.len())
            && !is_title
            && (rows.clone().all(is_name)
                || rows.clone().count() > 1 && rows.zip(1..).all(is_index))
    }
}

fn are_units(record: &Record) -> bool {
    let cells = record.cells().filter(|cell| !cell.is_empty());
    cells.clone().any(is_marked_unit)
        || 2 * cells.clone().filter(|c| is_unit(c)).count() >= cells.count()
}
