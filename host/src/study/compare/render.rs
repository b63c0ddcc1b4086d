//! A comparison as text.

use serde_json::{Value, json};
use unifront_core::Deviation;

use super::{Comparison, Score, Standing};
use crate::output::table::{aligned, printable};
use crate::output::{Format, json};
use crate::run::Run;
use crate::support::{Precision, cell, counted, exact, readable};

/// The numbers of a row: each with its name in CSV, and its heading in a table.
const COLUMNS: [(&str, &str); 9] = [
    ("hypervolume_median", "hypervolume"),
    ("hypervolume_q1", "q1"),
    ("hypervolume_q3", "q3"),
    ("lp_median", "least Lp"),
    ("lp_q1", "q1"),
    ("lp_q3", "q3"),
    ("evaluations", "evaluations"),
    ("runs", "runs"),
    ("feasible_runs", "feasible"),
];

impl Standing<'_> {
    fn numbers(&self) -> [f64; COLUMNS.len()] {
        let ([v1, volume, v3], [l1, lp, l3]) = (self.hypervolume(), self.lp());
        let [runs, feasible] = [self.scores.len(), self.feasible_runs()].map(|count| count as f64);
        [volume, v1, v3, lp, l1, l3, self.evaluations(), runs, feasible]
    }

    fn as_json(&self) -> Value {
        let number = |value| json::number(value, Precision::F64);
        let spread = |[q1, median, q3]: [f64; 3]| json!({ "median": number(median), "q1": number(q1), "q3": number(q3) });
        let run = |score: &Score| {
            json!({
                "seed": score.run.seed,
                "evaluations": score.run.evaluations,
                "failed": score.run.failed,
                "beyond_safe_limits": score.run.readings.beyond,
                "digest": score.run.digest.to_string(),
                "hypervolume": number(score.hypervolume),
                "lp": number(score.lp),
            })
        };
        json!({
            "algorithm": self.label,
            "hypervolume": spread(self.hypervolume()),
            "lp": spread(self.lp()),
            "feasible_runs": self.feasible_runs(),
            "runs": self.scores.iter().map(run).collect::<Value>(),
        })
    }
}

impl Comparison<'_> {
    pub fn render(&self, format: Format) -> String {
        match format {
            Format::Table => self.as_table(),
            Format::Csv => self.as_csv(),
            Format::Json => json::text(&self.as_json()),
        }
    }

    /// What was run, in one line.
    pub(super) fn terms(&self) -> String {
        format!(
            "medians and quartiles of {}, at a budget of {}, in {}",
            counted(self.contest.seeds as usize, "seed"),
            counted(self.model.budget.unwrap_or_default() as usize, "evaluation"),
            self.front().precision,
        )
    }

    /// How the runs were measured, a sentence each.
    fn remarks(&self) -> Vec<String> {
        let Some(yardstick) = &self.yardstick else { return Vec::new() };
        let listed = |values: &[f64]| {
            let terms = self.front().objectives.iter().zip(values);
            let terms = terms.map(|((name, _), &value)| format!("{name} {}", readable(value)));
            terms.collect::<Vec<_>>().join(", ")
        };
        let units =
            if yardstick.is_normalized() { "scaled by their ranges" } else { "as they are" };
        let unit = if yardstick.deviation == Deviation::Relative { "relative" } else { "by range" };
        let mut lines = vec![
            format!(
                "Hypervolume (more is better): objectives {units}, up to {}.",
                listed(&yardstick.reference)
            ),
            format!("Lp (less is better): deviations, {unit}, from {}.", listed(&yardstick.ideal)),
        ];
        if self.standings.iter().any(|standing| standing.hypervolume()[1].is_nan()) {
            lines.push("The hypervolume would take too long; try a smaller --front-size.".into());
        }
        if self.model.readings.has_safe_limit() {
            let count = |standing: &Standing| {
                let sum = |of: fn(&Run) -> u32| {
                    standing.scores.iter().map(|it| u64::from(of(it.run))).sum::<u64>()
                };
                format!(
                    "{} {} of {}",
                    standing.label,
                    sum(Run::beyond_safe_limits),
                    sum(Run::evaluations)
                )
            };
            let counts: Vec<_> = self.standings.iter().map(count).collect();
            lines.push(format!("Trials beyond a safe limit: {}.", counts.join(", ")));
        }
        lines
    }

    fn as_table(&self) -> String {
        let header = ["method"].into_iter().chain(COLUMNS.map(|column| column.1));
        let mut rows = vec![header.map(str::to_owned).collect()];
        // Each number is rounded alone, since a poor method may be many powers of ten behind.
        let cell = |value: f64| if value.is_finite() { readable(value) } else { "-".to_owned() };
        for standing in &self.standings {
            let label = [standing.label.to_owned()].into_iter();
            rows.push(label.chain(standing.numbers().map(cell)).collect());
        }
        let lines = [format!("{}: {}", self.model.problem, self.terms())];
        let lines = lines.into_iter().chain(self.remarks()).map(|line| printable(&line) + "\n");
        aligned(&rows, 1) + "\n" + &lines.collect::<String>()
    }

    fn as_csv(&self) -> String {
        let cell = |v: f64| if v.is_finite() { exact(v, Precision::F64) } else { String::new() };
        let line = |standing: &Standing| {
            format!(
                "{},{}\n",
                cell::text_cell(standing.label),
                standing.numbers().map(cell).join(",")
            )
        };
        let header = cell::header(["algorithm"].into_iter().chain(COLUMNS.map(|column| column.0)));
        header + &self.standings.iter().map(line).collect::<String>()
    }

    fn as_json(&self) -> Value {
        let (front, yardstick) = (self.front(), self.yardstick.as_ref());
        let named =
            |values| json::named(front.objectives.iter().map(|o| &o.0), values, Precision::F64);
        let deviation = |way| if way == Deviation::Relative { "relative" } else { "range" };
        let mut object = json!({
            "problem": self.model.problem,
            "evaluations": self.model.budget,
            "seeds": self.contest.seeds,
            "precision": front.precision.to_string(),
            "directions": json::directions(front),
            "reference": yardstick.map(|yardstick| named(&yardstick.reference)),
            "normalized": yardstick.map(|yardstick| yardstick.is_normalized()),
            "ideal": yardstick.map(|yardstick| named(&yardstick.ideal)),
            "deviation": yardstick.map(|yardstick| deviation(yardstick.deviation)),
            "algorithms": self.standings.iter().map(Standing::as_json).collect::<Value>(),
        });
        if self.is_unfinished {
            object["unfinished"] = true.into();
        }
        object
    }
}
