//! `unifront pick`.

use std::path::PathBuf;

use clap::ValueEnum;
use unifront_core::{Decision, Deviation, Objective};

use super::console::{Status, print, say};
use super::per_objective::{index_of, number, numbers};
use super::warnings;
use crate::front::Front;
use crate::front::decide::decide;
use crate::front::file::{FrontFile, Layout};
use crate::front::outlier::Outlier;
use crate::output::Format;
use crate::output::choice::Chosen;
use crate::output::table::printable;
use crate::support::{Error, bounds, counted, readable};

/// Choose one design from a front
#[derive(clap::Args)]
#[command(after_help = "Examples:
  unifront run i-beam --out front.csv
  unifront pick front.csv
  unifront pick front.csv --rule knee
  unifront pick front.csv --weights area=2
  unifront pick front.csv --best area --limit 'deflection<=0.01'
  unifront pick other.csv --minimize cost --maximize speed")]
pub(super) struct Args {
    /// CSV, JSON, a workbook or columns of numbers; - is standard input
    front: PathBuf,
    /// How to choose [default: min-max, or what --p or --best implies]
    #[arg(long, value_enum, ignore_case = true)]
    rule: Option<Rule>,
    /// The power of the lp rule, at least 1 [default: 1]
    #[arg(long, conflicts_with = "best")]
    p: Option<f64>,
    /// Take the best point in this objective; add --limit for the others
    #[arg(long, value_name = "OBJECTIVE", conflicts_with = "rule")]
    best: Option<String>,
    /// How much each objective matters: 2,1 or NAME=2 [default: 1 each]
    #[arg(long, value_delimiter = ',', allow_hyphen_values = true)]
    weights: Vec<String>,
    /// Ideal or target values: 120,0.005 or NAME=120 [default: the best within the limits]
    #[arg(long, value_name = "VALUES", value_delimiter = ',', allow_hyphen_values = true)]
    ideal: Vec<String>,
    /// The worst acceptable value of an objective: 'NAME<=3', 'NAME>=3' or NAME=3
    #[arg(long, value_delimiter = ',', allow_hyphen_values = true)]
    limit: Vec<String>,
    /// How distances from the ideal are scaled [default: relative, or range if an objective nears zero]
    #[arg(long, value_enum)]
    deviation: Option<Measure>,
    /// What standard output shows
    #[arg(long, value_enum, ignore_case = true, default_value_t)]
    format: Format,
    #[command(flatten)]
    layout: Layout,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Rule {
    /// The least largest deviation from the ideal: the best compromise
    #[value(alias = "minmax")]
    MinMax,
    /// The least sum of the deviations, each to the power --p
    Lp,
    /// The least sum of the objectives, each scaled by its range and by --weights
    #[value(alias = "weights")]
    WeightedSum,
    /// Where the front bulges furthest towards the ideal
    Knee,
}

#[derive(Clone, Copy, ValueEnum)]
enum Measure {
    /// As a share of the ideal or the value, whichever gives more
    Relative,
    /// As a share of the range from the ideal to the worst value
    Range,
}

pub(super) fn execute(args: &Args) -> Result<Status, Error> {
    let designs = args.layout.read(&args.front)?;
    let mut file = designs.front(false)?;
    file.notes.iter().for_each(|note| say(printable(note)));
    file.keep(&file.points.front(true));
    let left_out = file.count + file.worse - file.points.len();
    if left_out > 0 {
        say(format!(
            "{}: left out: {}",
            file.name,
            counted(left_out, "dominated or infeasible row")
        ));
    }
    // Rows that all violate alike are still told apart by the rule.
    let (front, is_feasible) = (&file.names, file.violation == 0.0);

    let weights = numbers("--weights", &args.weights, front, Some(1.0))?;
    let ideal = numbers("--ideal", &args.ideal, front, Some(f64::INFINITY))?;
    let limits = limits(&args.limit, front)?;
    let ones = vec![1.0; front.objectives.len()];
    let (rule, decision) = args.rule(front, &ones)?;
    let decision = decision.weights(weights.as_ref().unwrap_or(&ones)).limits(&limits);
    let decision = ideal.as_ref().map_or(decision, |ideal| decision.ideal(ideal));
    let decision = match args.deviation {
        Some(Measure::Relative) => decision.deviation(Deviation::Relative),
        Some(Measure::Range) => decision.deviation(Deviation::Range),
        None => decision,
    };

    let Some(verdict) = decide(&decision, &front.directions(), file.points.iter().enumerate())?
    else {
        say(format!("No point is within the limits. The front spans: {}.", spans(&file)));
        return Ok(Status::NoFeasiblePoint);
    };
    if args.best.is_none() {
        warn_of_outlier(&file, &limits);
    }
    if verdict.lacks_knee {
        say("The front is straight or concave, so it has no knee: this is its middle.");
    }
    if !is_feasible {
        say("No row is feasible: this one violates the constraints least.");
    }
    let design = designs.design(file.lines[verdict.index]);
    print(&Chosen { file: &file, design, rule: &rule, verdict }.render(args.format))?;
    Ok(if is_feasible { Status::Done } else { Status::NoFeasiblePoint })
}

impl Args {
    /// The rule's name, and the rule.
    fn rule<'a>(
        &self,
        front: &Front,
        ones: &'a [f64],
    ) -> Result<(String, Decision<'a, f64>), Error> {
        if let Some(name) = &self.best {
            return Ok(("best".to_owned(), Decision::best(index_of(name, front)?)));
        }
        let rule = self.rule.unwrap_or(if self.p.is_some() { Rule::Lp } else { Rule::MinMax });
        let decision = match rule {
            Rule::Lp => Decision::lp(self.p.unwrap_or(1.0)),
            _ if self.p.is_some() => return Err(Error::input("--p belongs to --rule lp alone")),
            Rule::MinMax => Decision::min_max(),
            Rule::WeightedSum => Decision::weighted_sum(ones),
            Rule::Knee => Decision::knee(),
        };
        let name = rule.to_possible_value().map(|value| value.get_name().to_owned());
        Ok((name.unwrap_or_default(), decision))
    }
}

/// The tightest limit on each objective, or an infinity.
fn limits(items: &[String], front: &Front) -> Result<Vec<f64>, Error> {
    let mut limits = vec![f64::INFINITY; front.objectives.len()];
    for item in items {
        let text = item.replace('≤', "<=").replace('≥', ">=");
        let (left, value) = text.rsplit_once('=').ok_or_else(|| {
            Error::input(format!("cannot read the limit `{item}`"))
                .with_help("write 'NAME<=3' or 'NAME>=3' in quotes, or NAME=3")
        })?;
        let index = index_of(left.strip_suffix(['<', '>']).unwrap_or(left), front)?;
        let (name, direction) = &front.objectives[index];
        let (right, wrong, word) = match direction {
            Objective::Minimize => ('<', '>', "minimised"),
            Objective::Maximize => ('>', '<', "maximised"),
        };
        if left.ends_with(wrong) {
            return Err(Error::input(format!("`{name}` is {word}, so its limit takes {right}=")));
        }
        let value = number("--limit", value)?;
        if limits[index].is_infinite() || direction.orient(value) < direction.orient(limits[index])
        {
            limits[index] = value;
        }
    }
    Ok(limits)
}

fn warn_of_outlier(file: &FrontFile, limits: &[f64]) {
    let directions = file.names.directions();
    let is_within = |(_, point): &(usize, &[f64])| {
        let mut terms = point.iter().zip(limits).zip(&directions);
        terms.all(|((&value, &limit), way)| limit.is_infinite() || value <= way.orient(limit))
    };
    let Some(outlier) = Outlier::among(file.points.iter().enumerate().filter(is_within)) else {
        return;
    };
    let who = format!("{} {} of {}", file.unit, file.lines[outlier.index], file.name);
    let value = file.points.get(outlier.index as u32)[outlier.objective];
    warnings::of_outlier(&outlier, &who, value, &file.names, |limit| match limit {
        Some(limit) => format!("if that is a penalty, give {limit}"),
        None => "if that marks a failure, remove the row".to_owned(),
    });
}

fn spans(file: &FrontFile) -> String {
    let spans = file.names.objectives.iter().enumerate().map(|(at, (name, way))| {
        let values = file.points.iter().map(|point| way.orient(point[at]));
        let (low, high) = bounds(values).unwrap_or_default();
        format!("{} from {} to {}", printable(name), readable(low), readable(high))
    });
    spans.collect::<Vec<_>>().join(", ")
}
