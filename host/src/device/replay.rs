//! Feeds a device's outcomes to the same method on the host, and compares the candidates.

use unifront_core::Real;
use unifront_core::internal::{Driver, restore, slice_reader};

use super::header::{Header, take_names};
use super::log::Log;
use super::record::{Begin, Number, Record};
use crate::problem::Problem;
use crate::run::{History, Run, Watcher, methods};
use crate::support::{Error, Precision, counted, exact, in_precision};

/// An optimiser above this size is no device's, and the log that names it is damaged.
const LARGEST_STATE: u64 = 1 << 28;

/// What a log gave.
#[derive(Default)]
pub(crate) struct Replayed {
    /// The last run of the log, as far as it could be followed.
    pub run: Option<Run>,
    /// The runs that the log begins: more than one if the device was reset.
    pub runs: usize,
    /// The candidates that are the same on the device and on the host, in all runs.
    pub matched: usize,
}

/// Follows a log.
pub(crate) struct Replayer<'a> {
    pub log: Log<'a>,
    /// A problem to take the names from.
    pub names: Option<&'a Problem>,
    pub watcher: &'a dyn Watcher,
    pub replayed: Replayed,
}

impl Replayer<'_> {
    /// Follows every run of the log. After an error, `replayed` holds what came before it.
    pub fn follow(&mut self) -> Result<(), Error> {
        let mut has_ended = false;
        while let Some(record) = self.log.next()? {
            let Record::Begin(begin) = record else {
                return Err(self.log.refusal("a record follows the end of its run"));
            };
            self.replayed.runs += 1;
            has_ended = in_precision!(begin.precision, self.follow_run(&begin))?;
        }
        if has_ended { Ok(()) } else { Err(self.why_unfinished()) }
    }

    fn why_unfinished(&self) -> Error {
        let name = self.log.name();
        if self.replayed.runs > 0 {
            let matched = counted(self.replayed.matched, "matching candidate");
            Error::failure(format!("{name}: the log is cut short, after {matched}"))
                .with_help("a log ends when the firmware drops what `logged()` gave it")
        } else if self.log.skipped > 0 {
            Error::input(format!("{name}: the beginning of the log is missing"))
                .with_help("start recording before the firmware calls `logged()`")
        } else {
            Error::input(format!("{name}: there is no unifront log among its lines"))
                .with_help("in the firmware, add `let mut optimizer = optimizer.logged()?;`")
        }
    }

    /// Gives whether the run has its `end`.
    fn follow_run<R: Real>(&mut self, begin: &Begin) -> Result<bool, Error> {
        let entry = methods::find::<R>(&begin.method).map_err(|error| self.log.refusal(error))?;
        let is_plausible = (entry.size_on_chip)(&begin.shape) <= LARGEST_STATE;
        let too_large = self.log.refusal("these sizes are too large for a device");
        let Some(header) = Header::read(&mut self.log)? else { return Ok(false) };
        let damaged = |log: &Log<'_>, cause: &dyn std::fmt::Display| {
            log.refusal(format!("the header before this line cannot be used: {cause}"))
        };
        let problem = header.problem::<R>(&begin.shape);
        let mut problem = problem.ok_or_else(|| damaged(&self.log, &"its problem is damaged"))?;
        if let Some(named) = self.names {
            take_names::<R>(&mut problem, named)?;
        }
        problem.with_terms::<R, _>(|terms| {
            let optimizer = is_plausible.then(|| (entry.attach)(terms, begin.shape)).flatten();
            let optimizer = &mut *optimizer.ok_or(too_large)?;
            restore(optimizer, terms, &mut slice_reader(&header.snapshot))
                .map_err(|error| damaged(&self.log, &error))?;
            let mut history = History::default();
            let ended = self.follow_calls(&problem, optimizer, &mut history);
            let history = history.ending_with(optimizer);
            self.replayed.run = Some(Run { history, ..Run::of(&problem, optimizer) });
            ended
        })
    }

    fn follow_calls<R: Real>(
        &mut self,
        problem: &Problem,
        optimizer: &mut dyn Driver<'_, R>,
        history: &mut History,
    ) -> Result<bool, Error> {
        loop {
            match self.log.next()? {
                Some(Record::Budget(evaluations)) => optimizer.set_budget(evaluations),
                Some(Record::Ask { id, values }) => self.ask(problem, optimizer, id, &values)?,
                Some(Record::Idle) => {
                    if let Ok(Some(id)) = optimizer.ask(&mut []) {
                        let cause = format!("the host gives candidate {id}, and the device none");
                        return Err(self.log.mismatch(cause));
                    }
                }
                Some(Record::Tell { id, objectives, constraints }) => {
                    let shape = optimizer.shape();
                    let objectives = self.reals(&objectives, shape.objectives, "objective")?;
                    let constraints = self.reals(&constraints, shape.constraints, "constraint")?;
                    self.tell(optimizer, id, Some((&objectives, &constraints)), history)?;
                }
                Some(Record::Fail { id }) => self.tell(optimizer, id, None, history)?,
                Some(Record::Remeasure) => drop(optimizer.remeasure()),
                Some(Record::End { digest }) if digest == optimizer.digest().to_u64() => {
                    return Ok(true);
                }
                Some(Record::End { digest }) => {
                    return Err(self.log.mismatch(format!(
                        "the front's digest is {digest:016x} on the device, and {} on the host",
                        optimizer.digest()
                    )));
                }
                Some(Record::Problem(_) | Record::Snapshot(_)) => {
                    return Err(self.log.refusal("this record belongs in a run's header"));
                }
                next @ (None | Some(Record::Begin(_))) => {
                    self.log.hold(next);
                    return Ok(false);
                }
            }
        }
    }

    fn ask<R: Real>(
        &mut self,
        problem: &Problem,
        optimizer: &mut dyn Driver<'_, R>,
        id: u32,
        values: &[Number],
    ) -> Result<(), Error> {
        let device = self.reals::<R>(values, problem.variables.len(), "variable")?;
        let mut host = vec![R::ZERO; device.len()];
        if optimizer.ask(&mut host) != Ok(Some(id)) {
            let cause = format!("the device gives candidate {id}, and the host does not");
            return Err(self.log.mismatch(cause));
        }
        if let Some(index) = device.iter().zip(&host).position(|(a, b)| a.bits() != b.bits()) {
            let [device, host] =
                [device[index], host[index]].map(|x| exact(x.to_f64(), Precision::of::<R>()));
            return Err(self.log.mismatch(format!(
                "candidate {id} is the first that differs: `{}` is {device} on the device, and \
                 {host} on the host",
                problem.variables[index].name
            )));
        }
        self.replayed.matched += 1;
        Ok(())
    }

    fn tell<R: Real>(
        &self,
        optimizer: &mut dyn Driver<'_, R>,
        id: u32,
        measured: Option<(&[R], &[R])>,
        history: &mut History,
    ) -> Result<(), Error> {
        optimizer.tell(id, measured).map_err(|error| self.log.refusal(error))?;
        let progress = optimizer.progress();
        history.follow(progress.told, optimizer);
        let total = progress.budget().or(optimizer.planned_evaluations());
        self.watcher.progress(progress.told, total, optimizer.front_len());
        Ok(())
    }

    fn reals<R: Real>(&self, numbers: &[Number], len: usize, noun: &str) -> Result<Vec<R>, Error> {
        if numbers.len() != len {
            let (wanted, found) = (counted(len, noun), numbers.len());
            return Err(self.log.refusal(format!("expected {wanted}, not {found}")));
        }
        Ok(numbers.iter().map(|number| number.get()).collect())
    }
}
