//! The outcomes that came after a checkpoint's snapshot.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use unifront_core::Real;
use unifront_core::internal::{Driver, Terms};

use super::frame::CRC;
use super::ledger::Ledger;
use crate::evaluator::{Ask, Failure, Outcome, Trial, Window};
use crate::support::Error;

/// One entry. Every number is the bits of an `f64`. `design` is a checksum of the candidate's
/// values, so that an outcome is never given to another candidate that has come by the same id.
/// Version 1 has neither `values` nor anything after it.
#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Record {
    /// `bits` holds the objectives and then the constraint values.
    Measured {
        id: u32,
        design: u32,
        bits: Vec<u64>,
        #[serde(default)]
        values: Vec<u64>,
        /// The rest of its row in the ledger: the objectives, the outputs and the violation.
        #[serde(default)]
        results: Vec<u64>,
    },
    Failed {
        id: u32,
        design: u32,
        cause: String,
        is_fault: bool,
        #[serde(default)]
        values: Vec<u64>,
    },
    /// Takes back the failures with this id or a later one.
    Retract { from: u32 },
}

impl Record {
    /// The record of a trial that has its outcome.
    pub fn of<R: Real>(trial: &Trial<R>, terms: &Terms<'_, R>) -> Option<Self> {
        let to_bits =
            |parts: &[&[R]]| parts.concat().iter().map(|it| it.to_f64().to_bits()).collect();
        let (id, design, values) = (trial.id, design_of(trial), to_bits(&[&trial.values]));
        match &trial.outcome {
            Outcome::Waiting => None,
            Outcome::Measured => {
                let bits = to_bits(&[&trial.objectives, &trial.constraints]);
                let results =
                    to_bits(&[&trial.objectives, &trial.outputs, &[trial.violation(terms)]]);
                Some(Self::Measured { id, design, bits, values, results })
            }
            Outcome::Failed(Failure { cause, is_fault, .. }) => {
                Some(Self::Failed { id, design, cause: cause.clone(), is_fault: *is_fault, values })
            }
        }
    }
}

/// Follows up a trial that has been told again.
type Told<'a, 'p, R> = dyn FnMut(&Trial<R>, &dyn Driver<'p, R>) -> Result<(), Error> + 'a;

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

    /// Brings a restored optimiser as far as the records reach. Gives whether each candidate that
    /// has a record came out as recorded.
    pub fn tell_again<'p, R: Real>(
        &self,
        optimizer: &mut dyn Driver<'p, R>,
        window: &mut Window<R>,
        ask: &Ask<'_, 'p, R>,
        told: &mut Told<'_, 'p, R>,
    ) -> Result<bool, Error> {
        let outstanding: Vec<u32> = window.iter().map(|trial| trial.id).collect();
        let mut is_same = true;
        outstanding.into_iter().for_each(|id| is_same &= self.recall(window.trial(id)));
        while self.last_id().is_some_and(|id| id >= optimizer.progress().told) {
            while let Some(trial) = window.ask(optimizer, ask)? {
                is_same &= self.recall(trial);
            }
            if window.oldest().is_none_or(Trial::is_waiting) {
                break;
            }
            told(window.tell(optimizer)?, optimizer)?;
        }
        Ok(is_same && self.last_id().is_none_or(|id| id < optimizer.progress().asked))
    }

    /// Writes the recorded values of a candidate; false if there are none.
    pub fn values_of<R: Real>(&self, id: u32, target: &mut [R]) -> bool {
        match self.0.get(&id) {
            Some(Record::Measured { values, .. } | Record::Failed { values, .. })
                if values.len() == target.len() =>
            {
                fill(target.iter_mut(), values);
                true
            }
            _ => false,
        }
    }

    /// Adds each record of version 2 as a row.
    pub(super) fn add_to(&self, ledger: &mut Ledger) {
        for record in self.0.values() {
            let (values, results) = match record {
                Record::Measured { values, results, .. } => (values, &results[..]),
                Record::Failed { values, .. } => (values, &[][..]),
                Record::Retract { .. } => continue,
            };
            let violation = results.last().map_or(f64::INFINITY, |&bits| f64::from_bits(bits));
            ledger.add_row(values.iter().chain(results).map(|&it| f64::from_bits(it)), violation);
        }
    }

    /// Gives a trial its recorded outcome. False if the record is of another design.
    fn recall<R: Real>(&self, trial: &mut Trial<R>) -> bool {
        match self.0.get(&trial.id) {
            Some(Record::Measured { design, bits, results, .. }) if *design == design_of(trial) => {
                fill(trial.objectives.iter_mut().chain(&mut trial.constraints), bits);
                trial.outputs.fill(R::of(f64::NAN));
                fill(
                    trial.outputs.iter_mut(),
                    results.get(trial.objectives.len()..).unwrap_or(&[]),
                );
                trial.outcome = Outcome::Measured;
            }
            Some(Record::Failed { design, cause, is_fault, .. }) if *design == design_of(trial) => {
                let failure = Failure { is_fault: *is_fault, ..Failure::reported(cause) };
                trial.outcome = Outcome::Failed(failure);
            }
            other => return other.is_none(),
        }
        true
    }
}

fn fill<'a, R: Real>(numbers: impl Iterator<Item = &'a mut R>, bits: &[u64]) {
    numbers.zip(bits).for_each(|(number, &bits)| *number = R::of(f64::from_bits(bits)));
}

fn design_of<R: Real>(trial: &Trial<R>) -> u32 {
    let mut sum = CRC.digest();
    trial.values.iter().for_each(|value| sum.update(&value.to_f64().to_le_bytes()));
    sum.finalize()
}
