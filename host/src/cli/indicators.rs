//! `unifront indicators`.

use std::path::PathBuf;

use serde_json::{Map, Value, json};
use unifront_core::{Objective, indicators};

use super::console::{Status, print, say};
use super::per_objective::numbers;
use super::warnings;
use crate::front::file::{FrontFile, Layout};
use crate::front::outlier::Outlier;
use crate::front::points::Points;
use crate::front::quality::{self, Ranges};
use crate::front::{large, oriented};
use crate::output::table::{aligned, printable};
use crate::output::{self, Format};
use crate::support::{Error, Precision, cell, counted, exact, readable};

/// Score fronts: hypervolume, IGD, IGD+, additive epsilon and spread
#[derive(clap::Args)]
#[command(after_help = "Examples:
  unifront indicators front.csv --reference 900,0.07
  unifront indicators ours.json theirs.csv --normalize
  unifront indicators run.dat --maximize 2 --reference-front best.dat")]
pub(super) struct Args {
    /// CSV, JSON, a workbook or columns of numbers; - is standard input
    #[arg(required = true)]
    fronts: Vec<PathBuf>,
    /// The point that bounds the hypervolume: 900,0.07 or NAME=900,...
    /// [default: a tenth of each range beyond the worst values]
    #[arg(long, value_name = "VALUES", value_delimiter = ',', allow_hyphen_values = true)]
    reference: Vec<String>,
    /// The best known front, which IGD, IGD+ and epsilon need
    #[arg(long, value_name = "FILE")]
    reference_front: Option<PathBuf>,
    /// Scale each objective to 0 at its best and 1 at its worst, on the reference front or else on all fronts
    #[arg(long, alias = "normalise")]
    normalize: bool,
    /// Compute the hypervolume even where that may take very long
    #[arg(long)]
    slow: bool,
    /// What standard output shows
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    format: Format,
    #[command(flatten)]
    layout: Layout,
}

/// Each indicator's name and value, if it could be computed.
type Scores = Vec<(&'static str, Option<f64>)>;

/// What every front is measured with. All is minimised.
struct Yardstick<'a> {
    /// What turns the points back to the file's signs.
    directions: Vec<Objective>,
    reference: Vec<f64>,
    reference_front: Option<&'a Points>,
    allows_slow: bool,
}

pub(super) fn execute(args: &Args) -> Result<Status, Error> {
    // The nearest point may be a dominated one.
    let keeps_all = args.reference_front.is_some();
    let mut files = vec![args.layout.read(&args.fronts[0])?.front(keeps_all)?];
    let others = args.fronts[1..].iter().map(|path| (path, false));
    for (path, is_reference) in others.chain(args.reference_front.iter().map(|path| (path, true))) {
        files.push(args.layout.read_like(path, &files[0], is_reference)?.front(keeps_all)?);
    }
    files.iter().for_each(tell_notes);
    if let Some(file) = files.iter().find(|file| file.violation > 0.0) {
        say(format!("{} has no feasible point to score.", file.name));
        return Ok(Status::NoFeasiblePoint);
    }

    let model = &files[0].names.clone();
    let scaling = &files[if keeps_all { args.fronts.len() } else { 0 }..];
    let ranges = Ranges::of_minimized(
        scaling.iter().flat_map(|file| file.points.iter()),
        &model.directions(),
    );
    let reference = numbers("--reference", &args.reference, model, None)?;
    if reference.is_none() || args.normalize {
        warn_of_outlier(scaling);
    }
    let reference = reference.unwrap_or_else(|| ranges.reference());
    let (mut directions, mut bound) =
        (model.directions(), oriented(&reference, &model.directions()));
    if args.normalize {
        let points = files.iter_mut().flat_map(|file| file.points.iter_mut());
        points.chain([&mut bound[..]]).for_each(|point| ranges.normalize(point));
        directions.fill(Objective::Minimize);
    }
    let (files, best) = files.split_at(args.fronts.len());
    let reference_front = best.first().map(|file| &file.points);
    let yardstick =
        Yardstick { directions, reference: bound, reference_front, allows_slow: args.slow };
    let scored = files.iter().map(|file| Ok((file.name.as_str(), yardstick.score(file)?)));
    let scored: Vec<(&str, Scores)> = scored.collect::<Result<_, Error>>()?;

    let terms = model.objective_columns().zip(&reference);
    let terms = terms.map(|(column, &value)| format!("{} {}", column.heading(), readable(value)));
    let stated = printable(&format!("Reference point: {}", terms.collect::<Vec<_>>().join(", ")));
    print(&match args.format {
        Format::Table => {
            format!("{}\n{stated}\n", aligned(&rows(&scored, str::to_owned, readable, "-"), 1))
        }
        Format::Csv => {
            say(stated);
            let text = |name: &str| cell::text_cell(name).into_owned();
            let rows = rows(&scored, text, |value| exact(value, Precision::F64), "");
            rows.iter().map(|row| row.join(",") + "\n").collect()
        }
        Format::Json => output::json::text(&json!({
            "directions": output::json::directions(model),
            "reference": output::json::named(model.objectives.iter().map(|o| &o.0), &reference, Precision::F64),
            "normalized": args.normalize,
            "fronts": scored.iter().map(as_json).collect::<Value>(),
        })),
    })?;
    Ok(Status::Done)
}

fn tell_notes(file: &FrontFile) {
    file.notes.iter().for_each(|note| say(printable(note)));
    let infeasible = file.worse + if file.violation > 0.0 { file.count } else { 0 };
    if infeasible > 0 {
        say(format!("{}: left out: {}", file.name, counted(infeasible, "infeasible row")));
    }
}

fn warn_of_outlier(files: &[FrontFile]) {
    let points = files.iter().flat_map(|file| file.points.iter());
    let Some(outlier) = Outlier::among(points.clone().enumerate()) else { return };
    let lines = files.iter().flat_map(|file| file.lines.iter().map(move |line| (file, line)));
    let Some(((file, line), point)) = lines.zip(points).nth(outlier.index) else { return };
    let who = format!("{} {line} of {}", file.unit, file.name);
    warnings::of_outlier(&outlier, &who, point[outlier.objective], &file.names, |_| {
        "if that is a penalty, give --reference without --normalize, or remove the row".to_owned()
    });
}

impl Yardstick<'_> {
    fn score(
        &self,
        FrontFile { name: file, points, count, .. }: &FrontFile,
    ) -> Result<Scores, Error> {
        let front = points.front(false);
        let mut scores = vec![
            ("points", Some(*count as f64)),
            ("non_dominated", Some(front.len() as f64)),
            ("hypervolume", self.hypervolume(file, points, &front)?),
        ];
        if let Some(best) = self.reference_front {
            let distances = large::distances(points, best).map_err(Error::input)?;
            scores.extend(["igd", "igd_plus", "epsilon"].into_iter().zip(distances.map(Some)));
        }
        if points.width() == 2 {
            scores.push(("spread", Some(self.spread(points, &front).map_err(Error::input)?)));
        }
        match scores.iter().find(|(_, value)| value.is_some_and(|value| !value.is_finite())) {
            Some((name, _)) => {
                Err(Error::input(format!("{file}: {name} is too large for a number"))
                    .with_help("scale the objectives with --normalize"))
            }
            None => Ok(scores),
        }
    }

    fn spread(&self, points: &Points, front: &[u32]) -> Result<f64, unifront_core::Error> {
        let signed = |points: &Points, index: u32| {
            [0, 1].map(|at| self.directions[at].orient(points.get(index)[at]))
        };
        let best = self.reference_front.map(|best| (best, best.front(false)));
        let (whole, order) = best.as_ref().map_or((points, front), |(best, front)| (best, front));
        let ends = [order[0], order[order.len() - 1]].map(|index| signed(whole, index));
        // The core has nothing to sort if the second objective falls.
        let is_reversed = self.directions[1] == Objective::Minimize;
        let place = |at: usize| front[if is_reversed { front.len() - 1 - at } else { at }];
        let mut scratch = vec![0.0; indicators::scratch_len(front.len(), 2)];
        indicators::spread((0..front.len()).map(|at| signed(points, place(at))), ends, &mut scratch)
    }

    fn hypervolume(
        &self,
        file: &str,
        points: &Points,
        front: &[u32],
    ) -> Result<Option<f64>, Error> {
        let is_inside = |&&index: &&u32| {
            points.get(index).iter().zip(&self.reference).all(|(value, bound)| value < bound)
        };
        let (inside, objectives) = (front.iter().filter(is_inside).count(), points.width());
        if inside < front.len() {
            let outside = counted(front.len() - inside, "point");
            say(format!(
                "{file}: no hypervolume comes from {outside} at or beyond the reference point"
            ));
        }
        if !self.allows_slow && !quality::is_affordable(inside, objectives) {
            say(format!(
                "{file}: the hypervolume of {inside} points in {objectives} objectives may take very long; --slow computes it"
            ));
            return Ok(None);
        }
        large::hypervolume(points, Some(front), &self.reference).map(Some).map_err(Error::input)
    }
}

/// A header, then a row a file.
fn rows(
    scored: &[(&str, Scores)],
    text: impl Fn(&str) -> String,
    number: impl Fn(f64) -> String,
    missing: &str,
) -> Vec<Vec<String>> {
    let header = ["file"].into_iter().chain(scored[0].1.iter().map(|score| score.0));
    let row = |(file, scores): &(&str, Scores)| {
        let cells = scores.iter().map(|(_, value)| value.map_or(missing.to_owned(), &number));
        [text(file)].into_iter().chain(cells).collect()
    };
    [header.map(str::to_owned).collect()].into_iter().chain(scored.iter().map(row)).collect()
}

fn as_json((file, scores): &(&str, Scores)) -> Value {
    let mut object = Map::from_iter([("file".to_owned(), json!(file))]);
    for &(name, value) in scores {
        object.insert(
            name.to_owned(),
            value.map(|value| output::json::number(value, Precision::F64)).into(),
        );
    }
    object.into()
}
