//! The records among the lines that a device wrote, in their order.

use std::fmt::Display;

use unifront_core::Real;
use unifront_core::internal::Shape;

use super::record::{self, MARK, Measured, Number, Record};
use crate::support::{Error, counted};

/// Whether a line belongs to the log, and is not one of the firmware's own.
pub(crate) fn is_record(line: &str) -> bool {
    line.contains(MARK)
}

/// Lines from a file or from a running device.
pub(crate) struct Log<'a> {
    /// What errors call it.
    name: String,
    lines: &'a mut dyn Iterator<Item = Result<String, Error>>,
    line: usize,
    /// The number that the next record must have; `None` before the first `begin`.
    expected: Option<u32>,
    /// How many records came before the first `begin`.
    pub(crate) skipped: usize,
    held: Option<Record>,
}

impl<'a> Log<'a> {
    pub fn new(
        name: impl Display,
        lines: &'a mut dyn Iterator<Item = Result<String, Error>>,
    ) -> Self {
        Self { name: name.to_string(), lines, line: 0, expected: None, skipped: 0, held: None }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// The number of the line last read.
    pub(crate) fn line(&self) -> usize {
        self.line
    }

    /// The next record, or `None` at the end. A record that a reset or the end cut is left out.
    pub(crate) fn next(&mut self) -> Result<Option<Record>, Error> {
        if let Some(record) = self.held.take() {
            return Ok(Some(record));
        }
        let mut damage = None;
        while let Some(line) = self.lines.next().transpose()? {
            self.line += 1;
            let Some((_, text)) = line.rsplit_once(MARK) else { continue };
            match (record::parse(text), damage) {
                (Ok((0, begin @ Record::Begin(_))), _) => {
                    self.expected = Some(1);
                    return Ok(Some(begin));
                }
                (_, Some(error)) => return Err(error),
                (Err(cause), None) => damage = Some(self.refusal(cause)),
                (Ok((number, record)), None) => {
                    damage = None;
                    if self.is_next(number)? {
                        return Ok(Some(record));
                    }
                }
            }
        }
        damage.filter(|_| self.expected.is_none()).map_or(Ok(None), Err)
    }

    /// Makes `record` the next one again.
    pub(crate) fn hold(&mut self, record: Option<Record>) {
        self.held = record;
    }

    /// Counts a record, unless it comes before the first `begin`.
    fn is_next(&mut self, number: u32) -> Result<bool, Error> {
        match self.expected {
            None => self.skipped += 1,
            Some(expected) if number == expected => self.expected = Some(number.wrapping_add(1)),
            Some(expected) => {
                let cause = format!("this is record {number}, where {expected} should be");
                return Err(self.refusal(cause).with_help(
                    "lines were lost or repeated; let the device's logger wait when it is full",
                ));
            }
        }
        Ok(self.expected.is_some())
    }

    /// A list of the line last read, which must have `len` numbers.
    pub(crate) fn reals<R: Real>(
        &self,
        numbers: &[Number],
        len: usize,
        noun: &str,
    ) -> Result<Vec<R>, Error> {
        if numbers.len() != len {
            let (wanted, found) = (counted(len, noun), numbers.len());
            return Err(self.refusal(format!("expected {wanted}, not {found}")));
        }
        Ok(numbers.iter().map(|number| number.get()).collect())
    }

    /// The objectives and the constraint values of the line last read, if it has them.
    pub(crate) fn measured<R: Real>(
        &self,
        measured: Option<&Measured>,
        shape: &Shape,
    ) -> Result<Option<[Vec<R>; 2]>, Error> {
        let Some([objectives, constraints]) = measured else { return Ok(None) };
        let objectives = self.reals(objectives, shape.objectives, "objective")?;
        Ok(Some([objectives, self.reals(constraints, shape.constraints, "constraint")?]))
    }

    /// The line last read cannot be used.
    pub(crate) fn refusal(&self, cause: impl Display) -> Error {
        Error::input(format!("{}:{}: {cause}", self.name, self.line))
    }

    /// The device and the host part at the line last read.
    pub(crate) fn mismatch(&self, cause: impl Display) -> Error {
        Error::failure(format!("{}:{}: {cause}", self.name, self.line)).with_help(
            "check that the firmware has not changed the FPU's rounding or flush-to-zero mode; \
             `unifront run --from` reads the log's results without this check",
        )
    }
}
