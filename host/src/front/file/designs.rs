//! The points of a table whose objectives are known.

use super::names::places_of;
use super::numbers::{DecimalMark, is_number};
use super::summary::Summary;
use super::table::{Role, Row, Table};
use super::tally::{Tally, quoted};
use super::words::{is_error_value, is_failure, is_missing};
use crate::front::Front;
use crate::front::columns::VIOLATION;
use crate::front::points::Points;
use crate::support::{Error, Precision, suggest};

/// The most objectives of a front file.
const MOST_OBJECTIVES: usize = 100;

/// Points are thinned once they take this many bytes, and half as many as the file.
const THINNED_FROM: usize = 64 << 20;

/// The rows of a file that violate least, in their order. They may be dominated.
pub(crate) struct FrontFile {
    pub name: String,
    /// The objectives, without points.
    pub names: Front,
    /// In a very large file, only the non-dominated ones and the worst in each objective.
    pub points: Points,
    /// Each point's line.
    pub lines: Vec<u32>,
    pub violation: f64,
    /// How many rows have that violation, and how many a greater one.
    pub count: usize,
    pub worse: usize,
    /// What was assumed or left out, a sentence each.
    pub notes: Vec<String>,
    pub(super) has_header: bool,
    /// What a line is called.
    pub unit: &'static str,
}

/// A table with the parts that its columns play.
pub(crate) struct Designs {
    table: Table,
    roles: Vec<Role>,
    violation: Option<usize>,
    mark: DecimalMark,
}

/// One row, but for its objectives and its violation.
pub(crate) struct Design {
    /// From 1, without the header.
    pub row: usize,
    pub cells: Vec<Carried>,
}

/// A cell that is only carried along.
pub(crate) struct Carried {
    pub name: String,
    /// As it is written, but with a decimal point in a column of numbers.
    pub text: String,
    /// In a column of numbers.
    pub number: Option<f64>,
}

impl Designs {
    pub(super) fn new(mut table: Table, roles: Vec<Role>) -> Result<Self, Error> {
        if roles.len() > MOST_OBJECTIVES {
            let (file, count) = (&table.file, roles.len());
            return Err(Error::input(format!(
                "{file} has {count} objectives; the limit is {MOST_OBJECTIVES}"
            )));
        }
        let mut columns: Vec<usize> = roles.iter().map(|role| role.0).collect();
        let violation = violation_column(&mut table)?.filter(|column| !columns.contains(column));
        columns.extend(violation);
        Ok(Self { mark: table.mark(&columns)?, table, roles, violation })
    }

    /// Reads the points. Unless `keeps_all`, their memory stays small beside the file's.
    pub fn front(&self, keeps_all: bool) -> Result<FrontFile, Error> {
        let (table, width) = (&self.table, self.roles.len());
        let objectives =
            self.roles.iter().map(|&(at, way)| (table.names[at].clone(), way)).collect();
        let mut file = FrontFile {
            name: table.file.clone(),
            names: Front {
                variables: Vec::new(),
                labels: Vec::new(),
                objectives,
                precision: Precision::F64,
                points: Vec::new(),
            },
            points: Points::new(width),
            lines: Vec::new(),
            violation: f64::INFINITY,
            count: 0,
            worse: 0,
            notes: Vec::new(),
            has_header: table.has_header,
            unit: table.unit,
        };
        let (bytes, mut lines_left) = table.size();
        let step =
            if keeps_all { usize::MAX } else { THINNED_FROM.max(bytes / 2) / (8 * width + 4) };
        let columns: Vec<usize> =
            self.roles.iter().map(|role| role.0).chain(self.violation).collect();
        let (mut values, mut summary, mut room) = (vec![0.0; width + 1], Summary::new(width), 0);
        let [mut failed, mut errors, mut summaries] = <[Tally; 3]>::default();
        let notes = table.each_row(|row| {
            lines_left -= 1;
            for (value, &column) in values.iter_mut().zip(&columns) {
                let cell = row.cell(column);
                match self.mark.parse(cell) {
                    Some(number) if number.is_finite() => *value = number,
                    number => {
                        let what = || format!("`{}` is {}", table.names[column], quoted(cell));
                        let tally = match number {
                            _ if cell.starts_with('#') || is_error_value(cell) => &mut errors,
                            None if !is_missing(cell)
                                && !is_failure(cell)
                                && !table.has_failed(row) =>
                            {
                                return Err(self.refusal(row, cell, &what()));
                            }
                            _ => &mut failed,
                        };
                        tally.add(|| format!("{}: {}", table.place(row.line), what()));
                        return Ok(());
                    }
                }
            }
            let (objectives, violation) = (&values[..width], values[width].max(0.0));
            if table.has_failed(row) {
                failed.add(|| format!("{}: its `state` says so", table.place(row.line)));
            } else if !summary.admits(row, objectives) {
                summaries.add(|| {
                    format!("{}: {}", table.place(row.line), quoted(row.label().unwrap_or("")))
                });
            } else if violation > file.violation {
                file.worse += 1;
            } else {
                if violation < file.violation {
                    (file.worse, file.count, file.violation) =
                        (file.worse + file.count, 0, violation);
                    file.keep(&[]);
                }
                if room == 0 {
                    room = step.min(lines_left + 1);
                    file.make_room(room)?;
                }
                file.points.push(
                    objectives.iter().zip(&self.roles).map(|(&value, role)| role.1.orient(value)),
                );
                file.lines.push(row.line as u32);
                (file.count, room) = (file.count + 1, room - 1);
            }
            Ok(())
        })?;
        let own = [
            failed.note("left out", "failed evaluation"),
            errors.note("left out", "error value"),
            summaries.note("left out", "summary row"),
            summary.suspect.map(|line| {
                format!(
                    "warning: {} is read as a design, but may sum up the rows above it",
                    table.place(line)
                )
            }),
        ];
        let notes = notes.into_iter().chain(own.into_iter().flatten());
        file.notes = notes.map(|note| format!("{}: {note}", file.name)).collect();
        if file.count == 0 {
            let message = format!("{} holds only failed evaluations", file.name);
            return Err(Error::input(message).with_help(file.notes.join("\n")));
        }
        Ok(file)
    }

    fn refusal(&self, row: &Row, cell: &str, what: &str) -> Error {
        let error =
            self.table.error_at(row.line, format!("{what}, where a finite number is needed"));
        if is_number(cell) {
            error.with_help("its decimal mark is not that of the others")
        } else {
            error
        }
    }

    /// The other cells of the row on this line.
    pub fn design(&self, line: u32) -> Design {
        let has_role =
            |at: &usize| self.roles.iter().any(|role| role.0 == *at) || self.violation == Some(*at);
        let number =
            |row: &Row, at| self.mark.parse(row.cell(at)).filter(|number| number.is_finite());
        let is_point = |row: &Row| self.roles.iter().all(|role| number(row, role.0).is_some());
        let points: Vec<Row> = self.table.sample().filter(is_point).collect();
        let carried = |row: &Row, at: usize| {
            let number =
                number(row, at).filter(|_| points.iter().all(|row| number(row, at).is_some()));
            let is_plain = number.is_none() || row.cell(at).parse() == Ok(number.unwrap_or(0.0));
            let text = self.mark.plain(row.cell(at)).filter(|_| !is_plain);
            let text = text.unwrap_or_else(|| row.cell(at).replace('\r', "\n"));
            Carried { name: self.table.names[at].clone(), text, number }
        };
        let mut count = 0;
        let cells = self.table.search(|row| {
            count += 1;
            let others = (0..self.table.names.len()).filter(|at| !has_role(at));
            (row.line == line as usize).then(|| others.map(|at| carried(row, at)).collect())
        });
        Design { row: count, cells: cells.unwrap_or_default() }
    }
}

impl FrontFile {
    /// Keeps only the points at these indices.
    pub fn keep(&mut self, indices: &[u32]) {
        let mut is_kept = vec![false; self.lines.len()];
        indices.iter().for_each(|&index| is_kept[index as usize] = true);
        self.points.retain(&is_kept);
        let mut is_kept = is_kept.into_iter();
        self.lines.retain(|_| is_kept.next() == Some(true));
    }

    /// Thins the points so far, and takes the memory for `more`.
    fn make_room(&mut self, more: usize) -> Result<(), Error> {
        let mut kept = self.points.front(false);
        kept.extend(self.points.worst());
        self.keep(&kept);
        drop(kept);
        let reserved = self.points.reserve(more).and_then(|()| self.lines.try_reserve_exact(more));
        reserved.map_err(|_| {
            Error::failure(format!("there is not enough memory for the rows of {}", self.name))
        })
    }
}

fn violation_column(table: &mut Table) -> Result<Option<usize>, Error> {
    if !places_of(VIOLATION, table.names()).is_empty() {
        return table.find(VIOLATION).map(Some);
    }
    if let Some(name) = suggest::nearest(VIOLATION, table.names()) {
        let note = format!("`{name}` is not `{VIOLATION}`, so every row counts as feasible");
        table.notes.push(note);
    }
    Ok(None)
}
