//! A front as comma-separated values, with every digit.

use crate::front::Front;
use crate::support::cell::header;

/// A header, then a row a point: the variables, the objectives and the violation.
pub(crate) fn of_front(front: &Front) -> String {
    let mut columns = front.columns();
    columns.push(front.violation_column());
    let mut text = header(columns.iter().map(|column| column.name));
    for row in 0..front.points.len() {
        let cells: Vec<_> = columns.iter().map(|it| it.cell(row, front.precision)).collect();
        text += &cells.join(",");
        text.push('\n');
    }
    text
}
