//! The results in a device's log. No candidate is made again, so any revision's log serves.

use std::collections::HashMap;
use std::path::Path;

use unifront_core::Real;
use unifront_core::internal::{Driver, Terms};

use crate::front::columns::VIOLATION;
use crate::problem::Problem;
use crate::run::recording::{Begin, LARGEST_LOG, Log, Record, is_record, with_restored};
use crate::run::table::{Cell, Table};
use crate::support::{Error, Precision, counted, in_precision, text};

/// `None` if the file is no log. A log has no names, so its terms are the problem's in order.
pub(super) fn read(path: &Path, problem: &Problem) -> Result<Option<Table>, Error> {
    // A pipe can be read only once, and the reader of tables has better words for a bad file.
    let recording = path.is_file().then(|| text::read_recording(path, LARGEST_LOG).ok());
    let Some(text) = recording.flatten().filter(|text| is_record(text)) else { return Ok(None) };
    let variables = problem.variables.iter().map(|variable| &variable.name);
    let names = variables.chain(problem.objectives.iter().map(|objective| &objective.name));
    let constraints = problem.constraints.iter().map(|constraint| &constraint.name);
    let names = names.cloned().chain([VIOLATION.to_owned()]).chain(constraints.cloned());
    let mut table = Table::new(path.display(), "line", names.collect());
    table.has_constraint_values = true;
    let mut lines = text.lines().map(|line| Ok(line.to_owned()));
    let mut log = Log::new(path.display(), &mut lines);
    while let Some(record) = log.next()? {
        if let Record::Begin(begin) = record {
            in_precision!(begin.precision, read_run(&mut log, &begin, problem, &mut table))?;
        }
    }
    if log.skipped > 0 {
        let skipped = counted(log.skipped, "record");
        table.notes.push(format!("left out {skipped} from before the log's beginning"));
    }
    Ok(Some(table))
}

fn read_run<R: Real>(
    log: &mut Log<'_>,
    begin: &Begin,
    problem: &Problem,
    table: &mut Table,
) -> Result<(), Error> {
    let read = with_restored::<R, _>(log, begin, None, |log, device, optimizer| {
        let directions = |it: &Problem| Vec::from_iter(it.objectives.iter().map(|it| it.direction));
        if device.variables.len() != problem.variables.len()
            || directions(device) != directions(problem)
        {
            return Err(log.refusal(format!(
                "the device has {} and {}, which differ from those of `{}` in number or direction",
                counted(device.variables.len(), "variable"),
                counted(device.objectives.len(), "objective"),
                problem.name
            )));
        }
        let Some(terms) = optimizer.problem() else { return Ok(()) };
        let limits =
            |it: &Problem| Vec::from_iter(it.constraints.iter().map(|it| it.limit_in::<R>()));
        let words = problem.variables.iter().map(|variable| variable.words()).collect();
        let has_same_limits = limits(device) == limits(problem);
        Rows { table, terms, words, has_same_limits }.read(log, optimizer)
    });
    read.map(drop)
}

/// Adds the rows of one run.
struct Rows<'a, R> {
    table: &'a mut Table,
    terms: Terms<'a, R>,
    words: Vec<Vec<String>>,
    has_same_limits: bool,
}

impl<R: Real> Rows<'_, R> {
    fn read(&mut self, log: &mut Log<'_>, optimizer: &dyn Driver<'_, R>) -> Result<(), Error> {
        let shape = optimizer.shape();
        let (mut values, mut objectives) =
            (vec![R::ZERO; shape.variables], vec![R::ZERO; shape.objectives]);
        for index in 0..optimizer.front_len() {
            let violation = optimizer.front_point(index, &mut values, &mut objectives);
            self.add(log, &values, &[&objectives[..], &[violation]].concat());
        }
        let mut asked = HashMap::new();
        for index in 0..optimizer.outstanding_len() {
            asked.insert(optimizer.outstanding(index, &mut values), values.clone());
        }
        loop {
            let (values, measured) = match log.next()? {
                Some(Record::Ask { id, values }) => {
                    asked.insert(id, log.reals(&values, shape.variables, "variable")?);
                    continue;
                }
                Some(Record::Tell { id, measured }) => (asked.remove(&id), measured),
                Some(Record::Earlier { values, measured }) => {
                    (Some(log.reals(&values, shape.variables, "variable")?), measured)
                }
                Some(Record::Remeasure) => {
                    self.forget();
                    asked.clear();
                    continue;
                }
                next @ (None | Some(Record::Begin(_))) => {
                    log.hold(next);
                    return Ok(());
                }
                Some(_) => continue,
            };
            let results = match log.measured::<R>(measured.as_ref(), &shape)? {
                Some([f, g]) => {
                    let violation = self.terms.translate(Some((&f, &g)), &mut [], &mut g.clone());
                    [&f[..], &[violation], if self.has_same_limits { &g } else { &[] }].concat()
                }
                None => vec![R::INFINITY; shape.objectives + 1],
            };
            values.inspect(|values| self.add(log, values, &results));
        }
    }

    /// `results` are the objectives, the violation and perhaps the constraint values.
    fn add(&mut self, log: &Log<'_>, values: &[R], results: &[R]) {
        let cell = |number: &R, words| Cell::of(number.to_f64(), Precision::of::<R>(), words);
        let values = values.iter().zip(&self.words).map(|(value, words)| cell(value, &words[..]));
        let mut cells: Vec<Cell> = values.chain(results.iter().map(|it| cell(it, &[]))).collect();
        cells.resize(self.table.names.len(), Cell::Blank);
        self.table.rows.push((log.line(), cells));
    }

    /// What was measured before a drift no longer holds.
    fn forget(&mut self) {
        let stale = std::mem::take(&mut self.table.rows).len();
        if stale > 0 {
            let stale = counted(stale, "result");
            self.table.notes.push(format!("left out {stale} from before a `remeasure`"));
        }
    }
}
