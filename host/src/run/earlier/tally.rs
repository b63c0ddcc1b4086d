//! What became of the earlier rows.

use serde::Serialize;

use crate::support::counted;

/// Each row counts once. The names are keys of the JSON output.
#[derive(Clone, Copy, Debug, Default, Serialize)]
pub(crate) struct Tally {
    pub measured: usize,
    pub failed: usize,
    /// Rows with variables alone.
    pub untried: usize,
    /// Rows with a value that its variable cannot take.
    pub outside: usize,
    /// Rows with variables alone that break a safe limit.
    pub forbidden: usize,
    /// Rows that say nothing new.
    pub repeated: usize,
}

impl Tally {
    /// What was taken from a file, and a warning for each kind of row that was left out.
    pub(super) fn messages(&self, file: &str, first_outside: Option<&str>) -> Vec<String> {
        let mut taken = counted(self.measured + self.failed, "earlier result");
        if self.failed > 0 {
            taken += &format!(", {} of them failed", self.failed);
        }
        if self.untried > 0 {
            taken +=
                &format!("; {} with variables alone, to try first", counted(self.untried, "row"));
        }
        if self.repeated > 0 {
            taken += &format!("; {} left out", counted(self.repeated, "repeated row"));
        }
        let outside = first_outside.map(|first| {
            let rows = counted(self.outside, "row");
            format!("warning: {file}: left out {rows} outside the bounds or values; {first}")
        });
        let forbidden = (self.forbidden > 0).then(|| {
            let rows = counted(self.forbidden, "row");
            format!("warning: {file}: left out {rows} that would break a safe limit if tried")
        });
        [format!("{file}: {taken}")].into_iter().chain(outside).chain(forbidden).collect()
    }

    pub(super) fn add(&mut self, other: &Self) {
        self.measured += other.measured;
        self.failed += other.failed;
        self.untried += other.untried;
        self.outside += other.outside;
        self.forbidden += other.forbidden;
        self.repeated += other.repeated;
    }
}
