//! A file as named columns and rows of cells, before any column has a role.
//!
//! It keeps the text and splits it anew on each pass, so a large file takes little more than its size.

use std::fmt::Display;
use std::path::Path;

use unifront_core::Objective;

use super::head::{Clues, Head};
use super::names::{default_name, find_name};
use super::numbers::{DecimalMark, Evidence, is_number};
use super::reading::Reading;
use super::records::{Kind, Place, Record, Separator};
use super::tally::{Tally, quoted};
use super::words::{is_error_value, is_missing, is_total};
use crate::support::cell::unguarded;
use crate::support::{Error, counted};

/// A column that is an objective.
pub(super) type Role = (usize, Objective);

/// The states of Optuna's trials that have no result.
const UNFINISHED: [&str; 4] = ["FAIL", "PRUNED", "RUNNING", "WAITING"];

pub(crate) struct Table {
    pub file: String,
    pub names: Vec<String>,
    /// False if the columns have only numbers, or names that we gave them.
    pub has_header: bool,
    /// The objectives, if the file says which they are.
    pub(super) stated: Vec<Role>,
    /// What the user should know about how the file was read.
    pub(super) notes: Vec<String>,
    /// The first records, from the first row on.
    sample: Vec<Record>,
    text: String,
    /// Where each pass starts: at the first row, or at the header if nothing stands between.
    start: Place,
    separator: Separator,
    decimal: Option<DecimalMark>,
    /// What a row's `line` counts.
    pub unit: &'static str,
    header: Option<Record>,
    /// The number of cells in a row, and the line that shows it.
    width: (usize, usize),
    /// Each column's place among the cells, and the places that are empty throughout.
    places: Vec<usize>,
    gaps: Vec<usize>,
    /// Whether the first column is one of labels, which may start with `#`.
    has_labels: bool,
    /// The column that says how each of Optuna's trials ended.
    state: Option<usize>,
}

pub(crate) struct Row<'a> {
    /// Its line, its row in a workbook, or its place in a list; from 1.
    pub line: usize,
    record: &'a Record,
    places: &'a [usize],
}

impl<'a> Row<'a> {
    /// As it is written, without quotes and the space around it.
    #[inline]
    pub fn cell(&self, column: usize) -> &'a str {
        self.record.cell(self.places[column])
    }

    /// What it is called: the first cell that starts with a letter, unless it stands far in.
    pub(super) fn label(&self) -> Option<&'a str> {
        let mut cells = (0..self.places.len().min(2)).map(|column| self.cell(column));
        cells.find(|cell| cell.starts_with(char::is_alphabetic))
    }

    pub(super) fn starts_with_quote(&self) -> bool {
        self.record.starts_with_quote
    }
}

impl Table {
    /// Reads a file, or standard input for `-`. The names that are `wanted` help to find the header.
    pub fn read(path: &Path, reading: &Reading, wanted: &[&str]) -> Result<Self, Error> {
        let is_piped = path == Path::new("-");
        let file = if is_piped { "standard input".to_owned() } else { path.display().to_string() };
        let source = reading.open(path, &file, wanted)?;
        let mut table = Self {
            file,
            names: Vec::new(),
            has_header: false,
            stated: Vec::new(),
            notes: source.notes,
            sample: source.separator.sample(&source.text, Place::default()),
            text: source.text,
            start: Place::default(),
            separator: source.separator,
            decimal: reading.decimal,
            unit: source.unit,
            header: None,
            width: (0, 1),
            places: Vec::new(),
            gaps: Vec::new(),
            has_labels: true,
            state: None,
        };
        let mut names = match source.names {
            Some((names, is_named)) => {
                table.has_header = is_named && !names.iter().all(|n| n.is_empty() || is_number(n));
                table.width.0 = names.len();
                names
            }
            None => table.find_head(&Clues {
                separator: table.separator,
                wanted,
                has_header: reading.header,
            })?,
        };
        if let Some(number) = reading.block {
            table.take_block(number)?;
        }
        names.resize(table.width.0, String::new());
        table.name_columns(&names);
        for (name, direction) in source.stated {
            table.stated.push((table.find(&name)?, direction));
        }
        Ok(table)
    }

    /// Passes over what stands above the rows, and gives the names in the header.
    fn find_head(&mut self, clues: &Clues) -> Result<Vec<String>, Error> {
        let head = Head::of(&self.sample, clues)
            .ok_or_else(|| Error::input(format!("{} holds no rows of numbers", self.file)))?;
        let (first, lead) = (head.header.unwrap_or(head.model), usize::from(head.has_row_names));
        let width = first.width().max(head.model.width().min(first.len())) + lead;
        let names = head.header.iter().flat_map(|header| {
            header.cells().enumerate().map(|(at, cell)| {
                let is_marked = at == 0 && header.kind == Kind::Hashed && cell != "#";
                unguarded(if is_marked { cell.trim_start_matches('#') } else { cell })
            })
        });
        let names = std::iter::repeat_n("", lead)
            .chain(names)
            .map(|name| name.replace('\r', "\n"))
            .collect();
        // A sheet's rows are all as long as its longest, and a remark may stand beside the table.
        let width = if self.unit == "row" { head.model.len() } else { width };
        (self.width, self.has_header) =
            ((width, first.place.line), head.header.is_some() && !head.is_numbered);
        self.has_labels = !is_number(head.model.cell(0))
            || head.header.is_some() && self.separator != Separator::Spaces;
        self.notes.extend(head.notes.iter().map(|note| note.replace("line", self.unit)));
        self.start = head.start;
        (self.header, self.sample) = (head.header.cloned(), head.rows.to_vec());
        Ok(names)
    }

    /// Keeps one of the runs of rows that empty lines or comments set apart, counted from 1.
    fn take_block(&mut self, number: usize) -> Result<(), Error> {
        let (mut records, mut is_apart) = (self.separator.split(&self.text, self.start), true);
        let (mut count, mut start, mut end) = (0, None, self.text.len());
        while count <= number.max(1)
            && let Some(record) = records.next()
        {
            let is_row = self.is_row(record);
            if is_row && (is_apart || record.follows_blank_line) {
                count += 1;
                start = start.or((count == number).then_some(record.place));
                end = if count > number { record.place.byte } else { end };
            }
            is_apart = !is_row;
        }
        let start = start.ok_or_else(|| {
            let has = if number == 0 {
                "blocks count from 1".to_owned()
            } else {
                format!("{} has {}", self.file, counted(count, "block"))
            };
            Error::input(format!("--block is {number}, but {has}"))
        })?;
        self.text.truncate(end);
        self.start = start;
        self.sample = self.separator.sample(&self.text, start);
        if let Some(first) =
            self.sample.first().filter(|_| self.header.is_none() && self.unit == "line")
        {
            self.width = (first.width(), start.line);
        }
        Ok(())
    }

    /// Every column that has a name or holds anything.
    fn name_columns(&mut self, names: &[String]) {
        let rows = || self.sample.iter().filter(|record| self.is_row(record));
        let is_used =
            |&at: &usize| !names[at].is_empty() || rows().any(|row| !row.cell(at).is_empty());
        (self.places, self.gaps) = (0..names.len()).partition(is_used);
        let is_nameless = names.iter().all(String::is_empty);
        let name = |(column, &at): (usize, &usize)| match &*names[at] {
            "" if is_nameless => default_name(column),
            "" => format!("column {}", column + 1),
            name => name.to_owned(),
        };
        self.names = self.places.iter().enumerate().map(name).collect();
        let is_study = self.names().any(|name| name.starts_with("value"));
        self.state = self.names.iter().position(|name| name == "state").filter(|_| is_study);
    }

    pub fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.names.iter().map(String::as_str)
    }

    /// The column with this name, or else with this number from 1.
    pub fn find(&self, name: &str) -> Result<usize, Error> {
        find_name(name, self.names(), &format!("column of {}", self.file))
    }

    /// A row as messages name it, such as "line 7".
    pub fn place(&self, line: usize) -> String {
        format!("{} {line}", self.unit)
    }

    pub fn error_at(&self, line: usize, cause: impl Display) -> Error {
        Error::input(format!("{}, {}: {cause}", self.file, self.place(line)))
    }

    /// Whether it lists the trials of an Optuna study.
    pub(super) fn is_study(&self) -> bool {
        self.state.is_some()
    }

    /// Whether the row says that its trial did not come to a result.
    pub fn has_failed(&self, row: &Row) -> bool {
        self.state
            .is_some_and(|state| UNFINISHED.iter().any(|word| row.cell(state).ends_with(word)))
    }

    /// The first rows.
    pub(super) fn sample(&self) -> impl Iterator<Item = Row<'_>> + Clone {
        let rows =
            self.sample.iter().filter(|record| self.is_row(record)).map(|record| self.row(record));
        rows.filter(|row| !row.label().is_some_and(is_total))
    }

    /// The size of the text, in bytes and in lines.
    pub(super) fn size(&self) -> (usize, usize) {
        (self.text.len(), 1 + self.text.bytes().filter(|&byte| byte == b'\n').count())
    }

    /// The decimal mark that these columns show, or else the others.
    pub fn mark(&self, columns: &[usize]) -> Result<DecimalMark, Error> {
        let favors_point = self.separator != Separator::Byte(b';');
        let comma = if self.separator == Separator::Byte(b',') { '"' } else { ',' };
        if let Some(mark) = self
            .decimal
            .or((favors_point && !self.text.contains(comma)).then_some(DecimalMark::Point))
        {
            return Ok(mark);
        }
        let sampled = self.sample.last().map_or(0, |record| record.place.line);
        let survey = |columns: &[usize]| {
            let mut evidence = Evidence::default();
            self.search(|row| {
                columns.iter().for_each(|&at| evidence.add(row.line, row.cell(at), favors_point));
                (row.line >= sampled && evidence.is_decisive()).then_some(())
            });
            evidence
        };
        let own = survey(columns);
        let mark = if own.is_decisive() {
            own.mark()
        } else {
            let all = survey(&Vec::from_iter(0..self.names.len())).mark();
            if own.has_marks { all } else { all.or(Ok(DecimalMark::Point)) }
        };
        mark.map_err(|(line, cause)| {
            self.error_at(line, cause)
                .with_help("write every number alike, or give --decimal point or --decimal comma")
        })
    }

    /// What `test` gives for the first row that it takes. The rows are not checked.
    pub(super) fn search<T>(&self, mut test: impl FnMut(&Row) -> Option<T>) -> Option<T> {
        let mut records = self.separator.split(&self.text, self.start);
        while let Some(record) = records.next() {
            if self.is_row(record)
                && let Some(found) = test(&self.row(record))
            {
                return Some(found);
            }
        }
        None
    }

    /// Visits each row but totals, and gives a sentence for all that was assumed or left out.
    pub fn each_row(
        &self,
        mut visit: impl FnMut(&Row) -> Result<(), Error>,
    ) -> Result<Vec<String>, Error> {
        let [mut empty, mut comments, mut hashed, mut totals, mut headers] =
            <[Tally; 5]>::default();
        let mut records = self.separator.split(&self.text, self.start);
        let (mut blocks, mut is_apart) = (0, true);
        while let Some(record) = records.next() {
            let (row, place) = (self.row(record), || self.place(record.place.line));
            if self.header.as_ref().is_some_and(|header| header.place.line == row.line) {
                continue;
            } else if !self.is_row(record) {
                if record.width() == 0 {
                    empty.add(place);
                } else if record.kind == Kind::Plain && !record.is_markup() {
                    headers.add(place);
                } else if self.has_cells_of_row(record) && self.is_like_a_row(record) {
                    comments.add(place);
                }
                is_apart = true;
                continue;
            }
            blocks += usize::from(std::mem::take(&mut is_apart) || record.follows_blank_line);
            if let Some(label) = row.label().filter(|label| is_total(label)) {
                totals.add(|| format!("{}: {}", place(), quoted(label)));
                continue;
            }
            self.check(record, blocks)?;
            if record.kind == Kind::Hashed && !is_error_value(record.cell(0)) {
                hashed.add(place);
            }
            visit(&row)?;
        }
        let as_one =
            format!("its {blocks} blocks of rows are read as one front; --block takes one");
        let notes = [
            (blocks > 1 && self.header.is_none() && self.unit != "point").then_some(as_one),
            hashed.note("not taken for a comment, though `#` starts it", "row"),
            comments.note("left out", "commented row"),
            empty.note("left out", "empty row"),
            headers.note("left out", "repeated header"),
            totals.note("left out", "total"),
        ];
        Ok(self.notes.iter().cloned().chain(notes.into_iter().flatten()).collect())
    }

    fn row<'a>(&'a self, record: &'a Record) -> Row<'a> {
        Row { line: record.place.line, record, places: &self.places }
    }

    fn has_cells_of_row(&self, record: &Record) -> bool {
        record.len() >= self.width.0 && record.width() <= self.width.0
    }

    /// Whether a comment has numbers where the first row has them.
    fn is_like_a_row(&self, comment: &Record) -> bool {
        let has_number = |row: &Record, at| is_number(row.cell(at).trim_start_matches('#'));
        let first = self.sample.iter().find(|record| self.is_row(record) && record.numbers() > 0);
        first.is_some_and(|first| {
            (0..first.len()).all(|at| !has_number(first, at) || has_number(comment, at))
        })
    }

    /// False for a comment, a repeated header and an empty row.
    #[inline]
    fn is_row(&self, record: &Record) -> bool {
        let is_header = || {
            self.header.as_ref().is_some_and(|header| {
                // A design may well be `0,1`.
                let may_repeat = self.has_header || header.cell(0).is_empty();
                header.place.line == record.place.line
                    || may_repeat && header.cells().eq(record.cells())
            })
        };
        match record.kind {
            Kind::Plain => record.width() > 0 && !record.is_markup() && !is_header(),
            Kind::Comment => false,
            Kind::Hashed => {
                let has_values = record.numbers() > 0 || record.cells().skip(1).all(is_missing);
                let is_error = is_error_value(record.cell(0));
                self.has_cells_of_row(record)
                    && has_values
                    && !is_header()
                    && (is_error || self.has_labels && record.len() > 1)
            }
        }
    }

    fn check(&self, record: &Record, block: usize) -> Result<(), Error> {
        let ((width, model), line) = (self.width, record.place.line);
        let holds_rows = |cell: &str| {
            let mut records = self
                .separator
                .split(cell.split_once('\n').map_or("", |cell| cell.1), Place::default());
            std::iter::from_fn(|| records.next().map(|r| r.len() >= width && r.numbers() > 0))
                .any(|is_row| is_row)
        };
        if record.has_line_break() && record.cells().any(holds_rows) {
            return Err(self.error_at(line, "a quote is not closed, and takes in the next rows"));
        } else if !self.has_cells_of_row(record) {
            let cells = counted(record.width(), "cell");
            let error = self
                .error_at(line, format!("it has {cells}, but {} has {width}", self.place(model)));
            return Err(if block > 1 && self.header.is_none() {
                error.with_help("--block N reads one block of rows")
            } else {
                error
            });
        }
        match self.gaps.iter().find(|&&at| self.header.is_none() && !record.cell(at).is_empty()) {
            Some(at) => Err(self
                .error_at(line, format!("its cell {} is in a column that is empty above", at + 1))),
            None => Ok(()),
        }
    }
}
