//! Follows a device's log. With the same revision of the search, the host also makes each
//! candidate itself, and compares it with the device's.

use unifront_core::Real;
use unifront_core::internal::{Driver, Known, digest_of, tell_earlier};

use crate::front::Point;
use crate::problem::{Problem, Source};
use crate::run::recording::{Begin, Log, Number, Record, with_restored};
use crate::run::{History, Readings, Run, Watcher};
use crate::support::{Error, Precision, counted, exact, in_precision};

/// What a log gave.
#[derive(Default)]
pub(crate) struct Replayed {
    /// The last run of the log, as far as it could be followed.
    pub run: Option<Run>,
    /// The runs that the log begins: more than one if the device was reset.
    pub runs: usize,
    /// The candidates that are the same on the device and on the host, in all runs.
    pub matched: usize,
    /// The candidates that were taken as the log has them.
    pub unchecked: usize,
    /// Why the host cannot make the device's candidates, if it cannot in some run.
    pub obstacle: Option<String>,
}

impl Replayed {
    /// Follows every run of a log, with the names of a problem. After an error, this holds what
    /// came before it.
    pub fn follow(
        &mut self,
        log: &mut Log<'_>,
        names: Option<&Problem>,
        watcher: &dyn Watcher,
    ) -> Result<(), Error> {
        let mut has_ended = false;
        while let Some(record) = log.next()? {
            let Record::Begin(begin) = record else {
                return Err(log.refusal("a record follows the end of its run"));
            };
            self.runs += 1;
            has_ended =
                in_precision!(begin.precision, follow_run(self, log, &begin, names, watcher))?;
        }
        if has_ended { Ok(()) } else { Err(self.why_unfinished(log)) }
    }

    fn why_unfinished(&self, log: &Log<'_>) -> Error {
        let name = log.name();
        if self.runs > 0 {
            let followed = match self.unchecked {
                0 => counted(self.matched, "matching candidate"),
                unchecked => counted(self.matched + unchecked, "candidate"),
            };
            Error::failure(format!("{name}: the log is cut short, after {followed}"))
                .with_help("a log ends when the firmware drops what `logged()` gave it")
        } else if log.skipped > 0 {
            Error::input(format!("{name}: the beginning of the log is missing"))
                .with_help("start recording before the firmware calls `logged()`")
        } else {
            Error::input(format!("{name}: there is no unifront log among its lines"))
                .with_help("in the firmware, add `let mut optimizer = optimizer.logged()?;`")
        }
    }
}

/// Gives whether the run has its `end`.
fn follow_run<R: Real>(
    replayed: &mut Replayed,
    log: &mut Log<'_>,
    begin: &Begin,
    names: Option<&Problem>,
    watcher: &dyn Watcher,
) -> Result<bool, Error> {
    let has_ended = with_restored::<R, _>(log, begin, names, |log, problem, optimizer| {
        let obstacle = obstacle(begin, problem, optimizer);
        let mut follower = Follower {
            log,
            problem,
            watcher,
            is_replay: obstacle.is_none(),
            candidates: 0,
            history: History::default(),
            readings: Readings::new::<R>(problem, true),
            front: begin.has_front.then(Vec::new),
        };
        let ended = follower.follow_calls(optimizer);
        let Follower { is_replay, candidates, history, readings, front, .. } = follower;
        let mut run = Run {
            history: history.ending_with(optimizer),
            readings,
            ..Run::of(problem, optimizer)
        };
        if is_replay {
            replayed.matched += candidates;
        } else {
            replayed.unchecked += candidates;
            (replayed.obstacle, run.guarantee) = (obstacle, None);
            if let (Ok(true), Some(bytes)) = (&ended, front) {
                take_front::<R>(&mut run, &numbers_of(&bytes));
            }
        }
        replayed.run = Some(run);
        ended
    })?;
    Ok(has_ended == Some(true))
}

/// Why the host cannot make the device's candidates. If it can, it now follows their revision.
fn obstacle<R: Real>(
    begin: &Begin,
    problem: &Problem,
    optimizer: &mut dyn Driver<'_, R>,
) -> Option<String> {
    let Begin { method, revision, .. } = begin;
    if problem.constraints.iter().any(|constraint| constraint.source == Source::Firmware) {
        return Some("the firmware has functions of known constraints, and no --problem gives their formulas".to_owned());
    }
    (!optimizer.set_revision(*revision)).then(|| {
        let own = optimizer.revision();
        format!("the device has revision {revision} of {method}, and this release has {own}")
    })
}

/// One run of a log, after its header.
struct Follower<'a, 'l> {
    log: &'a mut Log<'l>,
    problem: &'a Problem,
    watcher: &'a dyn Watcher,
    is_replay: bool,
    candidates: usize,
    history: History,
    readings: Readings,
    /// The bytes of the device's last front. A log of version 1 has none.
    front: Option<Vec<u8>>,
}

impl Follower<'_, '_> {
    fn follow_calls<R: Real>(&mut self, optimizer: &mut dyn Driver<'_, R>) -> Result<bool, Error> {
        let shape = optimizer.shape();
        loop {
            match self.log.next()? {
                Some(Record::Budget(evaluations)) => optimizer.set_budget(evaluations),
                Some(Record::Ask { id, values }) => self.ask(optimizer, id, &values)?,
                Some(Record::Idle) => {
                    if let Some(Ok(Some(id))) =
                        self.is_replay.then(|| optimizer.ask(&mut vec![R::ZERO; shape.variables]))
                    {
                        let cause = format!("the host gives candidate {id}, and the device none");
                        return Err(self.log.mismatch(cause));
                    }
                }
                Some(Record::Tell { id, measured }) => {
                    let measured = self.log.measured::<R>(measured.as_ref(), &shape)?;
                    self.tell(optimizer, id, measured.as_ref().map(|[f, g]| (&f[..], &g[..])))?;
                }
                Some(Record::Earlier { values, measured }) => {
                    let values = self.log.reals(&values, shape.variables, "variable")?;
                    let measured = self.log.measured::<R>(measured.as_ref(), &shape)?;
                    let known =
                        measured.as_ref().map_or(Known::Failed, |[f, g]| Known::Measured(f, g));
                    tell_earlier(optimizer, &values, known).map_err(|e| self.log.refusal(e))?;
                }
                Some(Record::Remeasure) => drop(optimizer.remeasure()),
                Some(Record::Front(bytes)) => self.front.get_or_insert_default().extend(bytes),
                Some(Record::End { digest }) => return self.end(optimizer, digest).map(|()| true),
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
        optimizer: &mut dyn Driver<'_, R>,
        id: u32,
        values: &[Number],
    ) -> Result<(), Error> {
        let device = self.log.reals::<R>(values, self.problem.variables.len(), "variable")?;
        let mut host = device.clone();
        if !self.is_replay {
            if optimizer.ask_at(&mut host).map_err(|error| self.log.refusal(error))? != Some(id) {
                return Err(self.log.refusal(format!("candidate {id} is out of turn")));
            }
        } else if optimizer.ask(&mut host) != Ok(Some(id)) {
            let cause = format!("the device gives candidate {id}, and the host does not");
            return Err(self.log.mismatch(cause));
        } else if let Some(at) = device.iter().zip(&host).position(|(a, b)| a.bits() != b.bits()) {
            let [device, host] =
                [device[at], host[at]].map(|x| exact(x.to_f64(), Precision::of::<R>()));
            return Err(self.log.mismatch(format!(
                "candidate {id} is the first that differs: `{}` is {device} on the device, and \
                 {host} on the host",
                self.problem.variables[at].name
            )));
        }
        self.candidates += 1;
        Ok(())
    }

    fn tell<R: Real>(
        &mut self,
        optimizer: &mut dyn Driver<'_, R>,
        id: u32,
        measured: Option<(&[R], &[R])>,
    ) -> Result<(), Error> {
        optimizer.tell(id, measured).map_err(|error| self.log.refusal(error))?;
        let progress = optimizer.progress();
        self.readings.note(progress.told, measured);
        self.history.follow(progress.told, optimizer);
        let total = progress.budget().or(optimizer.planned_evaluations());
        self.watcher.progress(progress.told, total, optimizer.front_len());
        Ok(())
    }

    fn end<R: Real>(&self, optimizer: &dyn Driver<'_, R>, digest: u64) -> Result<(), Error> {
        let width = self.problem.variables.len() + self.problem.objectives.len() + 1;
        let is_whole = |bytes: &Vec<u8>| {
            bytes.len().is_multiple_of(width * size_of::<R>())
                && digest_of(numbers_of::<R>(bytes)).to_u64() == digest
        };
        if !self.front.as_ref().is_none_or(is_whole) {
            return Err(self.log.refusal("the front before this line does not have this digest"));
        }
        if self.is_replay && digest != optimizer.digest().to_u64() {
            return Err(self.log.mismatch(format!(
                "the front's digest is {digest:016x} on the device, and {} on the host",
                optimizer.digest()
            )));
        }
        Ok(())
    }
}

fn numbers_of<R: Real>(bytes: &[u8]) -> Vec<R> {
    match Precision::of::<R>() {
        Precision::F32 => {
            bytes.as_chunks().0.iter().map(|&it| R::of(f32::from_le_bytes(it).into())).collect()
        }
        Precision::F64 => {
            bytes.as_chunks().0.iter().map(|&it| R::of(f64::from_le_bytes(it))).collect()
        }
    }
}

/// Gives a run the device's own front, since another revision may keep other points.
fn take_front<R: Real>(run: &mut Run, numbers: &[R]) {
    let (variables, objectives) = (run.front.variables.len(), run.front.objectives.len());
    let widened = |numbers: &[R]| numbers.iter().map(|number| number.to_f64()).collect();
    let points = numbers.chunks_exact(variables + objectives + 1).map(|point| Point {
        values: widened(&point[..variables]),
        objectives: widened(&point[variables..][..objectives]),
        violation: point[variables + objectives].to_f64(),
        uncertainty: Vec::new(),
    });
    (run.front.points, run.digest) = (points.collect(), digest_of(numbers.iter().copied()));
}
