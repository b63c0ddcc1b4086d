//! Section IV of Leung and Wang.

use super::findings::{Findings, Paper, Row, Table};
use super::picture::{pairs, panel};
use super::runs::{RANDOM, Runs, follow, load};
use super::truth::TrueFront;
use crate::front::quality::non_dominated;
use crate::output::chart::Chart;
use crate::problem::Problem;
use crate::run::{Options, Run};
use crate::support::{Error, mean};

pub(super) const PAPER: Paper = Paper {
    name: "uga",
    citation: "Leung and Wang, Multiobjective Programming Using Uniform Design and Genetic Algorithm",
    seeds: 5,
    experiments,
};

/// More than any run's evaluations, so that no non-dominated point is let go.
const FRONT_SIZE: usize = 20_000;
/// About how much the paper's own five runs differ in their points, and in their evaluations.
const POINTS_SHARE: f64 = 0.2;
const EVALUATIONS_SHARE: f64 = 0.02;

const QUALITY: &str = "The paper's claim, a better front than HGA's for fewer evaluations, as means. \
    IGD is to the front of a fine grid, and the hypervolume is a share of that front's. Each \
    objective is scaled to its range there.";
const FEWER: &str = "The paper's parameters spend 496 evaluations on the initial design and about \
    39 in each of 20 generations. It does not say where its further ones go.";
const REPEATS: &str = "The paper does not say whether a point that is found twice counts twice. \
    The crossover often repeats a point, and neither way of counting gives its figures. Nor does it \
    say whether two directions may select the same member, which ours do not.";
const FITTED: &str = "This agreement is no evidence: `recount = false` is the default because it \
    gives the paper's count.";
const OPERATORS: &str = "The paper gives neither HGA's crossover nor its neighbourhood for real \
    variables, and the count depends on both.";
const FOUR_RUNS: &str = "The paper's figure is the mean of the four runs that can be read in the \
    copy at hand. It gives neither HGA's crossover nor its neighbourhood, on which the count depends.";

/// A problem, with the means of Tables III to V: points and evaluations.
struct Means {
    problem: &'static str,
    uga: (f64, u32),
    hga: (f64, u32),
    hga_reason: &'static str,
}

const MEANS: [Means; 3] = [
    Means { problem: "uga1", uga: (234.0, 1668), hga: (31.0, 11_974), hga_reason: OPERATORS },
    Means { problem: "uga2", uga: (288.0, 1868), hga: (82.0, 11_976), hga_reason: FOUR_RUNS },
    Means {
        problem: "hollow-beam",
        uga: (858.0, 1677),
        hga: (41.0, 11_976),
        hga_reason: OPERATORS,
    },
];

fn experiments(runs: Runs) -> Result<Findings, Error> {
    let [uga, hga] =
        ["uga", "hga"].map(|name| Options::new().algorithm(name).front_size(FRONT_SIZE));
    let (mut uga_rows, mut hga_rows, mut quality_rows) = (Vec::new(), Vec::new(), Vec::new());
    let mut chart = Chart::new("UGA and HGA on the paper's problems, seed 0").columns(2);
    for means in &MEANS {
        let (problem, (points, budget)) = (load(means.problem)?, means.uga);
        let row = |quantity: &str, ours| Row::new(means.problem, quantity, ours);
        let spent = runs.of(means.problem, &uga)?;
        let spent = mean(spent.iter().map(|run| run.evaluations.into()));
        let options = uga.clone().evaluations(budget);
        let counted = runs.each(|seed| count_repeats(&problem, &options.clone().seed(seed)))?;
        let (ugas, with_repeats): (Vec<Run>, Vec<f64>) = counted.into_iter().unzip();
        uga_rows.extend([
            row("evaluations in 20 generations", spent)
                .beside(budget.into(), EVALUATIONS_SHARE)
                .unless(FEWER),
            row("distinct points", mean_points(&ugas)).beside(points, POINTS_SHARE).unless(REPEATS),
            row("points with repeats", mean(with_repeats))
                .beside(points, POINTS_SHARE)
                .unless(REPEATS),
        ]);

        let on_budget = |name: &str| runs.of(means.problem, &options.clone().algorithm(name));
        let (short_hgas, samples) = (on_budget("hga")?, on_budget(RANDOM)?);
        let (hgas, (points, budget)) = (runs.of(means.problem, &hga)?, means.hga);
        hga_rows.extend([
            row(
                "evaluations in 20 generations",
                mean(hgas.iter().map(|run| run.evaluations.into())),
            )
            .beside(budget.into(), EVALUATIONS_SHARE)
            .noting(FITTED),
            row("distinct points", mean_points(&hgas))
                .beside(points, POINTS_SHARE)
                .unless(means.hga_reason),
        ]);
        let truth = TrueFront::of_grid(&problem)?;
        for (name, runs) in
            [("uga", &ugas), ("hga", &hgas), ("hga", &short_hgas), ("random", &samples)]
        {
            let spent = mean(runs.iter().map(|run| run.evaluations.into()));
            let subject = format!("{}, {name}, {spent:.0} evaluations", means.problem);
            let scores = runs
                .iter()
                .map(|run| Ok((truth.igd(&pairs(run))?, truth.volume_share(&pairs(run))?)));
            let (igd, volume): (Vec<_>, Vec<_>) = scores.collect::<Result<_, Error>>()?;
            quality_rows.push(Row::new(&subject, "IGD", mean(igd)));
            quality_rows.push(Row::new(subject, "hypervolume", mean(volume)));
        }
        chart = chart.panel(panel(&ugas[0], &[])).panel(panel(&hgas[0], &[]));
    }
    let uga_title = "UGA in Tables III to V, as means. The non-dominated points are counted after \
        as many evaluations as the paper's runs took.";
    let tables = vec![
        Table { title: uga_title.to_owned(), rows: uga_rows },
        Table { title: "HGA in Tables III to V, as means".to_owned(), rows: hga_rows },
        Table { title: QUALITY.to_owned(), rows: quality_rows },
    ];
    Ok(Findings { tables, figures: vec![(PAPER.name.to_owned(), chart)] })
}

fn mean_points(runs: &[Run]) -> f64 {
    mean(runs.iter().map(|run| run.front.points.len() as f64))
}

/// A run, and how many of its evaluations gave a point that is on its front in the end.
fn count_repeats(problem: &Problem, options: &Options) -> Result<(Run, f64), Error> {
    let mut feasible = Vec::new();
    let run =
        follow(problem, options, |_, objectives| feasible.extend(objectives.map(<[_]>::to_vec)))?;
    let count = non_dominated(&feasible, &run.front.directions()).len();
    Ok((run, count as f64))
}
