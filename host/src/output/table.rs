//! Aligned text for people.

use unicode_width::UnicodeWidthStr;

use super::notes;
use crate::front::Front;
use crate::front::columns::Column;
use crate::run::Run;
use crate::support::counted;

/// The front, then what the run cost and what its method says.
pub(crate) fn of_run(run: &Run) -> String {
    let mut text = of_front(&run.front, run.front.best_compromise());
    for line in [format!("{}: {}", run.problem, cost(run))].iter().chain(&remarks(run)) {
        text += &format!("\n{}", printable(line));
    }
    format!("{}\ndigest {}\n", text.trim_start_matches('\n'), run.digest)
}

/// What a run found and spent, in one line.
pub(crate) fn cost(run: &Run) -> String {
    let failed = if run.failed > 0 { format!(" ({} failed)", run.failed) } else { String::new() };
    format!(
        "{} from {}{failed} by {}, seed {}, {}",
        counted(run.front.points.len(), "point"),
        counted(run.evaluations as usize, "evaluation"),
        run.algorithm,
        run.seed,
        run.front.precision,
    )
}

/// What else there is to know of a run, a sentence each.
pub(crate) fn remarks(run: &Run) -> Vec<String> {
    let front = &run.front;
    let mut lines = Vec::new();
    if run.dropped > 0 {
        let dropped = counted(run.dropped as usize, "non-dominated point");
        lines.push(format!("The front was full and let {dropped} go; {}.", run.more_room()));
    }
    if !front.points.is_empty() && !front.is_feasible() {
        lines.push("No feasible point was found: these violate the constraints least.".to_owned());
    }
    lines.extend(notes::of_run(run));
    lines
}

/// A row a point, with a remark after the best compromise and after each infeasible point.
pub(crate) fn of_front(front: &Front, best: Option<usize>) -> String {
    if front.points.is_empty() {
        return String::new();
    }
    let mut columns = front.columns();
    if front.points.iter().any(|point| !point.is_feasible()) {
        columns.push(front.violation_column());
    }
    let cells: Vec<_> = columns.iter().map(Column::texts).collect();
    let mut rows: Vec<Vec<String>> = vec![columns.iter().map(|column| column.heading()).collect()];
    for (index, point) in front.points.iter().enumerate() {
        let remark = if !point.is_feasible() {
            Some("<- infeasible")
        } else {
            (best == Some(index)).then_some("<- best compromise")
        };
        let numbers = cells.iter().map(|column| column[index].clone());
        rows.push(numbers.chain(remark.map(str::to_owned)).collect());
    }
    aligned(&rows, 0)
}

/// Rows of cells as lines. The first `text_columns` are set to the left, and the rest to the right.
pub(crate) fn aligned(rows: &[Vec<String>], text_columns: usize) -> String {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        for (width, cell) in widths.iter_mut().zip(row) {
            *width = printable(cell).width().max(*width);
        }
    }
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).enumerate().map(|(index, (cell, width))| {
            let cell = printable(cell);
            let padding = " ".repeat(width - cell.width());
            if index < text_columns { cell + &padding } else { padding + &cell }
        });
        cells.collect::<Vec<_>>().join("  ").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

/// Text without the characters that steer a terminal or that XML forbids.
pub(crate) fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), "\u{fffd}")
}
