//! The point that was picked from a file.

use serde_json::{Map, Value};
use unifront_core::Deviation;

use super::table::{aligned, printable};
use super::{Format, csv, json};
use crate::front::Front;
use crate::front::decide::Verdict;
use crate::front::file::FrontFile;
use crate::support::{cell, readable};

pub(crate) struct Chosen<'a> {
    pub file: &'a FrontFile,
    /// Among the file's points.
    pub index: usize,
    pub rule: &'a str,
    pub verdict: Verdict,
}

impl Chosen<'_> {
    pub(crate) fn render(&self, format: Format) -> String {
        let front = self.file.front.with_points(&[self.index]);
        match format {
            Format::Table => self.table(&front),
            Format::Csv => self.csv(&front),
            Format::Json => json::text(&self.json(&front)),
        }
    }

    fn labels(&self) -> impl Iterator<Item = (&str, &str)> {
        self.file.labels.iter().map(|(name, cells)| (name.as_str(), cells[self.index].as_str()))
    }

    /// The measure's name, and what it divides by.
    fn measure(&self) -> (&'static str, &'static str) {
        match self.verdict.measure {
            Deviation::Relative => ("relative", "relative to the ideal"),
            _ => ("range", "shares of each objective's range"),
        }
    }

    fn table(&self, front: &Front) -> String {
        let point = &front.points[0];
        let mut rows = vec![["", "value", "ideal", "deviation"].map(str::to_owned).to_vec()];
        for (index, column) in front.objective_columns().enumerate() {
            let percent = format!("{:.1}%", 100.0 * self.verdict.deviations[index]);
            let [value, ideal] = [column.values[0], self.verdict.ideal[index]].map(readable);
            rows.push(vec![column.heading(), value, ideal, percent]);
        }
        rows.push(Vec::new());
        rows.extend(self.labels().map(|(name, text)| vec![name.to_owned(), text.to_owned()]));
        let values = front.variables.iter().zip(&point.values);
        rows.extend(values.map(|(name, &value)| vec![name.clone(), readable(value)]));
        if !point.is_feasible() {
            rows.push(vec![front.violation_column().heading(), readable(point.violation)]);
        }
        format!(
            "{}\n\nRow {} of {}, by the rule {}. Deviations are {}.\n",
            aligned(&rows, 1).trim_end(),
            self.file.rows[self.index],
            printable(&self.file.name),
            self.rule,
            self.measure().1,
        )
    }

    fn csv(&self, front: &Front) -> String {
        let lead = |text: &str| format!("{},", cell::text_cell(text));
        let (names, cells): (String, String) =
            self.labels().map(|(name, text)| (lead(name), lead(text))).unzip();
        let text = csv::of_front(front);
        let (header, row) = text.trim_end().rsplit_once('\n').unwrap_or_default();
        format!("{names}{header}\n{cells}{row}\n")
    }

    fn json(&self, front: &Front) -> Value {
        let named = |values: &[f64]| {
            json::named(front.objectives.iter().map(|(name, _)| name), values, front.precision)
                .into()
        };
        let mut object = json::of_point(front, &front.points[0]);
        let labels: Map<_, _> =
            self.labels().map(|(name, text)| (name.into(), text.into())).collect();
        object["labels"] = labels.into();
        object["row"] = self.file.rows[self.index].into();
        object["rule"] = self.rule.into();
        object["directions"] = json::directions(front);
        object["ideal"] = named(&self.verdict.ideal);
        object["deviation"] = self.measure().0.into();
        object["deviations"] = named(&self.verdict.deviations);
        object
    }
}
