//! The picture of a comparison.

use rayon::prelude::*;

use super::yardstick::Yardstick;
use super::{Comparison, Standing};
use crate::output::chart::{Axis, Chart, Panel, Series};
use crate::run::Run;
use crate::support::{bounds, quartiles};

/// With more objectives, the hypervolumes of every moment of every run take too long.
const MOST_OBJECTIVES_FOLLOWED: usize = 5;

/// The curves begin once this share of the budget is spent.
const FIRST_SHARE: f64 = 0.02;

/// Values that differ by a greater factor get a logarithmic axis.
const WIDEST_LINEAR: f64 = 20.0;

impl Comparison<'_> {
    pub fn plot(&self) -> String {
        let objectives = self.front().objectives.len();
        let followed = self.yardstick.as_ref().filter(|_| objectives <= MOST_OBJECTIVES_FOLLOWED);
        let panels = [
            Some(
                self.boxes(Axis::linear("hypervolume"), Standing::hypervolume)
                    .title("more is better"),
            ),
            Some(self.boxes(self.lp_axis(), Standing::lp).title("less is better")),
            followed.map(|yardstick| self.progress(yardstick)),
            (objectives == 2).then(|| self.fronts()),
        ];
        let chart = Chart::new(&self.model.problem).subtitle(self.terms()).columns(2);
        panels.into_iter().flatten().fold(chart, Chart::panel).svg()
    }

    fn lp_axis(&self) -> Axis {
        let (low, high) = bounds(self.standings.iter().flat_map(Standing::lp)).unwrap_or_default();
        let is_wide = low > 0.0 && high > WIDEST_LINEAR * low;
        if is_wide { Axis::log("least Lp") } else { Axis::linear("least Lp") }
    }

    fn boxes<'a>(&'a self, y: Axis, measure: fn(&Standing<'a>) -> [f64; 3]) -> Panel {
        let names = self.standings.iter().map(|standing| standing.label);
        let boxes = self.standings.iter().zip(0..).map(|(standing, place)| {
            Series::boxes(standing.label, [(f64::from(place), measure(standing))])
        });
        boxes.fold(Panel::new(Axis::categories("", names), y), Panel::series)
    }

    /// The median hypervolume on the way, in a band between the quartiles.
    fn progress(&self, yardstick: &Yardstick) -> Panel {
        let first = FIRST_SHARE * f64::from(self.model.budget.unwrap_or_default());
        let series = self.standings.iter().flat_map(|standing| {
            let runs = || standing.scores.iter().map(|score| score.run);
            let longest = runs().max_by_key(|run| run.evaluations).unwrap_or(self.model);
            let moments = longest.history.par_iter().map(|stage| stage.0);
            let curve = moments.filter(|&spent| f64::from(spent) >= first).map(|spent| {
                let volume = |run| yardstick.hypervolume(front_after(run, spent));
                (f64::from(spent), quartiles(runs().filter_map(volume)))
            });
            let curve: Vec<_> = curve.collect();
            [
                Series::band(standing.label, curve.iter().map(|&(x, [q1, _, q3])| (x, q1, q3))),
                Series::line(standing.label, curve.iter().map(|&(x, [_, median, _])| (x, median))),
            ]
        });
        series
            .fold(Panel::new(Axis::log("evaluations"), Axis::linear("hypervolume")), Panel::series)
    }

    /// Each method's front of median hypervolume, with the best method's on top.
    fn fronts(&self) -> Panel {
        let mut axes = self.front().objective_columns().map(|column| column.heading());
        let [x, y] = [(); 2].map(|()| Axis::linear(axes.next().unwrap_or_default()));
        let series = self.standings.iter().rev().map(|standing| {
            let mut scores: Vec<_> = standing.scores.iter().collect();
            scores.sort_by(|a, b| a.hypervolume.total_cmp(&b.hypervolume));
            let points = scores[scores.len() / 2].run.front.feasible_objectives();
            Series::points(standing.label, points.iter().map(|point| (point[0], point[1])))
        });
        series.fold(Panel::new(x, y).title("the median run's front"), Panel::series)
    }
}

fn front_after(run: &Run, evaluations: u32) -> &[Vec<f64>] {
    run.history.iter().rfind(|stage| stage.0 <= evaluations).map_or(&[], |stage| &stage.1)
}
