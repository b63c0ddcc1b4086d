//! Section 4 of Zhang, Bourcerie and Ferrier.

use std::f64::consts::FRAC_PI_2;

use super::findings::{Findings, Paper, Row, Table};
use super::picture::{Pair, curve, pairs, panel};
use super::runs::{RANDOM, Runs};
use super::truth::TrueFront;
use crate::output::chart::{Chart, Series};
use crate::run::{Options, Run};
use crate::support::{Error, bounds, mean, median};

pub(super) const PAPER: Paper = Paper {
    name: "udep",
    citation: "Zhang, Bourcerie and Ferrier, Evolutionary Programming Based on Uniform Design with \
        Application to Multiobjective Optimization",
    seeds: 11,
    experiments,
};

const TITLE: &str = "Problems 1 to 6 with the paper's parameters and a front of 100. The paper \
    shows only pictures, so ours are held against the true fronts, beside as many random points.";
const SCALED: &str = "Each objective is scaled to the true front's range. IGD shows how evenly 100 \
    points cover it, and the distance is how far from it the middle one of them lies.";
const ONE_POINT: &str = "As printed, this problem's front is one point. These are the medians of \
    the results' distances from it, as shares of the box's side. A far result ties with it in one \
    objective, so only an exact hit would dominate that result.";

enum Truth {
    /// The objectives along the front, from 0 to 1.
    Curve(fn(f64) -> Pair),
    Point {
        values: Pair,
        sides: Pair,
        objectives: Pair,
    },
}

const PROBLEMS: [(&str, Truth); 8] = [
    ("udep1", Truth::Curve(|t| arc(t).map(|x| 2.0 - 2.0 * x))),
    ("udep2", Truth::Curve(|t| [2.0 * t - (1.0 - t).powi(3), -t])),
    ("udep3", Truth::Curve(|t| [2.0 * t - 1.0, (2.0 * t - 1.0).powi(3) - 3.0 * (2.0 * t - 1.0)])),
    ("udep4", Truth::Curve(|t| [-10.0 * t, 10.0 * t])),
    ("udep5", Truth::Point { values: [40.0, 0.0], sides: [50.0, 25.0], objectives: [200.0, 80.0] }),
    ("udep5-max", Truth::Curve(|t| [245.0 + 5.0 * t, 200.0 - 100.0 * t])),
    ("udep6", Truth::Point { values: [0.0; 2], sides: [1.0; 2], objectives: [0.0; 2] }),
    ("udep6-max", Truth::Curve(arc)),
];

fn arc(share: f64) -> Pair {
    (share * FRAC_PI_2).sin_cos().into()
}

fn experiments(runs: Runs) -> Result<Findings, Error> {
    let (mut rows, mut chart) = (Vec::new(), Chart::new("UDEP on the paper's problems, seed 0"));
    for (name, truth) in PROBLEMS {
        let udep = runs.of(name, &Options::new().algorithm("udep"))?;
        let evaluations = mean(udep.iter().map(|run| run.evaluations.into())).round();
        let random =
            runs.of(name, &Options::new().algorithm(RANDOM).evaluations(evaluations as u32))?;
        for (subject, runs) in [(name.to_owned(), &udep), (format!("{name}, random"), &random)] {
            rows.extend(truth.rows(&subject, runs)?);
        }
        rows.push(Row::new(name, "evaluations, mean", evaluations));
        chart = chart.panel(match truth {
            Truth::Curve(at) => panel(&udep[0], &curve(at)),
            Truth::Point { objectives, .. } => {
                panel(&udep[0], &[]).series(Series::ring("true point", [objectives.into()]))
            }
        });
    }
    let tables = vec![Table { title: TITLE.to_owned(), rows }];
    Ok(Findings { tables, figures: vec![(PAPER.name.to_owned(), chart)] })
}

impl Truth {
    /// How near some runs come.
    fn rows(&self, subject: &str, runs: &[Run]) -> Result<[Row; 2], Error> {
        let row = |quantity, values: Vec<f64>| Row::new(subject, quantity, median(values));
        Ok(match *self {
            Self::Curve(at) => {
                let truth = TrueFront::new(&curve(at), &runs[0].front.directions());
                let igd =
                    runs.iter().map(|run| truth.igd(&pairs(run))).collect::<Result<_, _>>()?;
                let gaps = runs.iter().map(|run| truth.distance(&pairs(run))).collect();
                [row("IGD, median", igd), row("distance, median", gaps)].map(|it| it.noting(SCALED))
            }
            Self::Point { values, sides, .. } => {
                let (nearest, farthest) =
                    runs.iter().filter_map(|it| misses(it, values, sides)).unzip();
                [row("nearest result", nearest), row("farthest result", farthest)]
                    .map(|it| it.noting(ONE_POINT))
            }
        })
    }
}

/// The least and the greatest distance of the front from `target`, with the box as a unit square.
fn misses(run: &Run, target: Pair, sides: Pair) -> Option<(f64, f64)> {
    let distances = run.front.points.iter().map(|point| {
        let [x, y] = [0, 1].map(|axis| (point.values[axis] - target[axis]) / sides[axis]);
        x.hypot(y)
    });
    bounds(distances)
}
