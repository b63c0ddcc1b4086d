//! One candidate from the desktop.

use core::fmt::{self, Display};

use super::decimal::{self, Decimal};
use super::json::{self, CRC, CRC_KEY};
use super::reply::Reply;
use crate::numbers::Real;

/// A candidate to measure. Answer it once, with [`reply`](Self::reply) or [`fail`](Self::fail).
#[derive(Debug)]
#[must_use = "the desktop waits for an answer"]
pub struct Request<'a> {
    id: u32,
    variables: &'a [u8],
    crc: Option<u32>,
}

/// The problem file and the firmware disagree on a variable. Pass it to [`Request::fail`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct BadRequest<'n> {
    name: &'n str,
    fault: &'static str,
}

impl<'a> Request<'a> {
    /// The request that a line ends with. What stands before it is left from a line that was cut.
    pub(super) fn parse(line: &'a [u8]) -> Option<Self> {
        let is_start =
            |at: &usize| line.get(*at..).is_some_and(|rest| rest.starts_with(b"{\"id\""));
        (0..line.len()).rev().filter(is_start).find_map(|at| Self::parse_whole(line.get(at..)?))
    }

    fn parse_whole(line: &'a [u8]) -> Option<Self> {
        let id = json::parse(json::field(line, "id")?)?;
        let variables = json::field(line, "variables")?;
        let crc = CRC.checksum(line.get(..json::find_last(line, CRC_KEY).unwrap_or(0))?);
        match json::field(line, "crc") {
            Some(stated) => (json::parse(stated) == Some(crc)).then_some(Some(crc)),
            // As typed at a terminal. A line whose checksum was damaged does not end so.
            None => line.strip_suffix(b"}")?.trim_ascii_end().ends_with(variables).then_some(None),
        }
        .map(|crc| Self { id, variables, crc })
    }

    /// The candidate's number. It comes again if the desktop has to repeat the request.
    pub fn id(&self) -> u32 {
        self.id
    }

    /// The value of a variable. A switch gives 0 or 1.
    ///
    /// # Errors
    ///
    /// There is no such variable, or it is no number that `R` can hold.
    pub fn number<'n, R: Real>(&self, name: &'n str) -> Result<R, BadRequest<'n>> {
        let digits: &[u8] = match self.value(name)? {
            b"false" => b"0",
            b"true" => b"1",
            digits => digits,
        };
        decimal::parse(digits)
            .ok_or(BadRequest { name, fault: "is no number that the board can hold" })
    }

    /// Which of these words a variable has.
    ///
    /// # Errors
    ///
    /// There is no such variable, or it has none of them.
    pub fn choice<'n>(&self, name: &'n str, words: &[&str]) -> Result<usize, BadRequest<'n>> {
        let value = self.value(name)?;
        let place = words.iter().position(|word| json::is_string(value, word));
        place.ok_or(BadRequest { name, fault: "has a value that the board does not know" })
    }

    /// Sends the outputs, with all their bits. A NaN or an infinity fails the candidate.
    pub fn reply<'n, R: Real>(
        self,
        outputs: impl IntoIterator<Item = (&'n str, R)>,
        mut send: impl FnMut(&[u8]),
    ) {
        let mut reply = Reply::new(&mut send);
        reply.text("{\"id\": ").text(self.id).text(", \"outputs\": {");
        for (index, (name, value)) in outputs.into_iter().enumerate() {
            reply.text(if index > 0 { ", " } else { "" }).string(name).text(": ");
            reply.text(Decimal(value));
        }
        reply.text('}').end(self.crc);
    }

    /// Says why the candidate could not be measured. The desktop shows it and logs it.
    pub fn fail(self, cause: impl Display, mut send: impl FnMut(&[u8])) {
        let mut reply = Reply::new(&mut send);
        reply.text("{\"id\": ").text(self.id).text(", \"error\": ").string(cause).end(self.crc);
    }

    fn value<'n>(&self, name: &'n str) -> Result<&'a [u8], BadRequest<'n>> {
        json::field(self.variables, name).ok_or(BadRequest { name, fault: "is not in the problem" })
    }
}

impl Display for BadRequest<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the variable `{}` {}", self.name, self.fault)
    }
}

impl core::error::Error for BadRequest<'_> {}
