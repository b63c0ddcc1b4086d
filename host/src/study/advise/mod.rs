//! Which method to use: the one that measured best on similar problems, among those that fit.

mod measured;

pub(crate) use measured::Kind;

use std::collections::HashSet;

use self::measured::Row;
use super::compare::contender::{Contender, Plan};
use crate::device::size::{self, Capacities, Size};
use crate::problem::{Problem, VariableSpec};
use crate::run::Options;
use crate::support::{Error, Precision, in_precision};

/// Scores that differ by less are a tie.
const SCATTER: f64 = 0.02;

/// What the user wants from a run.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum, serde::Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Want {
    /// The whole trade-off, to choose from later
    #[default]
    Front,
    /// One compromise: the design of least Lp
    #[value(alias = "one")]
    Design,
}

pub(crate) struct Question<'a> {
    pub problem: &'a Problem,
    pub evaluations: u32,
    /// The bytes that a chip has for the optimiser; `None` on the desktop.
    pub ram: Option<u64>,
    pub want: Want,
    pub precision: Precision,
    pub kind: Kind,
}

pub(crate) struct Advice {
    pub choice: Contender,
    /// Its type and bytes, if the RAM was given.
    pub size: Option<Size>,
    /// Why, a sentence each.
    pub reasons: Vec<String>,
    /// The best of two other methods.
    pub rivals: Vec<Contender>,
}

/// A measured contender that starts on the problem.
struct Candidate {
    contender: Contender,
    size: Size,
    score: f64,
    /// The sum of its scores for every kind up to this budget, with noise or without.
    overall: f64,
}

impl Question<'_> {
    pub fn answer(&self) -> Result<Advice, Error> {
        in_precision!(self.precision, self.problem.check())?;
        self.whole_grid().map_or_else(|| self.best_measured(), Ok)
    }

    fn contender(&self, text: &str) -> Result<Contender, Error> {
        Contender::parse(
            text,
            &Options::new().evaluations(self.evaluations).precision(self.precision),
        )
    }

    /// Visiting every point of a grid, if the budget allows it and the result is then certain.
    /// It is not with noise, nor on a chip, where the front may overflow.
    fn whole_grid(&self) -> Option<Advice> {
        let Problem { variables, objectives, constraints, .. } = self.problem;
        let designs: f64 = variables.iter().map(VariableSpec::choices).product();
        let has_margins = objectives.iter().all(|o| o.epsilon.is_some() && o.lipschitz.is_some());
        if self.ram.is_some() || self.kind == Kind::Noisy {
            None
        } else if designs <= f64::from(self.evaluations) {
            let steps = variables.iter().map(|v| (v.choices() - 1.0).max(1.0).to_string());
            let steps = steps.collect::<Vec<_>>().join(",");
            self.visit(&format!(":intervals={steps}"), |_| {
                format!(
                    "The problem has only {designs} designs, and the budget covers them. Trying each \
                     once gives the exact front."
                )
            })
        } else if has_margins && constraints.is_empty() {
            self.visit("", |points| {
                format!(
                    "The problem gives each objective an `epsilon` and a `lipschitz`, and the budget \
                     covers the {points} points of its grid. No other method states a guarantee."
                )
            })
        } else {
            None
        }
    }

    fn visit(&self, grid: &str, reason: impl Fn(u32) -> String) -> Option<Advice> {
        let mut choice = self.contender(&format!("epsilon:order=exhaustive{grid}")).ok()?;
        let points =
            choice.plan(self.problem).ok().filter(|plan| plan.can_guarantee)?.evaluations?;
        // Its own rule ends the run.
        choice.options.evaluations = None;
        let reasons = vec![reason(points)];
        (points <= self.evaluations).then(|| Advice { choice, size: None, reasons, rivals: vec![] })
    }

    fn best_measured(&self) -> Result<Advice, Error> {
        let (kind, mut rows) = (self.kind, measured::all());
        rows.retain(|row| (row.kind == Kind::Noisy) == (kind == Kind::Noisy));
        let budget = measured::nearest_budget(&rows, self.evaluations);
        rows.retain(|row| row.evaluations <= budget);
        let alike = rows.iter().filter(|row| (row.kind, row.evaluations) == (kind, budget));
        let mut ranked: Vec<_> = alike.filter_map(|row| self.candidate(row, &rows).ok()).collect();
        // The contenders with a front size of their own are for chips.
        ranked.retain(|other| self.ram.is_some() || other.contender.options.front_size.is_none());
        ranked.sort_by(|a, b| b.score.total_cmp(&a.score));
        let fits = |other: &Candidate| self.ram.is_none_or(|ram| other.size.bytes() <= ram);
        let (mut ranked, too_large): (Vec<_>, Vec<_>) = ranked.into_iter().partition(fits);
        let top = ranked.first().ok_or_else(|| too_little(&too_large))?.score;
        let tied = (0..ranked.len()).filter(|&place| ranked[place].score >= top - SCATTER);
        let steadiest = tied.max_by(|&a, &b| ranked[a].overall.total_cmp(&ranked[b].overall));
        let best = ranked.remove(steadiest.unwrap_or(0));

        let measure = if self.wants_design() && kind != Kind::Noisy {
            "closeness to the ideal"
        } else {
            "hypervolume"
        };
        let mut reasons = vec![format!(
            "On our test problems with {}, at {budget} evaluations, it scored {} of the best {measure}.",
            kind.words(),
            best.percent(),
        )];
        if let Some(limit) = self.problem.constraints.iter().find(|it| it.is_measured_and_safe()) {
            reasons.push(format!("No other method keeps to the safe limit `{}`.", limit.name));
        }
        if best.score < top {
            reasons.push(format!(
                "That is within the scatter of {}, and it does better over all our problems.",
                ranked[0].standing(),
            ));
        }
        if let Some(larger) = too_large.first().filter(|larger| larger.score > best.score) {
            let (label, bytes) = (&larger.contender.label, larger.size.bytes());
            reasons.push(format!("With {bytes} bytes, {label} scored {}.", larger.percent()));
        }
        let rivals = best_of_other_methods(ranked, best.size.method);
        if !rivals.is_empty() {
            let others: Vec<_> = rivals.iter().map(Candidate::standing).collect();
            reasons.push(format!("The best of the other methods: {}.", others.join(" and ")));
        }
        let rivals = rivals.into_iter().map(|candidate| candidate.contender).collect();
        Ok(Advice { choice: best.contender, size: self.ram.and(Some(best.size)), reasons, rivals })
    }

    /// With one objective, a front is one design.
    fn wants_design(&self) -> bool {
        self.want == Want::Design || self.problem.objectives.len() == 1
    }

    fn candidate(&self, row: &Row, rows: &[Row]) -> Result<Candidate, Error> {
        let contender = self.contender(&row.contender)?;
        let Plan { shape, .. } = contender.plan(self.problem)?;
        let (population, memory) = (Some(shape.population), Some(shape.memory));
        let capacities = Capacities { front: shape.front, population, memory, pending: 1 };
        let method = Some(contender.options.algorithm.as_str());
        let size = size::of(self.problem, self.precision, method, &capacities)?.remove(0);
        let score = |row: &Row| if self.wants_design() { row.design } else { row.front };
        let overall = rows.iter().filter(|other| other.contender == row.contender).map(score).sum();
        Ok(Candidate { contender, size, score: score(row), overall })
    }
}

impl Candidate {
    fn percent(&self) -> String {
        format!("{:.1}%", 100.0 * self.score)
    }

    fn standing(&self) -> String {
        format!("{} ({})", self.contender.label, self.percent())
    }
}

/// The first of each of two methods, apart from the `chosen` one.
fn best_of_other_methods(ranked: Vec<Candidate>, chosen: &'static str) -> Vec<Candidate> {
    let mut seen = HashSet::from([chosen]);
    ranked.into_iter().filter(|other| seen.insert(other.size.method)).take(2).collect()
}

fn too_little(ranked: &[Candidate]) -> Error {
    let Some(least) = ranked.iter().min_by_key(|candidate| candidate.size.bytes()) else {
        return Error::input("no measured method starts on a problem of this size");
    };
    let (label, bytes) = (&least.contender.label, least.size.bytes());
    Error::input(format!(
        "--ram is too small: the smallest measured method, {label}, takes {bytes} bytes"
    ))
    .with_help("`unifront size PROBLEM --ram BYTES` shows what fits with a still smaller front")
}
