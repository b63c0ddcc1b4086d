//! Reading a front from a file of ours or of another tool.

mod delimited;
mod json;
mod layout;
mod numbers;
mod recognize;
mod records;
mod roles;
mod sheet;

use std::path::Path;

pub(crate) use layout::Layout;
pub(crate) use sheet::{Cell, find_name, places_of};
use sheet::{Column, Role, Sheet};

use super::columns::VIOLATION;
use crate::front::{Front, Point};
use crate::support::{Error, Precision, counted, suggest, text};

/// The largest front file, in MiB.
const LARGEST_FILE: u64 = 512;

/// The most objectives of a front file.
const MOST_OBJECTIVES: usize = 100;

/// A front with what else its file held. The rows keep their order, and may be dominated.
pub(crate) struct FrontFile {
    pub name: String,
    pub front: Front,
    /// Each point's row, from 1 and without the header.
    pub rows: Vec<usize>,
    /// The columns that are not all numbers, by name.
    pub labels: Vec<(String, Vec<String>)>,
    /// What was assumed or left out, a sentence each.
    pub notes: Vec<String>,
    has_header: bool,
}

pub(crate) fn read_sheet(path: &Path) -> Result<Sheet, Error> {
    let (file, text) = (path.display().to_string(), text::read(path, LARGEST_FILE)?);
    if json::is_json(&text) {
        json::read(&file, &text)
    } else {
        delimited::read(&file, &text, None, None)
    }
}

impl Layout {
    /// Reads a file, or standard input for `-`.
    pub(crate) fn read(&self, path: &Path) -> Result<FrontFile, Error> {
        let mut sheet = self.sheet(path, self.block)?;
        let roles = self.roles(&mut sheet, path)?;
        FrontFile::of(sheet, &roles)
    }

    /// Reads a file that must have the objectives of `model`. A reference front is read whole.
    pub(crate) fn read_like(
        &self,
        path: &Path,
        model: &FrontFile,
        is_reference: bool,
    ) -> Result<FrontFile, Error> {
        let mut sheet = self.sheet(path, self.block.filter(|_| !is_reference))?;
        let objectives = &model.front.objectives;
        let holds_only_objectives = sheet.number_columns().len() == objectives.len();
        let roles =
            if model.has_header && sheet.has_header || holds_only_objectives && !sheet.has_header {
                roles::by_names(&sheet, objectives, 0)?
            } else if holds_only_objectives && sheet.stated.is_empty() && self.problem.is_none() {
                sheet.number_columns().into_iter().zip(model.front.directions()).collect()
            } else {
                self.roles(&mut sheet, path)?
            };
        let contradicts =
            roles.iter().any(|role| !sheet.stated.is_empty() && !sheet.stated.contains(role));
        let has_flags = self.problem.is_some() || self.minimize.len() + self.maximize.len() > 0;
        if !roles.iter().map(|role| role.1).eq(model.front.directions())
            || contradicts && !has_flags
        {
            return Err(Error::input(format!(
                "{} and {} differ in their objectives, or in which way they are better",
                model.name, sheet.file
            )));
        }
        FrontFile::of(sheet, &roles)
    }

    fn sheet(&self, path: &Path, block: Option<usize>) -> Result<Sheet, Error> {
        let is_piped = path == Path::new("-");
        let file = if is_piped { "standard input".to_owned() } else { path.display().to_string() };
        let text = if is_piped {
            text::read_from(std::io::stdin(), Path::new(&file), LARGEST_FILE)?
        } else {
            text::read(path, LARGEST_FILE)?
        };
        if json::is_json(&text) {
            json::read(&file, &text)
        } else {
            delimited::read(&file, &text, self.decimal, block)
        }
    }
}

impl FrontFile {
    fn of(mut sheet: Sheet, roles: &[Role]) -> Result<Self, Error> {
        if roles.len() > MOST_OBJECTIVES {
            let (file, count) = (&sheet.file, roles.len());
            return Err(Error::input(format!(
                "{file} has {count} objectives; the limit is {MOST_OBJECTIVES}"
            )));
        }
        let has_role = |column: usize| roles.iter().any(|role| role.0 == column);
        let violation = violation_column(&mut sheet)?.filter(|&column| !has_role(column));
        let has_failed =
            |row: usize| violation.is_some_and(|at| is_failure(&sheet, roles, at, row));
        let rows: Vec<usize> = (0..sheet.lines.len()).filter(|&row| !has_failed(row)).collect();
        let failed = sheet.lines.len() - rows.len();
        if rows.is_empty() {
            return Err(Error::input(format!("{} holds only failed evaluations", sheet.file)));
        }

        let others = sheet.columns.iter().enumerate();
        let others = others.filter(|&(at, _)| !has_role(at) && Some(at) != violation);
        let is_numeric =
            |column: &&Column| rows.iter().all(|&row| column.cells[row].finite().is_some());
        let (variables, labels): (Vec<&Column>, Vec<&Column>) =
            others.map(|(_, column)| column).partition(is_numeric);
        let point = |&row: &usize| {
            Ok(Point {
                values: variables.iter().filter_map(|column| column.cells[row].finite()).collect(),
                objectives: roles
                    .iter()
                    .map(|role| number(&sheet, role.0, row))
                    .collect::<Result<_, _>>()?,
                violation: violation.map_or(Ok(0.0), |at| number(&sheet, at, row))?.max(0.0),
            })
        };
        let front = Front {
            variables: variables.iter().map(|column| column.name.clone()).collect(),
            objectives: roles
                .iter()
                .map(|&(at, way)| (sheet.columns[at].name.clone(), way))
                .collect(),
            precision: Precision::F64,
            points: rows.iter().map(point).collect::<Result<_, Error>>()?,
        };
        let texts = |column: &Column| rows.iter().map(|&row| column.cells[row].text()).collect();
        let labels = labels.iter().map(|column| (column.name.clone(), texts(column))).collect();
        if failed > 0 {
            sheet.notes.push(format!("left out: {}", counted(failed, "failed evaluation")));
        }
        Ok(Self {
            notes: sheet.notes.iter().map(|note| format!("{}: {note}", sheet.file)).collect(),
            name: sheet.file,
            front,
            rows: rows.iter().map(|row| row + 1).collect(),
            labels,
            has_header: sheet.has_header,
        })
    }
}

fn violation_column(sheet: &mut Sheet) -> Result<Option<usize>, Error> {
    if !places_of(VIOLATION, sheet.names()).is_empty() {
        return sheet.find(VIOLATION).map(Some);
    }
    if let Some(name) = suggest::nearest(VIOLATION, sheet.names()) {
        let note = format!("`{name}` is not `{VIOLATION}`, so every row counts as feasible");
        sheet.notes.push(note);
    }
    Ok(None)
}

/// Whether a row records a failure: no violation that is a finite number, and no such objective.
fn is_failure(sheet: &Sheet, roles: &[Role], violation: usize, row: usize) -> bool {
    let is_void = |column: usize| match &sheet.columns[column].cells[row] {
        Cell::Number(number) => !number.is_finite(),
        Cell::Text(text) => text.is_empty(),
    };
    is_void(violation) && roles.iter().any(|role| is_void(role.0))
}

fn number(sheet: &Sheet, column: usize, row: usize) -> Result<f64, Error> {
    const MOST_SHOWN: usize = 40;
    let Column { name, cells } = &sheet.columns[column];
    cells[row].finite().ok_or_else(|| {
        let text: String = cells[row].text().chars().take(MOST_SHOWN).collect();
        let found = if text.is_empty() { "empty".to_owned() } else { format!("`{text}`") };
        sheet.error_at(row, format!("`{name}` is {found}, where a finite number is needed"))
    })
}
