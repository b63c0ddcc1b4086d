//! A file of any format as text with separators.

use unifront_core::Objective;

use super::records::Separator;

/// The cells of a file, still unread.
pub(super) struct Source {
    pub text: String,
    pub separator: Separator,
    /// What the text's lines are in the file.
    pub unit: &'static str,
    /// For a format that has them apart from the rows: the columns' names, and whether they are the file's own.
    pub names: Option<(Vec<String>, bool)>,
    /// The objectives, if the file says which they are.
    pub stated: Vec<(String, Objective)>,
    pub notes: Vec<String>,
}

impl Source {
    pub fn new(text: String, separator: Separator, unit: &'static str) -> Self {
        Self { text, separator, unit, names: None, stated: Vec::new(), notes: Vec::new() }
    }

    /// Of text that was written by [`push_cell`].
    pub fn packed(text: String, unit: &'static str) -> Self {
        Self::new(text, Separator::Byte(b','), unit)
    }
}

/// Writes a cell so that its row stays one line: a line break becomes `\r`.
pub(super) fn push_cell(text: &mut String, cell: &str) {
    // Doubling would hold far more memory than a large file needs.
    if text.capacity() - text.len() < 2 * cell.len() + 4 {
        text.reserve_exact(text.len() / 8 + 2 * cell.len() + 64);
    }
    if cell.contains([',', '"', '\n', '\r']) || cell.trim_start().starts_with(['#', '%']) {
        let cell = cell.replace("\r\n", "\r").replace('\n', "\r").replace('"', "\"\"");
        text.extend(["\"", &cell, "\""]);
    } else {
        text.push_str(cell);
    }
}
