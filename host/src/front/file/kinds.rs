//! Which columns hold measures, and which only number the rows.

use std::collections::HashSet;

use super::names::places_of;
use super::numbers::is_number;
use super::table::Table;
use super::words::{is_failure, is_index_name, is_missing};
use crate::front::columns::VIOLATION;

/// How Optuna's names start for what is no objective.
const TRIAL_PARTS: [&str; 5] = ["params", "user_attrs", "system_attrs", "datetime", "duration"];

impl Table {
    /// The columns that could be objectives.
    pub(super) fn number_columns(&self) -> Vec<usize> {
        let violations = places_of(VIOLATION, self.names());
        let is_trial_part = |at: usize| {
            self.is_study() && TRIAL_PARTS.iter().any(|part| self.names[at].starts_with(part))
        };
        let is_measure =
            |at: &usize| !violations.contains(at) && !is_trial_part(*at) && !self.is_index(*at);
        (0..self.names.len()).filter(is_measure).filter(|&at| self.has_numbers(at)).collect()
    }

    fn has_numbers(&self, column: usize) -> bool {
        let cells = || self.sample().map(|row| row.cell(column));
        // Labels may be whole numbers in part, as `007` and `A12` are.
        let is_word = |cell: &&str| !is_number(cell) && !is_missing(cell) && !is_failure(cell);
        let is_label = |cell: &str| cell.bytes().all(|byte| byte.is_ascii_digit());
        let numbers = || cells().filter(|cell| is_number(cell) && !is_missing(cell));
        numbers().any(|cell| !is_label(cell))
            || numbers().count() > cells().filter(is_word).count()
            || cells().all(|cell| is_missing(cell) || is_failure(cell))
                && self.search(|row| is_number(row.cell(column)).then_some(())).is_some()
    }

    /// Whether a column is a data frame's index, R's row names or a running number.
    pub(crate) fn is_index(&self, column: usize) -> bool {
        let (name, mut seen) = (&self.names[column], HashSet::new());
        let is_unnamed = |at: usize| {
            self.names[at] == format!("column {}", at + 1)
                || self.names[at].starts_with("Unnamed: ")
        };
        if (0..=column).all(is_unnamed) && column + 1 < self.names.len() {
            return true;
        } else if is_index_name(name) {
            let is_counter =
                |cell: &str| cell.trim_end_matches(".0").parse::<u64>().is_ok() || !is_number(cell);
            let is_unique = self.sample().all(|row| seen.insert(row.cell(column)));
            return self.sample().all(|row| is_counter(row.cell(column)))
                && (is_unique || name != "number");
        }
        // Without a name it must stand out: as the one in quotes, or as whole numbers beside reals.
        let is_real = |at: usize| self.sample().any(|row| row.cell(at).contains(['.', ',']));
        let is_quoted = self.sample().all(|row| row.starts_with_quote());
        let is_nameless = name == "f1" && !self.has_header;
        let is_long = self.sample().count() >= 3 && self.names.len() >= 3;
        self.counts_rows(column)
            && (0..column).all(is_unnamed)
            && self.names.len() > 1
            && (is_nameless && is_quoted
                || (is_nameless || name == "X") && is_long && (1..self.names.len()).any(is_real))
    }

    /// Whether a column counts up in ones from 0 or 1.
    pub(super) fn counts_rows(&self, column: usize) -> bool {
        let counts =
            |from: u64| self.sample().zip(from..).all(|(row, n)| row.cell(column).parse() == Ok(n));
        self.sample().count() > 1 && (counts(0) || counts(1))
    }
}
