//! Section 5 of the paper on epsilon-efficient solutions.

use unifront_core::indicators;

use super::findings::{Findings, Paper, Row, Table};
use super::picture::{Pair, curve, pairs, panel};
use super::runs::{Runs, follow, load};
use crate::output::chart::Chart;
use crate::problem::Problem;
use crate::run::{Options, Run};
use crate::support::{Error, bounds, mean};

pub(super) const PAPER: Paper = Paper {
    name: "epsilon",
    citation: "Rahmo and Studniarski (the names are recalled), on epsilon-efficient solutions with \
        a probabilistic stopping rule",
    seeds: 5,
    experiments,
};

/// The paper's population, r.
const POPULATION: u32 = 200;
/// How near the paper's ten digits a spread or a gap has to be.
const DIGITS: f64 = 1e-6;

const UNLUCKY: &str =
    "A run missed a point, which the stopping rule allows once in a hundred runs.";
const SCATTER: &str = "The wait for the last point has a mean of about 1,520 iterations on sch, \
    3,070 on fon and 250 on pol, and a standard deviation of about 27% of that. Independent runs \
    scatter far more widely than the paper's range.";
const MISNAMED: &str = "The paper calls these two the mean and the variance of the spread. On sch \
    and fon they are, to eight digits, the mean gap between neighbours and the spread itself. The \
    distances to the true front's ends are the paper's.";
const PIECES: &str = "This front has two pieces, and the paper does not say how it combines them. \
    Ours is their sum, which comes nearest.";

/// What the paper reports of a problem.
struct Example {
    name: &'static str,
    iterations: f64,
    points: f64,
    /// The iterations between which the set stopped changing.
    settled: [f64; 2],
    gap: f64,
    spread: f64,
    /// For each piece of the front, how far its two ends are from the true front's, in sum.
    ends: &'static [f64],
    true_front: Option<fn(f64) -> Pair>,
}

const EXAMPLES: [Example; 3] = [
    Example {
        name: "sch",
        iterations: 5016.0,
        points: 65.0,
        settled: [1155.0, 1330.0],
        gap: 0.101_449_034_3,
        spread: 0.095_392_510_09,
        ends: &[0.0],
        true_front: Some(|t| [t, 1.0 - t].map(|t| 4.0 * t * t)),
    },
    Example {
        name: "fon",
        iterations: 10_878.0,
        points: 57.0,
        settled: [3475.0, 3500.0],
        gap: 0.060_789_966_63,
        spread: 0.485_911_520_1,
        ends: &[2.0 * 0.013_432_532_65],
        true_front: Some(|t| [t, 1.0 - t].map(|t| 1.0 - (-4.0 * t * t).exp())),
    },
    Example {
        name: "pol",
        iterations: 706.0,
        points: 75.0,
        settled: [285.0, 350.0],
        gap: 0.502_198_234_5,
        spread: 0.738_235_378_8,
        ends: &[0.106_334_833_6 + 0.019_743_251_26, 0.013_973_876_2 + 0.194_142_884_7],
        true_front: None,
    },
];

fn experiments(runs: Runs) -> Result<Findings, Error> {
    let (mut searches, mut spreads) = (Vec::new(), Vec::new());
    let mut chart = Chart::new("Epsilon-efficient points of the paper's grids").columns(3);
    let options = Options::new().algorithm("epsilon");
    for example in &EXAMPLES {
        let problem = load(example.name)?;
        let certain = problem.run(&options.clone().set("order", "exhaustive"))?;
        let drawn = runs.each(|seed| draw(&problem, &options.clone().seed(seed), &certain))?;
        searches.extend(example.search_rows(&drawn, &certain));
        spreads.extend(example.spread_rows(&distinct(&certain))?);
        let truth = example.true_front.map(curve).unwrap_or_default();
        chart = chart.panel(panel(&certain, &truth));
    }
    let titles =
        ["Examples 7 to 9: Algorithm 1 with r = 200 and delta = 0.99", "The spread of those sets"];
    let tables = titles.into_iter().zip([searches, spreads]);
    Ok(Findings {
        tables: tables.map(|(title, rows)| Table { title: title.to_owned(), rows }).collect(),
        figures: vec![(PAPER.name.to_owned(), chart)],
    })
}

/// A run, and the iteration in which it had seen every point of `certain`, if it did.
fn draw(problem: &Problem, options: &Options, certain: &Run) -> Result<(Run, Option<f64>), Error> {
    let (mut unseen, mut draws) = (certain.front.points.clone(), 0);
    let run = follow(problem, options, |values, _| {
        if !unseen.is_empty() {
            draws += 1;
            if let Some(seen) = unseen.iter().position(|point| point.values == values) {
                unseen.swap_remove(seen);
            }
        }
    })?;
    Ok((run, unseen.is_empty().then(|| ((draws - 1) / POPULATION).into())))
}

impl Example {
    fn search_rows(&self, drawn: &[(Run, Option<f64>)], certain: &Run) -> Vec<Row> {
        let row = |quantity, ours| Row::new(self.name, quantity, ours);
        let average = |of: fn(&Run) -> f64| mean(drawn.iter().map(|(run, _)| of(run)));
        let iterations =
            average(|run| run.guarantee.as_ref().map_or(0.0, |stated| stated.iterations.into()));
        let points = average(|run| run.front.points.len() as f64);
        let mut rows = vec![
            row("iterations", iterations).beside(self.iterations, 0.0),
            row("points, mean", points).beside(self.points, 0.0).unless(UNLUCKY),
        ];
        if let Some((first, last)) = bounds(drawn.iter().filter_map(|&(_, settled)| settled)) {
            let ours =
                [row("complete at iteration, earliest", first), row("the same, latest", last)];
            let pairs = ours.into_iter().zip(self.settled);
            rows.extend(pairs.map(|(row, paper)| row.beside(paper, 0.1).unless(SCATTER)));
        }
        rows.extend([
            row("evaluations", average(|run| run.evaluations.into())),
            row("evaluations in exhaustive order", certain.evaluations.into()),
        ]);
        rows
    }

    fn spread_rows(&self, front: &[Pair]) -> Result<[Row; 2], Error> {
        let widest = gaps(front).enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
        let cut = widest.filter(|_| self.ends.len() > 1).map_or(front.len(), |(gap, _)| gap + 1);
        let (mut gap, mut spread) = (0.0, 0.0);
        for (piece, ends) in [&front[..cut], &front[cut..]].into_iter().zip(self.ends) {
            let mut scratch = vec![0.0; indicators::scratch_len(piece.len(), 2)];
            let spacing = indicators::spread(piece, piece, &mut scratch).map_err(Error::failure)?;
            let length: f64 = gaps(piece).sum();
            gap += mean(gaps(piece));
            spread += (ends + spacing * length) / (ends + length);
        }
        let rows = [("mean gap", gap, self.gap), ("Deb's spread", spread, self.spread)];
        Ok(rows.map(|(quantity, ours, paper)| {
            Row::new(self.name, quantity, ours)
                .beside(paper, DIGITS)
                .noting(MISNAMED)
                .unless(PIECES)
        }))
    }
}

/// The front's objectives in order, with one of each set of ties.
fn distinct(run: &Run) -> Vec<Pair> {
    let mut front = pairs(run);
    front.dedup_by(|a, b| distance(*a, *b) < 1e-12);
    front
}

fn gaps(front: &[Pair]) -> impl Iterator<Item = f64> {
    front.windows(2).map(|pair| distance(pair[0], pair[1]))
}

fn distance(a: Pair, b: Pair) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}
