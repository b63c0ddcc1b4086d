//! A file from which a run carries on as if it had never stopped.
//!
//! It holds a snapshot of the optimiser, and is replaced as a whole about once a second. In
//! between, each reply of an evaluator is added to its end as it comes.

mod file;
mod format;
mod frame;
mod identity;
mod journal;

pub(super) use journal::Journal;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use unifront_core::Real;
use unifront_core::internal::{self as core, Driver, Progress};

use self::file::LockedFile;
use self::format::{Contents, Header};
use self::identity::Identity;
use self::journal::Record;
use super::history::History;
use super::options::Options;
use crate::evaluator::{Trial, Window};
use crate::problem::Problem;
use crate::support::Error;

/// The least time between snapshots, and between writes through to the disk.
const INTERVAL: Duration = Duration::from_secs(1);

/// A run works at least this many times as long as its last snapshot took.
const WORK_PER_SAVE: u32 = 20;

pub(super) struct Checkpoint {
    path: PathBuf,
    file: LockedFile,
    header: Header,
    is_new: bool,
    next_save: Instant,
    last_sync: Instant,
    is_synced: bool,
}

impl Checkpoint {
    /// Takes the file for this run. If it holds a checkpoint, the newly started optimiser is
    /// restored from it, and the rest of it is given back.
    pub fn open<R: Real>(
        path: &Path,
        problem: &Problem,
        options: &Options,
        optimizer: &mut dyn Driver<'_, R>,
    ) -> Result<(Self, Option<(History, Journal)>), Error> {
        let refusal = |cause: String| {
            Error::input(format!("cannot resume from {}: {cause}", path.display()))
                .with_help("the file is unchanged; name another file to start a new run")
        };
        let mut file = LockedFile::open(path)
            .map_err(|cause| Error::file("use the checkpoint", path, cause))?;
        let mut header =
            Header { run: Identity::of(problem, options, optimizer), changed_at: None };
        let mut resumed = None;
        if let Some(contents) = format::read(file.reader()).map_err(refusal)? {
            contents.header.run.check(&header.run).map_err(refusal)?;
            restore(&contents, options, optimizer).map_err(refusal)?;
            header = contents.header;
            resumed = Some((contents.history, contents.journal));
        }
        let (path, now, is_new) = (path.to_owned(), Instant::now(), resumed.is_none());
        let checkpoint =
            Self { path, file, header, is_new, next_save: now, last_sync: now, is_synced: true };
        Ok((checkpoint, resumed))
    }

    /// Gives a resumed run its new budget.
    pub fn change_budget<R: Real>(&mut self, budget: u32, optimizer: &mut dyn Driver<'_, R>) {
        let progress = optimizer.progress();
        if progress.budget() != Some(budget) {
            self.header.changed_at = Some(progress.told);
            optimizer.set_budget(budget);
        }
    }

    /// What the result should say of a run whose budget was changed.
    pub fn note(&self) -> Option<String> {
        self.header.changed_at.map(|told| {
            format!(
                "The budget was changed after {told} evaluations; a run that has it from the \
                 start may differ."
            )
        })
    }

    pub fn is_due(&self) -> bool {
        Instant::now() >= self.next_save
    }

    /// Replaces the file with the present state, outcomes that wait for their turn included.
    pub fn save<R: Real>(
        &mut self,
        optimizer: &dyn Driver<'_, R>,
        window: &Window<R>,
        history: &History,
    ) -> Result<(), Error> {
        let began = Instant::now();
        let mut snapshot = Vec::new();
        core::save(optimizer, &mut |bytes: &[u8]| snapshot.extend_from_slice(bytes))
            .map_err(|cause| self.failure(cause))?;
        let mut bytes = format::start(&self.header, &snapshot, history);
        window.iter().filter_map(Record::of).for_each(|record| format::add(&record, &mut bytes));
        self.file.replace(&bytes).map_err(|cause| self.failure(cause))?;
        (self.last_sync, self.is_synced) = (Instant::now(), true);
        self.next_save = self.last_sync + INTERVAL.max(began.elapsed() * WORK_PER_SAVE);
        Ok(())
    }

    /// Adds an outcome. It survives a kill at once, and a power cut after [`settle`](Self::settle).
    pub fn record<R: Real>(&mut self, trial: &Trial<R>) -> Result<(), Error> {
        Record::of(trial).map_or(Ok(()), |record| self.append(&record))
    }

    /// Writes what was added through to the disk, unless that was done a moment ago.
    pub fn settle(&mut self) -> Result<(), Error> {
        if !self.is_synced && self.last_sync.elapsed() >= INTERVAL {
            self.file.sync().map_err(|cause| self.failure(cause))?;
            (self.last_sync, self.is_synced) = (Instant::now(), true);
        }
        Ok(())
    }

    /// Leaves the file of a run that failed. The failures from the id `streak` on are taken back,
    /// so that a mended evaluator gets those candidates again. A new file that would then hold
    /// nothing is removed, so that it does not refuse a mended problem file.
    pub fn abandon<R: Real>(
        mut self,
        streak: Option<u32>,
        progress: &Progress,
        window: &Window<R>,
    ) {
        let has_results =
            progress.told > progress.failed || window.iter().any(|t| t.measured().is_some());
        // The run's own error is the one to report.
        if self.is_new && !has_results {
            let _ = self.file.remove();
        } else if let Some(from) = streak {
            let _ = self.append(&Record::Retract { from });
            let _ = self.file.sync();
        }
    }

    fn append(&mut self, record: &Record) -> Result<(), Error> {
        let mut bytes = Vec::new();
        format::add(record, &mut bytes);
        self.is_synced = false;
        self.file.append(&bytes).map_err(|cause| self.failure(cause))
    }

    fn failure(&self, cause: impl std::fmt::Display) -> Error {
        Error::failure(format!("cannot write the checkpoint {}: {cause}", self.path.display()))
    }
}

fn restore<R: Real>(
    contents: &Contents,
    options: &Options,
    optimizer: &mut dyn Driver<'_, R>,
) -> Result<(), String> {
    let terms = optimizer.problem().ok_or("the optimiser has not been started")?;
    core::restore(optimizer, terms, &mut core::slice_reader(&contents.snapshot))
        .map_err(|cause| cause.to_string())?;
    // Telling the journal again asks for a window's worth of candidates beyond it.
    let (progress, jobs) = (optimizer.progress(), optimizer.shape().pending as u32);
    let journalled = contents.journal.last_id().map_or(0, |id| id.saturating_add(jobs));
    let spent = progress.asked.max(journalled).min(progress.budget().unwrap_or(u32::MAX));
    match options.evaluations {
        Some(budget) if budget < spent => {
            Err(format!("it has begun {spent} evaluations, more than --evaluations {budget}"))
        }
        _ => Ok(()),
    }
}
