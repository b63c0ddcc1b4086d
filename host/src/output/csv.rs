//! A front as comma-separated values, with every digit.

use crate::front::Front;
use crate::front::columns::Column;
use crate::support::cell::{header, text_cell};
use crate::support::exact;

/// A header, then a row a point: the variables, the objectives and the violation.
pub(crate) fn of_front(front: &Front) -> String {
    let mut columns = front.columns();
    columns.push(front.violation_column());
    let mut text = header(columns.iter().map(|column| column.name));
    for row in 0..front.points.len() {
        let cell = |column: &Column| match column.labels.word(column.values[row]) {
            Some(word) => text_cell(word).into_owned(),
            None => exact(column.values[row], front.precision),
        };
        let cells: Vec<_> = columns.iter().map(cell).collect();
        text += &cells.join(",");
        text.push('\n');
    }
    text
}
