//! Counting the rows that are left out.

use crate::support::counted;

/// How many rows a note names.
const MOST_NAMED: usize = 5;

/// Rows of one kind, and what is said of the first few.
#[derive(Default)]
pub(super) struct Tally {
    count: usize,
    named: Vec<String>,
}

impl Tally {
    pub fn add(&mut self, name: impl FnOnce() -> String) {
        self.count += 1;
        if self.count <= MOST_NAMED {
            self.named.push(name());
        }
    }

    /// Such as "left out: 2 empty rows (line 3; line 7)", if there are any.
    pub fn note(&self, fate: &str, noun: &str) -> Option<String> {
        let more = if self.count > MOST_NAMED { "; ..." } else { "" };
        let note =
            || format!("{fate}: {} ({}{more})", counted(self.count, noun), self.named.join("; "));
        (self.count > 0).then(note)
    }
}

/// The start of a cell, as a message quotes it.
pub(super) fn quoted(cell: &str) -> String {
    const MOST_SHOWN: usize = 40;
    if cell.is_empty() {
        return "empty".to_owned();
    }
    format!("`{}`", cell.chars().take(MOST_SHOWN).collect::<String>())
}
