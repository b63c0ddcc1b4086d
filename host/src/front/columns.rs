//! A front as named columns, in the order that every table of it has.

use unifront_core::Objective;

use crate::front::Front;
use crate::problem::Labels;
use crate::support::cell::text_cell;
use crate::support::{Precision, exact, readable_column};

const NUMBERS: &Labels = &Labels::Numbers;

/// The name of the last column.
pub(crate) const VIOLATION: &str = "violation";

pub(crate) struct Column<'a> {
    pub name: &'a str,
    /// Set for an objective.
    pub direction: Option<Objective>,
    pub values: Vec<f64>,
    pub labels: &'a Labels,
    /// The standard deviation of each value, where they are estimates.
    pub uncertainties: Vec<f64>,
}

impl Front {
    /// The variables, then the objectives. An objective that reports a variable shares its column.
    pub(crate) fn columns(&self) -> Vec<Column<'_>> {
        let variables = self.variables.iter().enumerate().map(|(index, name)| Column {
            name,
            direction: None,
            values: self.points.iter().map(|point| point.values[index]).collect(),
            labels: self.labels.get(index).unwrap_or(NUMBERS),
            uncertainties: Vec::new(),
        });
        let mut columns: Vec<Column> = variables.collect();
        for objective in self.objective_columns() {
            let is_same = |column: &&mut Column| {
                column.name == objective.name && column.values == objective.values
            };
            match columns.iter_mut().find(is_same) {
                Some(variable) => variable.direction = objective.direction,
                None => columns.push(objective),
            }
        }
        columns
    }

    pub(crate) fn objective_columns(&self) -> impl Iterator<Item = Column<'_>> {
        self.objectives.iter().enumerate().map(|(index, (name, direction))| Column {
            name,
            direction: Some(*direction),
            values: self.points.iter().map(|point| point.objectives[index]).collect(),
            labels: NUMBERS,
            uncertainties: self
                .points
                .iter()
                .filter_map(|it| it.uncertainty.get(index).copied())
                .collect(),
        })
    }

    pub(crate) fn violation_column(&self) -> Column<'static> {
        let values = self.points.iter().map(|point| point.violation).collect();
        Column {
            name: VIOLATION,
            direction: None,
            values,
            labels: NUMBERS,
            uncertainties: Vec::new(),
        }
    }
}

impl Column<'_> {
    /// The values for people: words as they were written, and numbers rounded alike.
    pub(crate) fn texts(&self) -> Vec<String> {
        let words = self.values.iter().map(|&value| self.labels.word(value).map(str::to_owned));
        words.collect::<Option<_>>().unwrap_or_else(|| readable_column(&self.values))
    }

    /// A value as a cell of CSV: a word as it was written, or a number with every digit.
    pub(crate) fn cell(&self, row: usize, precision: Precision) -> String {
        let value = self.values[row];
        self.labels.word(value).map_or_else(|| exact(value, precision), |it| text_cell(it).into())
    }

    /// The name, with an objective's direction.
    pub(crate) fn heading(&self) -> String {
        match self.direction {
            None => self.name.to_owned(),
            Some(Objective::Minimize) => format!("{} (min)", self.name),
            Some(Objective::Maximize) => format!("{} (max)", self.name),
        }
    }
}
