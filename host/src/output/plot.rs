//! The picture of a front.

use super::chart::{Axis, Chart, Panel, Series};
use super::table;
use crate::front::columns::Column;
use crate::front::quality::Ranges;
use crate::front::{Front, Point};
use crate::run::Run;

/// More objectives than this are drawn as parallel coordinates, not in pairs.
const MOST_IN_PAIRS: usize = 5;

/// A single objective is drawn against this many variables at most.
const MOST_VARIABLES: usize = 6;

const BEST: &str = "best compromise";

/// The bars of an estimate reach this many standard deviations to each side.
pub(super) const DEVIATIONS_DRAWN: f64 = 2.0;
const BARS: &str = "± 2 standard deviations";

pub(crate) fn of_run(run: &Run) -> String {
    let front = &run.front;
    let chart = Chart::new(&run.problem).subtitle(table::cost(run));
    let objectives: Vec<Column> = front.objective_columns().collect();
    let picture = Picture { front, best: front.best_compromise() };
    match objectives.as_slice() {
        [objective] => picture.against_variables(chart, objective),
        few if few.len() <= MOST_IN_PAIRS => picture.pairs(chart, few),
        many => chart.panel(picture.parallel(many)),
    }
    .svg()
}

struct Picture<'a> {
    front: &'a Front,
    best: Option<usize>,
}

impl Picture<'_> {
    fn name(&self) -> &'static str {
        if self.front.is_feasible() { "front" } else { "infeasible: least violation" }
    }

    fn scatter(&self, x: &Column, y: &Column) -> Panel {
        let at = |index: usize| (x.values[index], y.values[index]);
        let words = x.labels.words();
        let across = if words.is_empty() {
            Axis::linear(x.heading())
        } else {
            Axis::categories(x.heading(), words)
        };
        let bars = (0..x.values.len()).flat_map(|index| {
            let reach =
                |column: &Column| column.uncertainties.get(index).map(|it| DEVIATIONS_DRAWN * it);
            let (left, up) = at(index);
            let level = reach(x).map(|reach| [(left - reach, up), (left + reach, up)]);
            level.into_iter().chain(reach(y).map(|reach| [(left, up - reach), (left, up + reach)]))
        });
        let panel = Panel::new(across, Axis::linear(y.heading()))
            .series(Series::points(self.name(), (0..x.values.len()).map(at)))
            .series(Series::ring(BEST, self.best.map(at)));
        bars.map(|ends| Series::thread(BARS, ends)).fold(panel, Panel::series)
    }

    fn against_variables(&self, chart: Chart, objective: &Column) -> Chart {
        let variables = self.front.columns().into_iter().take(self.front.variables.len());
        let panels = variables.take(MOST_VARIABLES).map(|x| self.scatter(&x, objective));
        panels.fold(chart, Chart::panel)
    }

    /// The lower triangle of the scatter matrix.
    fn pairs(&self, mut chart: Chart, objectives: &[Column]) -> Chart {
        let side = objectives.len().saturating_sub(1);
        for (row, y) in objectives.iter().skip(1).enumerate() {
            for (column, x) in objectives[..side].iter().enumerate() {
                chart = chart.panel((column <= row).then(|| self.scatter(x, y)));
            }
        }
        chart.columns(side)
    }

    fn parallel(&self, objectives: &[Column]) -> Panel {
        let points: Vec<&[f64]> = self.front.points.iter().map(Point::objectives).collect();
        let ranges = Ranges::of(&points, &self.front.directions());
        let path = |index: usize| (0..).map(f64::from).zip(ranges.normalized(points[index]));
        let panel = Panel::new(
            Axis::categories("", objectives.iter().map(Column::heading)),
            Axis::linear("0 is the best on the front, 1 the worst"),
        );
        let threads = (0..self.front.points.len()).map(|i| Series::thread(self.name(), path(i)));
        threads
            .chain(self.best.map(|best| Series::line(BEST, path(best))))
            .fold(panel, Panel::series)
    }
}
