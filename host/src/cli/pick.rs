//! `unifront pick`.

use std::path::PathBuf;

use clap::ValueEnum;
use unifront_core::{Decision, Deviation, Objective};

use super::console::{Status, print, say};
use super::per_objective::{index_of, number, numbers};
use crate::front::Front;
use crate::front::file::Layout;
use crate::front::quality::non_dominated;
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
    /// CSV, JSON or columns of numbers; - is standard input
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
    /// Ideal or target values: 120,0.005 or NAME=120 [default: the best on the front]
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
    let file = args.layout.read(&args.front)?;
    file.notes.iter().for_each(|note| say(printable(note)));
    let kept = contenders(&file.front);
    if kept.len() < file.rows.len() {
        let left_out = counted(file.rows.len() - kept.len(), "dominated or infeasible row");
        say(format!("{}: left out: {left_out}", file.name));
    }
    let mut front = file.front.with_points(&kept);
    // Rows that all violate alike are still told apart by the rule.
    let is_feasible = front.is_feasible();
    front.points.iter_mut().for_each(|point| point.violation = 0.0);

    let weights = numbers("--weights", &args.weights, &front, Some(1.0))?;
    let ideal = numbers("--ideal", &args.ideal, &front, Some(f64::INFINITY))?;
    let limits = limits(&args.limit, &front)?;
    let ones = vec![1.0; front.objectives.len()];
    let (rule, decision) = args.rule(&front, &ones)?;
    let decision = decision.weights(weights.as_ref().unwrap_or(&ones)).limits(&limits);
    let decision = ideal.as_ref().map_or(decision, |ideal| decision.ideal(ideal));
    let decision = match args.deviation {
        Some(Measure::Relative) => decision.deviation(Deviation::Relative),
        Some(Measure::Range) => decision.deviation(Deviation::Range),
        None => decision,
    };

    let Some(verdict) = front.decide(&decision)? else {
        say(format!("No point is within the limits. The front spans: {}.", spans(&front)));
        return Ok(Status::NoFeasiblePoint);
    };
    if verdict.lacks_knee {
        say("The front is straight or concave, so it has no knee: this is its middle.");
    }
    if !is_feasible {
        say("No row is feasible: this one violates the constraints least.");
    }
    print(
        &Chosen { file: &file, index: kept[verdict.index], rule: &rule, verdict }
            .render(args.format),
    )?;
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

/// The non-dominated points among those that violate least.
fn contenders(front: &Front) -> Vec<usize> {
    let (least, _) = bounds(front.points.iter().map(|point| point.violation)).unwrap_or_default();
    let rows: Vec<usize> =
        (0..front.points.len()).filter(|&row| front.points[row].violation == least).collect();
    let points: Vec<&[f64]> = rows.iter().map(|&row| front.points[row].objectives()).collect();
    non_dominated(&points, &front.directions()).into_iter().map(|index| rows[index]).collect()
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

fn spans(front: &Front) -> String {
    let spans = front.objective_columns().map(|column| {
        let (low, high) = bounds(column.values).unwrap_or_default();
        format!("{} from {} to {}", printable(column.name), readable(low), readable(high))
    });
    spans.collect::<Vec<_>>().join(", ")
}
