//! `unifront indicators`.

use std::path::PathBuf;

use serde_json::{Map, Value, json};
use unifront_core::{Objective, indicators};

use super::console::{Status, print, say};
use super::per_objective::numbers;
use crate::front::file::{FrontFile, Layout};
use crate::front::quality::{self, Ranges};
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
    /// CSV, JSON or columns of numbers; - is standard input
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

type Points = Vec<Vec<f64>>;

/// Each indicator's name and value, if it could be computed.
type Scores = Vec<(&'static str, Option<f64>)>;

/// What every front is measured with.
struct Yardstick {
    directions: Vec<Objective>,
    reference: Vec<f64>,
    reference_front: Option<Points>,
    allows_slow: bool,
}

pub(super) fn execute(args: &Args) -> Result<Status, Error> {
    let mut files = vec![args.layout.read(&args.fronts[0])?];
    for path in &args.fronts[1..] {
        files.push(args.layout.read_like(path, &files[0], false)?);
    }
    let read_best = |path: &PathBuf| args.layout.read_like(path, &files[0], true);
    let best = args.reference_front.as_ref().map(read_best).transpose()?;
    files.iter().chain(&best).for_each(tell_notes);
    if let Some(file) = files.iter().chain(&best).find(|file| !file.front.is_feasible()) {
        say(format!("{} has no feasible point to score.", file.name));
        return Ok(Status::NoFeasiblePoint);
    }

    let (model, directions) = (&files[0].front, files[0].front.directions());
    let fronts: Vec<Points> = files.iter().map(|file| file.front.feasible_objectives()).collect();
    let best = best.map(|file| file.front.feasible_objectives());
    let ranges = Ranges::of(&best.clone().unwrap_or_else(|| fronts.concat()), &directions);
    let reference = numbers("--reference", &args.reference, model, None)?;
    let reference = reference.unwrap_or_else(|| ranges.reference());
    let scale =
        |point: &Vec<f64>| if args.normalize { ranges.normalized(point) } else { point.clone() };
    let scale_all = |points: &Points| points.iter().map(scale).collect::<Points>();
    let yardstick = Yardstick {
        directions: if args.normalize {
            vec![Objective::Minimize; directions.len()]
        } else {
            directions
        },
        reference: scale(&reference),
        reference_front: best.as_ref().map(scale_all),
        allows_slow: args.slow,
    };
    let scored = files.iter().zip(&fronts).map(|(file, points)| {
        Ok((file.name.as_str(), yardstick.score(&file.name, &scale_all(points))?))
    });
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
    let infeasible = file.front.points.iter().filter(|point| !point.is_feasible()).count();
    if infeasible > 0 {
        say(format!("{}: left out: {}", file.name, counted(infeasible, "infeasible row")));
    }
}

impl Yardstick {
    fn score(&self, file: &str, points: &Points) -> Result<Scores, Error> {
        let front = self.distinct_front(points);
        let mut scores = vec![
            ("points", Some(points.len() as f64)),
            ("non_dominated", Some(front.len() as f64)),
            ("hypervolume", self.hypervolume(file, &front)?),
        ];
        let mut add = |name, value: Result<f64, unifront_core::Error>| {
            value.map(|value| scores.push((name, Some(value)))).map_err(Error::input)
        };
        if let Some(best) = &self.reference_front {
            add("igd", indicators::igd(points, best))?;
            add("igd_plus", indicators::igd_plus(points, &self.directions, best))?;
            add("epsilon", indicators::additive_epsilon(points, &self.directions, best))?;
        }
        if self.directions.len() == 2 {
            let ends = self.distinct_front(self.reference_front.as_ref().unwrap_or(points));
            let mut scratch = vec![0.0; indicators::scratch_len(front.len(), 2)];
            add("spread", indicators::spread(&front, &ends, &mut scratch))?;
        }
        match scores.iter().find(|(_, value)| value.is_some_and(|value| !value.is_finite())) {
            Some((name, _)) => {
                Err(Error::input(format!("{file}: {name} is too large for a number"))
                    .with_help("scale the objectives with --normalize"))
            }
            None => Ok(scores),
        }
    }

    /// The non-dominated points, each once.
    fn distinct_front<'a>(&self, points: &'a Points) -> Vec<&'a Vec<f64>> {
        let kept = quality::non_dominated(points, &self.directions);
        let mut front: Vec<_> = kept.into_iter().map(|index| &points[index]).collect();
        front.sort_by(|a, b| quality::lexical(a, b));
        front.dedup();
        front
    }

    fn hypervolume(&self, file: &str, front: &[&Vec<f64>]) -> Result<Option<f64>, Error> {
        let beats_reference = |point: &&&Vec<f64>| {
            let mut terms = point.iter().zip(&self.reference).zip(&self.directions);
            terms.all(|((&value, &limit), way)| way.orient(value) < way.orient(limit))
        };
        let (inside, objectives) =
            (front.iter().filter(beats_reference).count(), self.directions.len());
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
        quality::hypervolume(front, &self.directions, &self.reference).map(Some)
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
