//! The outcomes that came after a checkpoint's snapshot.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use unifront_core::Real;

use super::frame::CRC;
use crate::evaluator::{Failure, Outcome, Trial};

/// One entry. `design` is a checksum of the candidate's values, so that an outcome is never given
/// to another candidate that has come by the same id.
#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Record {
    /// `bits` holds the objectives and then the constraint values, as `f64`.
    Measured {
        id: u32,
        design: u32,
        bits: Vec<u64>,
    },
    Failed {
        id: u32,
        design: u32,
        cause: String,
        is_fault: bool,
    },
    /// Takes back the failures with this id or a later one.
    Retract {
        from: u32,
    },
}

impl Record {
    /// The record of a trial that has its outcome.
    pub fn of<R: Real>(trial: &Trial<R>) -> Option<Self> {
        let (id, design) = (trial.id, design_of(trial));
        match &trial.outcome {
            Outcome::Waiting => None,
            Outcome::Measured => {
                let numbers = trial.objectives.iter().chain(&trial.constraints);
                let bits = numbers.map(|number| number.to_f64().to_bits()).collect();
                Some(Self::Measured { id, design, bits })
            }
            Outcome::Failed(Failure { cause, is_fault, .. }) => {
                Some(Self::Failed { id, design, cause: cause.clone(), is_fault: *is_fault })
            }
        }
    }
}

/// The records that stand, by id.
pub(in crate::run) struct Journal(BTreeMap<u32, Record>);

impl Journal {
    pub(super) fn of(records: impl Iterator<Item = Record>) -> Self {
        let mut by_id = BTreeMap::new();
        for record in records {
            match record {
                Record::Measured { id, .. } | Record::Failed { id, .. } => {
                    by_id.insert(id, record);
                }
                Record::Retract { from } => {
                    by_id.retain(|&id, kept| id < from || !matches!(kept, Record::Failed { .. }));
                }
            }
        }
        Self(by_id)
    }

    pub(super) fn last_id(&self) -> Option<u32> {
        self.0.keys().next_back().copied()
    }

    /// Whether it has an outcome that is not among the first `told`.
    pub fn goes_beyond(&self, told: u32) -> bool {
        self.last_id().is_some_and(|id| id >= told)
    }

    /// Gives a trial its recorded outcome, if it has one.
    pub fn recall<R: Real>(&self, trial: &mut Trial<R>) {
        match self.0.get(&trial.id) {
            Some(Record::Measured { design, bits, .. }) if *design == design_of(trial) => {
                let numbers = trial.objectives.iter_mut().chain(&mut trial.constraints);
                numbers.zip(bits).for_each(|(number, &bits)| *number = R::of(f64::from_bits(bits)));
                trial.outcome = Outcome::Measured;
            }
            Some(Record::Failed { design, cause, is_fault, .. }) if *design == design_of(trial) => {
                let failure = Failure { is_fault: *is_fault, ..Failure::reported(cause) };
                trial.outcome = Outcome::Failed(failure);
            }
            _ => {}
        }
    }
}

fn design_of<R: Real>(trial: &Trial<R>) -> u32 {
    let mut sum = CRC.digest();
    trial.values.iter().for_each(|value| sum.update(&value.to_f64().to_le_bytes()));
    sum.finalize()
}
