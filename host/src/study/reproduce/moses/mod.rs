//! Tables 2 to 5 of Coello and Christiansen.

mod published;

use rayon::prelude::*;
use unifront_core::internal::deviation::lp;

use self::published::{COMPROMISES, Compromise, Example, I_BEAM, MACHINING, Origin};
use super::findings::{Findings, Paper, Row, Table};
use super::runs::{RANDOM, Runs, Sight, follow_with, load};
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
const SEEKS_IDEAL: &str = "The paper's figure is the distance from one design, which our run does \
    not aim at: it is given the same objectives, and finds the ideal vector itself.";
const UNMATCHED: &str = "The row's printed design does not give its printed Lp from this design \
    either.";

const NO_CARRY: &str = "digits, no carry";

/// How far the few digits of a printed design may move its Lp: as a share, and at least.
const PRINTING: f64 = 0.03;
const LAST_DIGIT: f64 = 1e-4;
/// What a genetic algorithm spends: 50 generations of 100.
const BUDGET: u32 = 5000;

fn experiments(runs: Runs) -> Result<Findings, Error> {
    let mut findings = Findings::default();
    for example in [I_BEAM, MACHINING] {
        let trial = Trial::new(example, runs)?;
        let rows = COMPROMISES.par_iter().map(|row| trial.compromise(row));
        let rows: Vec<Vec<Row>> = rows.collect::<Result<_, _>>()?;
        let Example { problem, table, ref origin, .. } = trial.example;
        let (table, blind) = (table + 1, trial.blind()?);
        findings.figures.push((format!("moses-{problem}"), chart(problem, &rows, &blind)));
        findings.tables.push(trial.ideal_vectors()?);
        let origin = match origin {
            Origin::Ideal(_) => "the paper's ideal vector",
            Origin::Design(_) => "the first design that Table 4 has for the GA with digits",
        };
        findings.tables.push(Table {
            title: format!(
                "Table {table}, {problem}: the least Lp of a run's feasible designs, from {origin} \
                 and with weights of 1. Medians of the runs, which agree within 0.5%. `no carry` \
                 is the paper's own mutation. A blind run only walks by mutation."
            ),
            rows: rows.into_iter().flatten().chain(blind).collect(),
        });
        if problem == MACHINING.problem {
            findings.tables.push(trial.printed_column()?);
        }
    }
    Ok(findings)
}

struct Trial {
    example: Example,
    problem: Problem,
    /// The objectives that Lp is measured from.
    origin: Vec<f64>,
    runs: Runs,
}

impl Trial {
    fn new(example: Example, runs: Runs) -> Result<Self, Error> {
        let problem = load(example.problem)?;
        let mut origin = vec![0.0; problem.objectives.len()];
        match example.origin {
            Origin::Ideal(ideal) => origin.copy_from_slice(ideal),
            Origin::Design(values) => {
                problem.program()?.evaluate(values, &[], &mut origin, &mut [])
            }
        }
        Ok(Self { example, problem, origin, runs })
    }

    /// Lp, as the paper's table has it.
    fn lp(&self, objectives: &[f64]) -> f64 {
        match self.example.origin {
            Origin::Ideal(_) => lp(objectives, &self.origin),
            Origin::Design(_) => objectives
                .iter()
                .zip(&self.origin)
                .map(|(f, origin)| (f / origin - 1.0).abs())
                .sum(),
        }
    }

    /// What shows where Table 5's column is measured from.
    fn printed_column(&self) -> Result<Table, Error> {
        let mut program = self.problem.program()?;
        let rows = COMPROMISES.iter().map(|&(method, variant, _, printed, design)| {
            let mut objectives = [0.0; 4];
            program.evaluate(&design, &[], &mut objectives, &mut []);
            let ours = (self.lp(&objectives) * 1e6).round() / 1e6;
            let row = Row::new(subject(method, variant), "Lp of the paper's design", ours);
            row.beside(printed, PRINTING.max(LAST_DIGIT / printed)).unless(UNMATCHED)
        });
        let title = "Table 5's Lp column, worked out again from that design, which agrees within 3%. It cannot be from the \
            ideal vector, from which no design has an Lp below 1.6148.";
        Ok(Table { title: title.to_owned(), rows: rows.collect() })
    }

    fn ideal_vectors(&self) -> Result<Table, Error> {
        let genetic = |code| ideal::options(&self.problem, Options::new().set("encoding", code));
        let sample = Options::new().algorithm(RANDOM);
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
        Options::new().algorithm(method).front_size(self.origin.len() + 2)
    }

    /// The row of one method, and with digits another for the paper's mutation.
    fn compromise(&self, row: &Compromise) -> Result<Vec<Row>, Error> {
        let &(method, variant, beam, machining, _) = row;
        let paper = if self.example.problem == I_BEAM.problem { beam } else { machining };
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
                let ideal: Vec<_> = self.origin.iter().map(f64::to_string).collect();
                let aimed = options
                    .set("ideal", ideal.join(","))
                    .set("directions", self.example.directions);
                (aimed.set("encoding", variant), None)
            }
            _ => (options.set("encoding", variant), None),
        };
        let mut runs = vec![(subject(method, variant), options.clone())];
        if variant == "digits" {
            runs.push((subject(method, NO_CARRY), options.set("carry", false)));
        }
        let is_unaimed = matches!(self.example.origin, Origin::Design(_)) && method != "minmax1";
        let rows = runs.into_iter().map(|(subject, options)| {
            let row = self.least_lp(subject, &options, Sight::Full)?;
            let worse = if is_unaimed { SEEKS_IDEAL } else { WORSE };
            let reason = reason.unwrap_or(if row.ours < paper { BETTER } else { worse });
            Ok(row.beside(paper, NEAR).unless(reason))
        });
        rows.collect()
    }

    /// Searches that learn nothing from the outcomes, on a genetic algorithm's budget. Two
    /// members that are never crossed just walk by mutation.
    fn blind(&self) -> Result<Vec<Row>, Error> {
        let walk =
            self.options("vega").evaluations(BUDGET).set("population", 2).set("crossover", 0);
        let searches = [
            ("random points".to_owned(), self.options(RANDOM).evaluations(BUDGET)),
            (subject("blind", "binary"), walk.clone().set("encoding", "binary")),
            (subject("blind", "digits"), walk.clone()),
            (subject("blind", NO_CARRY), walk.clone().set("carry", false)),
            (subject("blind", "digits, mutation 0.5"), walk.set("mutation", 0.5)),
        ];
        let row = |(subject, options): (_, Options)| self.least_lp(subject, &options, Sight::Blind);
        searches.into_par_iter().map(row).collect()
    }

    /// The median of the runs' least Lp. Any feasible design counts, since the full front of a
    /// rival does not keep the one of least Lp. A Monte Carlo method has only the one that it picks.
    fn least_lp(&self, subject: String, options: &Options, sight: Sight) -> Result<Row, Error> {
        let found = self.runs.each(|seed| {
            let mut least = f64::INFINITY;
            let run =
                follow_with(sight, &self.problem, &options.clone().seed(seed), |_, found| {
                    least = found.map_or(least, |found| least.min(self.lp(found)));
                })?;
            let picked = run.front.best_compromise().filter(|_| subject.starts_with("monte-carlo"));
            let lp = picked.map_or(least, |index| self.lp(&run.front.points[index].objectives));
            Ok((lp, f64::from(run.evaluations)))
        })?;
        let quantity = format!("Lp after {} evaluations", median(found.iter().map(|run| run.1)));
        Ok(Row::new(subject, quantity, median(found.iter().map(|run| run.0))))
    }
}

fn subject(method: &str, variant: &str) -> String {
    format!("{method} {variant}").trim_end().to_owned()
}

/// A place for each method and encoding, and then for each blind search.
fn chart(problem: &str, methods: &[Vec<Row>], blind: &[Row]) -> Chart {
    let blind = [0..1, 1..2, 2..4, 4..5].map(|rows| &blind[rows]);
    let groups = || methods.iter().map(Vec::as_slice).chain(blind);
    let names = groups().map(|rows| rows[0].subject.trim_start_matches("osyczka "));
    let places = || (0..).map(f64::from).zip(groups());
    let ours = |at: usize| places().filter_map(move |(x, rows)| Some((x, rows.get(at)?.ours)));
    let panel = Panel::new(Axis::categories("", names), Axis::linear("least Lp"))
        .series(Series::ring("paper", places().filter_map(|(x, rows)| Some((x, rows[0].paper?)))))
        .series(Series::points("ours", ours(0)))
        .series(Series::points("ours, no carry", ours(1)));
    Chart::new(problem).panel(panel)
}
