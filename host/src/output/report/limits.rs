//! Each limit's readings over the trials.

use crate::output::chart::{Axis, Chart, Panel, Series};
use crate::problem::Relation;
use crate::run::{Limit, Run};
use crate::support::counted;

/// A section of the page, or nothing for a problem without constraints.
pub(super) fn html(run: &Run) -> String {
    let readings = &run.readings;
    let shown: Vec<_> = readings.limits.iter().filter(|limit| !limit.kept.is_empty()).collect();
    if shown.is_empty() {
        return String::new();
    }
    let panels = shown.iter().map(|limit| panel(run, limit));
    let chart = panels.fold(Chart::new("").columns(shown.len().min(2)), Chart::panel);
    let mut caption =
        "Only a safe limit holds for the trials; any other holds for the front.".to_owned();
    if readings.stride > 1 {
        caption += &format!(" Each dot is the worst of {} trials in a row.", readings.stride);
    }
    if !readings.failed.is_empty() {
        caption += " A trial that failed is drawn on the limit.";
    }
    let svg = chart.svg();
    format!("<section id=\"limits\"><h2>Limits</h2>{svg}<p class=\"hint\">{caption}</p></section>")
}

fn panel(run: &Run, limit: &Limit) -> Panel {
    let Limit { gauge, is_safe, beyond, kept, .. } = limit;
    let dots = |are_beyond: bool| {
        let chosen = kept.iter().filter(move |(_, told)| (gauge.excess(*told) > 0.0) == are_beyond);
        chosen.map(|&(number, told)| (f64::from(number), gauge.reading(told)))
    };
    let levels = match gauge.relation {
        Relation::EqualTo { tolerance } => vec![gauge.limit - tolerance, gauge.limit + tolerance],
        _ => vec![gauge.limit],
    };
    let line = |level| Series::line("limit", [(1.0, level), (f64::from(run.evaluations), level)]);
    let failed = run.readings.failed.iter().map(|&number| (f64::from(number), gauge.limit));
    let kind = if *is_safe { " (safe)" } else { "" };
    let label = if gauge.is_difference { "left side minus right" } else { "reading" };
    let panel = Panel::new(Axis::linear("trial"), Axis::linear(label))
        .title(format!("{}{kind}: {} beyond", gauge.name, counted(*beyond as usize, "trial")))
        .series(Series::points("within", dots(false)))
        .series(Series::points("beyond", dots(true)));
    levels.into_iter().map(line).fold(panel, Panel::series).series(Series::ring("failed", failed))
}
