//! Rows that sum up those above them, which are no designs.

use super::table::Row;
use super::words::is_statistic;

/// A sum or a mean may have been rounded by this share.
const ROUNDING: f64 = 0.005;

/// The sum, the least and the greatest of each objective so far.
pub(super) struct Summary {
    columns: Vec<[f64; 3]>,
    rows: usize,
    /// Whether a design had a statistic's name, so that such names mean nothing.
    has_namesake: bool,
    follows_summary: bool,
    /// The line of the latest row, if it may be a summary that was kept.
    pub suspect: Option<usize>,
}

impl Summary {
    pub fn new(objectives: usize) -> Self {
        let columns = vec![[0.0, f64::INFINITY, f64::NEG_INFINITY]; objectives];
        Self { columns, rows: 0, has_namesake: false, follows_summary: false, suspect: None }
    }

    /// Takes in the next row, unless both its label and its numbers show it to be a summary. The
    /// label is not enough, since a design's pooling may be `mean` or `max`.
    #[inline]
    pub fn admits(&mut self, row: &Row, values: &[f64]) -> bool {
        let all = |test: &dyn Fn(f64, [f64; 3]) -> bool| {
            self.rows >= 2
                && values.iter().zip(&self.columns).all(|(&value, &column)| test(value, column))
        };
        let is_near = |a: f64, b: f64, share: f64| (a - b).abs() <= share * b.abs();
        let is_sum = |share| all(&|value, [sum, ..]| sum != 0.0 && is_near(value, sum, share));
        let is_labelled = !self.has_namesake && row.label().is_some_and(is_statistic);
        let is_summary = is_labelled
            && (self.follows_summary
                || is_sum(ROUNDING)
                || all(&|value, [sum, ..]| is_near(value, sum / self.rows as f64, ROUNDING))
                || all(&|value, [_, least, greatest]| value == least || value == greatest));
        self.suspect = (!is_summary && (is_labelled || is_sum(1e-6))).then_some(row.line);
        self.has_namesake |= is_labelled
            && !is_summary
            && row.label().is_some_and(|label| label.starts_with(char::is_lowercase));
        self.follows_summary = is_summary;
        if !is_summary {
            self.rows += 1;
            for ([sum, least, greatest], &value) in self.columns.iter_mut().zip(values) {
                (*sum, *least, *greatest) = (*sum + value, least.min(value), greatest.max(value));
            }
        }
        !is_summary
    }
}
