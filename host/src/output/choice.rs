//! The point that was picked from a file.

use serde_json::{Map, Value};
use unifront_core::Deviation;

use super::table::{aligned, printable};
use super::{Format, csv, json};
use crate::front::decide::Verdict;
use crate::front::file::{Carried, Design, FrontFile};
use crate::front::{Front, Point, oriented};
use crate::support::{cell, readable};

pub(crate) struct Chosen<'a> {
    pub file: &'a FrontFile,
    pub design: Design,
    pub rule: &'a str,
    pub verdict: Verdict,
}

impl Chosen<'_> {
    pub(crate) fn render(&self, format: Format) -> String {
        let (file, index) = (self.file, self.verdict.index as u32);
        let objectives = oriented(file.points.get(index), &file.names.directions());
        let point = Point {
            values: Vec::new(),
            objectives,
            violation: file.violation,
            uncertainty: Vec::new(),
        };
        let front = Front { points: vec![point], ..file.names.clone() };
        match format {
            Format::Table => self.table(&front),
            Format::Csv => self.csv(&front),
            Format::Json => json::text(&self.json(&front)),
        }
    }

    /// The columns of text, then those of numbers.
    fn carried(&self) -> impl Iterator<Item = &Carried> {
        let of_kind = |is_number| {
            self.design.cells.iter().filter(move |cell| cell.number.is_some() == is_number)
        };
        of_kind(false).chain(of_kind(true))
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
        rows.extend(self.carried().map(|cell| vec![cell.name.clone(), cell.text.clone()]));
        if !point.is_feasible() {
            rows.push(vec![front.violation_column().heading(), readable(point.violation)]);
        }
        format!(
            "{}\n\nRow {} of {}, by the rule {}. Deviations are {}.\n",
            aligned(&rows, 1).trim_end(),
            self.design.row,
            printable(&self.file.name),
            self.rule,
            self.measure().1,
        )
    }

    fn csv(&self, front: &Front) -> String {
        let lead = |text: &str| format!("{},", cell::text_cell(text));
        let (names, cells): (String, String) = self
            .carried()
            .map(|cell| {
                // A negative number is no formula.
                (
                    lead(&cell.name),
                    if cell.text.parse::<f64>().is_ok() {
                        format!("{},", cell.text)
                    } else {
                        lead(&cell.text)
                    },
                )
            })
            .unzip();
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
        let mut labels = Map::new();
        for cell in self.carried() {
            let number = cell.number.filter(|&number| !is_code(&cell.text, number));
            let number = number.map(|number| json::number(number, front.precision));
            let is_as_written =
                |number: &Value| [number.to_string(), format!("{number}.0")].contains(&cell.text);
            if !number.as_ref().is_some_and(is_as_written) {
                labels.insert(cell.name.clone(), cell.text.as_str().into());
            }
            if let Some(number) = number {
                object["variables"][&cell.name] = number;
            }
        }
        object["labels"] = labels.into();
        object["row"] = self.design.row.into();
        object["rule"] = self.rule.into();
        object["directions"] = json::directions(front);
        object["ideal"] = named(&self.verdict.ideal);
        object["deviation"] = self.measure().0.into();
        object["deviations"] = named(&self.verdict.deviations);
        object
    }
}

/// Whether digits name something that a number would lose, as `007` or a long serial number.
fn is_code(text: &str, number: f64) -> bool {
    let is_long = number >= (1u64 << f64::MANTISSA_DIGITS) as f64;
    text.bytes().all(|byte| byte.is_ascii_digit())
        && (is_long || text.len() > 1 && text.starts_with('0'))
}
