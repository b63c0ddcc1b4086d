//! Everything but the budget that decides a run's result. A checkpoint suits a run with the same.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use unifront_core::Real;
use unifront_core::internal::Driver;

use super::frame::CRC;
use crate::problem::{Domain, Problem, Relation, VariableSpec};
use crate::run::options::Options;
use crate::support::Precision;

/// How each field is made is part of the stored format.
#[derive(Debug, Serialize, Deserialize)]
pub(super) struct Identity {
    /// Checksums of the parts of the problem. Its name, comments and spacing are in none of them.
    variables: u32,
    objectives: u32,
    constraints: u32,
    formulas: u32,
    evaluator: u32,
    pub algorithm: String,
    seed: u64,
    precision: String,
    front_size: usize,
    jobs: usize,
    settings: BTreeMap<String, String>,
    /// The checksum of the earlier rows' numbers, which is 0 if there are none.
    #[serde(default)]
    earlier: u32,
}

impl Identity {
    pub fn of<R: Real>(
        problem: &Problem,
        options: &Options,
        optimizer: &dyn Driver<'_, R>,
        earlier: impl Iterator<Item = R>,
    ) -> Self {
        let mut rows = CRC.digest();
        earlier.for_each(|number| rows.update(&number.to_f64().to_le_bytes()));
        let objectives = problem.objectives.iter().map(|objective| {
            let sign = objective.direction.orient(1.0_f64);
            json!([objective.name, sign, objective.epsilon, objective.lipschitz])
        });
        let constraints = problem.constraints.iter().map(|constraint| {
            let relation = match constraint.relation {
                Relation::AtMost => json!("<="),
                Relation::AtLeast => json!(">="),
                Relation::EqualTo { tolerance } => json!(tolerance),
            };
            let relation = if constraint.safe { json!([relation, "safe"]) } else { relation };
            json!([constraint.name, relation, constraint.limit])
        });
        let evaluator = problem.evaluator.iter().map(|spec| json!([spec.command, spec.outputs]));
        Self {
            variables: checksum(problem.variables.iter().map(variable)),
            objectives: checksum(objectives),
            constraints: checksum(constraints),
            formulas: checksum(problem.formulas.iter().map(|all| json!(all.to_string()))),
            evaluator: checksum(evaluator),
            algorithm: optimizer.info().name.to_owned(),
            seed: options.seed,
            precision: Precision::of::<R>().to_string(),
            front_size: optimizer.shape().front,
            jobs: optimizer.shape().pending,
            settings: options.settings.iter().map(|(key, value)| setting(key, value)).collect(),
            earlier: rows.finalize(),
        }
    }

    pub fn precision(&self) -> Precision {
        if self.precision == Precision::F32.to_string() { Precision::F32 } else { Precision::F64 }
    }

    /// Says in what this stored run differs from the one that is `wanted`.
    pub fn check(&self, wanted: &Self) -> Result<(), String> {
        let mut parts = self.parts().into_iter().zip(wanted.parts());
        if let Some(((part, _), _)) = parts.find(|(stored, wanted)| stored != wanted) {
            return Err(format!("it belongs to another problem, which differs in its {part}"));
        }
        let earlier = (self.earlier, wanted.earlier);
        let flags = self.flags().into_iter().zip(wanted.flags());
        let (stored, wanted): (Vec<_>, Vec<_>) = flags.filter(|(a, b)| a != b).unzip();
        if stored.is_empty() {
            return match earlier {
                (stored, wanted) if stored == wanted => Ok(()),
                (0, _) => Err("it was run without --from".to_owned()),
                (_, 0) => {
                    Err("it was run with --from, and this run has no earlier rows".to_owned())
                }
                _ => Err("it was run with other rows under --from".to_owned()),
            };
        }
        Err(format!("it was run with {}, and this run has {}", stored.join(" "), wanted.join(" ")))
    }

    fn parts(&self) -> [(&str, u32); 5] {
        [
            ("variables", self.variables),
            ("objectives", self.objectives),
            ("constraints", self.constraints),
            ("formulas", self.formulas),
            ("evaluator's command or outputs", self.evaluator),
        ]
    }

    fn flags(&self) -> [String; 6] {
        let settings: Vec<_> =
            self.settings.iter().map(|(key, value)| format!("--set {key}={value}")).collect();
        [
            format!("--algorithm {}", self.algorithm),
            format!("--seed {}", self.seed),
            format!("--precision {}", self.precision),
            format!("--front-size {}", self.front_size),
            format!("--jobs {}", self.jobs),
            if settings.is_empty() { "no --set".to_owned() } else { settings.join(" ") },
        ]
    }
}

fn variable(variable: &VariableSpec) -> Value {
    let domain = match &variable.domain {
        Domain::Range { min, max, integer, log } => json!([min, max, integer, log]),
        Domain::Values(values) => json!(values),
    };
    let VariableSpec { name, start, intervals, step, max_change, unordered, .. } = variable;
    // What version 1 did not have is left out where it is not used.
    if step.is_some() || max_change.is_some() || *unordered {
        json!([name, domain, start, intervals, step, max_change, variable.words()])
    } else {
        json!([name, domain, start, intervals])
    }
}

fn checksum(values: impl Iterator<Item = Value>) -> u32 {
    let mut text = String::new();
    describe(&values.collect(), &mut text);
    CRC.checksum(text.as_bytes())
}

/// Writes numbers by their bits, so that no library's way of printing them is part of the format.
fn describe(value: &Value, text: &mut String) {
    match value {
        Value::Array(items) => items.iter().for_each(|item| describe(item, text)),
        Value::Number(number) => {
            *text += &number.as_f64().unwrap_or_default().to_bits().to_string();
        }
        Value::String(string) => *text += string,
        other => *text += &other.to_string(),
    }
    text.push('\0');
}

/// One spelling for all that mean the same, such as `Mutation=0.10` and `mutation=.1`.
fn setting(key: &str, value: &str) -> (String, String) {
    let items = value.split([',', ';']).map(str::trim).map(|item| {
        item.parse::<f64>().map_or_else(|_| item.to_lowercase(), |number| number.to_string())
    });
    (key.trim().to_lowercase().replace('-', "_"), items.collect::<Vec<_>>().join(","))
}
