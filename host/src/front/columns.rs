//! A front as named columns, in the order that every table of it has.

use unifront_core::Objective;

use crate::front::Front;

/// The name of the last column.
pub(crate) const VIOLATION: &str = "violation";

pub(crate) struct Column<'a> {
    pub name: &'a str,
    /// Set for an objective.
    pub direction: Option<Objective>,
    pub values: Vec<f64>,
}

impl Front {
    /// The variables, then the objectives. An objective that reports a variable shares its column.
    pub(crate) fn columns(&self) -> Vec<Column<'_>> {
        let variables = self.variables.iter().enumerate().map(|(index, name)| Column {
            name,
            direction: None,
            values: self.points.iter().map(|point| point.values[index]).collect(),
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
        })
    }

    pub(crate) fn violation_column(&self) -> Column<'static> {
        let values = self.points.iter().map(|point| point.violation).collect();
        Column { name: VIOLATION, direction: None, values }
    }
}

impl Column<'_> {
    /// The name, with an objective's direction.
    pub(crate) fn heading(&self) -> String {
        match self.direction {
            None => self.name.to_owned(),
            Some(Objective::Minimize) => format!("{} (min)", self.name),
            Some(Objective::Maximize) => format!("{} (max)", self.name),
        }
    }
}
