//! How the front improved as evaluations were spent.

use unifront_core::{Objective, indicators};

use crate::front::quality::{self, Ranges, UNIT_REFERENCE};
use crate::output::chart::{Axis, Chart, Panel, Series};
use crate::run::Run;

/// Each moment costs a hypervolume, so only fronts this many times below its limit take one.
const SIZE_MARGIN: f64 = 1.5;

/// The most points of the final front that a distance is measured to.
const MOST_TARGETS: usize = 200;

/// A chart and its caption, or why there is none.
pub(super) fn html(run: &Run) -> String {
    let last = run.front.feasible_objectives();
    if last.is_empty() || run.history.is_empty() {
        let cause =
            if last.is_empty() { "No point was feasible" } else { "No history was recorded" };
        return format!("<p class=\"hint\">{cause}, so there is nothing to show.</p>");
    }
    let ranges = Ranges::of(&last, &run.front.directions());
    let scaled =
        |points: &[Vec<f64>]| points.iter().map(|p| ranges.normalized(p)).collect::<Vec<_>>();
    let objectives = run.front.objectives.len();
    let (directions, reference) =
        (vec![Objective::Minimize; objectives], vec![UNIT_REFERENCE; objectives]);
    let largest = run.history.iter().map(|(_, points)| points.len()).fold(last.len(), usize::max);

    if objectives == 1 {
        let name = run.front.objective_columns().map(|column| column.heading()).collect::<String>();
        chart(run, &name, "The best feasible value so far.", |points| Some(points[0][0]))
    } else if quality::is_affordable((largest as f64 * SIZE_MARGIN) as usize, objectives) {
        let volume = |points: &[Vec<f64>]| {
            quality::hypervolume(&scaled(points), &directions, &reference).ok()
        };
        let whole = volume(&last);
        let caption = "The hypervolume of the front so far, as a share of the final one. \
            A curve that still rises at its end says that more evaluations would help.";
        chart(run, "hypervolume, % of final", caption, |points| {
            Some(100.0 * volume(points)? / whole?)
        })
    } else {
        let targets = scaled(&last);
        let targets = targets.iter().step_by(last.len().div_ceil(MOST_TARGETS));
        let caption = "The mean distance (IGD+) to the final front, with each objective scaled by its range. \
            An exact hypervolume would take too long for this front.";
        chart(run, "distance to the final front", caption, |points| {
            indicators::igd_plus(&scaled(points), &directions, targets.clone()).ok()
        })
    }
}

fn chart(
    run: &Run,
    label: &str,
    caption: &str,
    measure: impl Fn(&[Vec<f64>]) -> Option<f64>,
) -> String {
    let moments = run.history.iter().filter(|(_, points)| !points.is_empty());
    let curve = moments.filter_map(|(spent, points)| Some((f64::from(*spent), measure(points)?)));
    let panel = Panel::new(Axis::linear("evaluations"), Axis::linear(label))
        .series(Series::line("", curve));
    format!("{}<p class=\"hint\">{caption}</p>", Chart::new("").panel(panel).svg())
}
