//! A file as columns, before any of them has a role.

use std::fmt::Display;

use unicode_normalization::UnicodeNormalization;
use unifront_core::Objective;

use crate::front::columns::VIOLATION;
use crate::support::{Error, is_blank, suggest};

pub(crate) struct Sheet {
    pub file: String,
    pub columns: Vec<Column>,
    pub has_header: bool,
    /// Where each row is: its line, or in JSON its place in the list.
    pub lines: Vec<usize>,
    /// What `lines` counts.
    pub unit: &'static str,
    /// The objectives, if the file says which they are.
    pub stated: Vec<Role>,
    /// What the user should know about how the file was read.
    pub notes: Vec<String>,
}

/// A column that is an objective.
pub(super) type Role = (usize, Objective);

pub(crate) struct Column {
    pub name: String,
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Number(f64),
    Text(Box<str>),
}

impl Cell {
    pub(super) fn finite(&self) -> Option<f64> {
        match *self {
            Self::Number(number) if number.is_finite() => Some(number),
            _ => None,
        }
    }

    pub(super) fn text(&self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Text(text) => text.to_string(),
        }
    }
}

impl Sheet {
    pub(super) fn names(&self) -> impl Iterator<Item = &str> + Clone {
        self.columns.iter().map(|column| column.name.as_str())
    }

    /// The column with this name, or else with this number from 1.
    pub(super) fn find(&self, name: &str) -> Result<usize, Error> {
        find_name(name, self.names(), &format!("column of {}", self.file))
    }

    /// The columns that could be objectives.
    pub(super) fn number_columns(&self) -> Vec<usize> {
        let violations = places_of(VIOLATION, self.names());
        let has_numbers =
            |at: usize| self.columns[at].cells.iter().any(|cell| matches!(cell, Cell::Number(_)));
        (0..self.columns.len()).filter(|&at| has_numbers(at) && !violations.contains(&at)).collect()
    }

    pub(super) fn error_at(&self, row: usize, cause: impl Display) -> Error {
        Error::input(format!("{}, {} {}: {cause}", self.file, self.unit, self.lines[row]))
    }
}

/// The place of `name` among `names`: as it is, or but for case and spaces, or as a number from 1.
/// `what` says what the names are of.
pub(crate) fn find_name<'a>(
    name: &str,
    names: impl Iterator<Item = &'a str> + Clone,
    what: &str,
) -> Result<usize, Error> {
    let number = name.trim().parse().ok().filter(|n| (1..=names.clone().count()).contains(n));
    match (places_of(name, names.clone()).as_slice(), number) {
        (&[place], _) => Ok(place),
        ([], Some(number)) => Ok(number - 1),
        ([], None) => {
            Err(Error::input(format!("`{name}` is no {what}"))
                .with_help(suggest::hint(name, names)))
        }
        (&[first, second, ..], _) => Err(Error::input(format!(
            "`{name}` names more than one {what}"
        ))
        .with_help(format!("give its number, such as {} or {}", first + 1, second + 1))),
    }
}

/// Where `name` is among `names`; failing that, where it is but for case and spaces.
pub(crate) fn places_of<'a>(
    name: &str,
    names: impl Iterator<Item = &'a str> + Clone,
) -> Vec<usize> {
    let places = |is_match: &dyn Fn(&str) -> bool| -> Vec<usize> {
        names.clone().enumerate().filter(|(_, known)| is_match(known)).map(|(at, _)| at).collect()
    };
    let exact = places(&|known| known == name);
    if !exact.is_empty() {
        return exact;
    }
    let wanted = folded(name);
    places(&|known| folded(known) == wanted)
}

/// A name without its case, its spaces and its underscores.
pub(super) fn folded(name: &str) -> String {
    name.nfkc().filter(|&c| !is_blank(c) && c != '_').flat_map(char::to_lowercase).collect()
}

/// What a column without a name is called.
pub(super) fn default_name(index: usize) -> String {
    format!("f{}", index + 1)
}
