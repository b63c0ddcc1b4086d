//! Tables 2 to 5 of Coello and Christiansen.

mod published;

use rayon::prelude::*;
use unifront_core::internal::deviation::lp;

use self::published::{COMPROMISES, Compromise, Example, I_BEAM, MACHINING};
use super::findings::{Findings, Paper, Row, Table};
use super::runs::{Runs, follow, load};
use crate::output::chart::{Axis, Chart, Panel, Series};
use crate::problem::Problem;
use crate::run::Options;
use crate::study::ideal::{self, PayOff};
use crate::support::{Error, median};

pub(super) const PAPER: Paper = Paper {
    name: "moses",
    citation: "Coello and Christiansen, on two min-max methods and the MOSES toolbox",
    seeds: 11,
    experiments,
};

/// Figures agree if they differ by no more than this share.
const NEAR: f64 = 0.005;

const SAMPLED: &str = "The paper has one sample of 100 random points, and samples scatter widely.";
const LOCAL: &str = "The paper does not describe Osyczka's local search, so ours is another, and \
    its best design on the way counts. The paper's I-beam designs all lie near (75, 45, 2, 2), and \
    its machining designs are out of bounds.";
const BETTER: &str = "Ours is better. The paper has one run, and states neither its rates nor how \
    the rivals treat constraints; we count the best design of any generation.";
const SHORT: &str = "The paper's run stopped short of the optimum, which ours is nearer to.";
const WORSE: &str = "Ours is worse. The paper has one run with rates that it does not state, and \
    ours is a median with one setting for all problems.";
const MISPRINTED: &str = "Table 5's column does not follow equation 19: no design has an Lp below \
    1.6148. It is recomputed here from the row's variables.";

fn experiments(runs: Runs) -> Result<Findings, Error> {
    let mut findings = Findings::default();
    for example in [I_BEAM, MACHINING] {
        let trial = Trial { problem: load(example.problem)?, example, runs };
        let rows = COMPROMISES.par_iter().map(|row| trial.compromise(row));
        let rows: Vec<Vec<Row>> = rows.collect::<Result<_, _>>()?;
        let Example { problem, table, .. } = trial.example;
        findings.figures.push((format!("moses-{problem}"), chart(problem, &rows)));
        findings.tables.push(trial.ideal_vectors()?);
        findings.tables.push(Table {
            title: format!(
                "Table {}, {problem}: the least Lp of a run's feasible designs, from the paper's \
                 ideal vector and with weights of 1. Medians of the runs, which agree within 0.5%.",
                table + 1
            ),
            rows: rows.into_iter().flatten().collect(),
        });
    }
    Ok(findings)
}

struct Trial {
    example: Example,
    problem: Problem,
    runs: Runs,
}

impl Trial {
    fn ideal_vectors(&self) -> Result<Table, Error> {
        let genetic = |code| ideal::options(&self.problem, Options::new().set("encoding", code));
        let sample = Options::new().algorithm("monte-carlo2");
        let local = self.options("osyczka").set("scalarization", "minmax");
        let searches = [
            ("monte-carlo", sample, SAMPLED),
            ("osyczka", local, LOCAL),
            ("ideal, binary", genetic("binary")?, SHORT),
            ("ideal, digits", genetic("digits")?, SHORT),
        ];
        let mut rows = Vec::new();
        for ((subject, options, reason), paper) in searches.into_iter().zip(self.example.ideals) {
            let runs = self.runs.of(self.example.problem, &options)?;
            let found: Vec<_> = runs.iter().filter_map(|run| PayOff::of(run).ideal()).collect();
            for (index, objective) in self.problem.objectives.iter().enumerate() {
                let (ours, paper) = (median(found.iter().map(|ideal| ideal[index])), paper[index]);
                let is_worse = objective.direction.orient(ours - paper) > 0.0;
                let reason = if reason == SHORT && is_worse { WORSE } else { reason };
                rows.push(
                    Row::new(subject, &objective.name, ours).beside(paper, NEAR).unless(reason),
                );
            }
        }
        let Example { table, problem, .. } = self.example;
        Ok(Table {
            title: format!(
                "Table {table}, {problem}: ideal vectors. Medians of the runs, which agree within 0.5%."
            ),
            rows,
        })
    }

    /// The front is not read, and a small one is quick.
    fn options(&self, method: &str) -> Options {
        Options::new().algorithm(method).front_size(self.example.ideal.len() + 2)
    }

    /// The rows of one method; the last has our run.
    fn compromise(&self, row: &Compromise) -> Result<Vec<Row>, Error> {
        let &(method, variant, mut paper, printed, design) = row;
        let options = self.options(method);
        let (options, reason) = match (method, variant) {
            (_, "") => (options, Some(SAMPLED)),
            ("osyczka", "minmax" | "global-criterion") => {
                (options.set("scalarization", variant), Some(LOCAL))
            }
            ("osyczka", _) => {
                (options.set("scalarization", variant).set("directions", 1), Some(LOCAL))
            }
            ("minmax1", _) => {
                let ideal: Vec<_> = self.example.ideal.iter().map(f64::to_string).collect();
                let aimed = options
                    .set("ideal", ideal.join(","))
                    .set("directions", self.example.directions);
                (aimed.set("encoding", variant), None)
            }
            _ => (options.set("encoding", variant), None),
        };
        let subject = format!("{method} {variant}").trim_end().to_owned();
        let mut rows = Vec::new();
        if self.example.problem == MACHINING.problem {
            let (mut objectives, mut limits) = ([0.0; 4], [0.0; 3]);
            self.problem.program()?.evaluate(&design, &[], &mut objectives, &mut limits);
            paper = (lp(&objectives, self.example.ideal) * 1e4).round() / 1e4;
            let row = Row::new(&subject, "Lp of the paper's design", paper);
            rows.push(row.beside(printed, NEAR).unless(MISPRINTED));
        }
        let found = self.runs.each(|seed| self.least_lp(&options.clone().seed(seed)))?;
        let ours = median(found.iter().map(|run| run.0));
        let reason = reason.unwrap_or(if ours < paper { BETTER } else { WORSE });
        let quantity = format!("Lp after {} evaluations", median(found.iter().map(|run| run.1)));
        rows.push(Row::new(subject, quantity, ours).beside(paper, NEAR).unless(reason));
        Ok(rows)
    }

    /// The least Lp of a run's feasible designs, and its evaluations. The front of a rival is no
    /// measure, since a full one does not keep the design of least Lp.
    fn least_lp(&self, options: &Options) -> Result<(f64, f64), Error> {
        let mut least = f64::INFINITY;
        let run = follow(&self.problem, options, |_, feasible| {
            least = feasible.map_or(least, |found| least.min(lp(found, self.example.ideal)));
        })?;
        Ok((least, run.evaluations.into()))
    }
}

fn chart(problem: &str, methods: &[Vec<Row>]) -> Chart {
    let rows = || methods.iter().filter_map(|rows| rows.last());
    let names = rows().map(|row| row.subject.trim_start_matches("osyczka "));
    let places = || (0..).map(f64::from).zip(rows());
    let panel = Panel::new(Axis::categories("", names), Axis::linear("least Lp"))
        .series(Series::ring("paper", places().filter_map(|(x, row)| Some((x, row.paper?)))))
        .series(Series::points("ours", places().map(|(x, row)| (x, row.ours))));
    Chart::new(problem).panel(panel)
}
