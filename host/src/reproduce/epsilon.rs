//! Section 5 of the paper on epsilon-efficient solutions.

use super::findings::{Row, Table};
use super::runs::mean;
use super::{Findings, Paper, Runs};
use crate::error::Error;
use crate::output::chart::{Axis, Chart, Panel, Series};
use crate::run::Options;

pub(super) const PAPER: Paper = Paper {
    name: "epsilon",
    citation: "Rahmo and Studniarski (the names are recalled), on epsilon-efficient solutions with \
        a probabilistic stopping rule",
    seeds: 5,
    experiments,
};

/// Each problem, with the paper's iterations and points.
const EXAMPLES: [(&str, f64, f64); 3] =
    [("sch", 5016.0, 65.0), ("fon", 10_878.0, 57.0), ("pol", 706.0, 75.0)];

fn experiments(runs: Runs) -> Result<Findings, Error> {
    let (mut rows, mut findings) = (Vec::new(), Findings::default());
    for (name, iterations, points) in EXAMPLES {
        let runs = runs.of(name, &Options::new().algorithm("epsilon"))?;
        let done = runs.iter().filter_map(|run| run.details["guarantee"]["iterations"].as_f64());
        let found = runs.iter().map(|run| run.front.points.len() as f64);
        rows.push(Row::new(name, "iterations", mean(done)).beside(iterations, 0.0));
        rows.push(
            Row::new(name, "points", mean(found)).beside(points, 0.0).unless("A point was missed."),
        );
        let front = runs[0].front.points.iter().map(|p| (p.objectives[0], p.objectives[1]));
        let panel = Panel::new(Axis::linear("f1"), Axis::linear("f2"));
        let chart = Chart::new(name).panel(panel.series(Series::points("epsilon", front)));
        findings.figures.push((format!("epsilon-{name}"), chart));
    }
    findings.tables.push(Table { title: "Examples 7 to 9: means of the runs".to_owned(), rows });
    Ok(findings)
}
