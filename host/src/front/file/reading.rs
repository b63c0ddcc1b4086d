//! Opening a file of rows, whatever its format.

use std::path::Path;

use super::numbers::DecimalMark;
use super::records::Separator;
use super::source::Source;
use super::{json, workbook};
use crate::support::{Error, text};

/// The largest file, and its longest line unless it is JSON, in MiB.
const LARGEST_FILE: u64 = 512;
const LONGEST_LINE: usize = 8;

/// The flags that settle what a file of rows leaves open.
#[derive(Clone, Default, clap::Args)]
pub(crate) struct Reading {
    /// The sheet of a workbook, by its name or its number from 1 [default: the first]
    #[arg(long, value_name = "NAME")]
    pub(super) sheet: Option<String>,
    /// Whether there is a row of names, if the file leaves it open
    #[arg(long, value_name = "yes|no", hide_possible_values = true)]
    #[arg(value_parser = clap::builder::BoolishValueParser::new())]
    pub(super) header: Option<bool>,
    /// The decimal mark, if the numbers leave it open
    #[arg(long, value_enum, value_name = "MARK")]
    pub(super) decimal: Option<DecimalMark>,
    /// Read only the Nth block of rows, in a file of runs with empty lines between them
    #[arg(long, value_name = "N")]
    pub(super) block: Option<usize>,
}

impl Reading {
    /// The cells of a file, or of standard input for `-`, which messages call `file`.
    pub(super) fn open(&self, path: &Path, file: &str, wanted: &[&str]) -> Result<Source, Error> {
        let (path, own_sheet) = file_and_sheet(path);
        let bytes = if path == Path::new("-") {
            text::bytes(std::io::stdin(), 0, Path::new(file), LARGEST_FILE)?
        } else {
            text::read_bytes(path, LARGEST_FILE)?
        };
        let refusal = |cause| Error::file("read", Path::new(file), cause);
        if workbook::is_workbook(&bytes) {
            return workbook::read(file, &bytes, own_sheet.or(self.sheet.as_deref()), LARGEST_FILE);
        }
        let text = text::decode(bytes).map_err(refusal)?;
        let mut source = if json::is_json(&text) {
            json::read(file, text, wanted)?
        } else if let Some(line) = text.split('\n').position(|line| line.len() > LONGEST_LINE << 20)
        {
            return Err(refusal(format!("line {} is longer than {LONGEST_LINE} MiB", line + 1)));
        } else {
            let separator = Separator::of(&text);
            Source::new(text, separator, "line")
        };
        source.notes.extend(
            own_sheet
                .or(self.sheet.as_deref())
                .map(|_| "it is no workbook, so it has no sheets".to_owned()),
        );
        Ok(source)
    }
}

/// Takes `book.xlsx#Sheet` apart, unless a file has that whole name.
pub(crate) fn file_and_sheet(path: &Path) -> (&Path, Option<&str>) {
    let text = path.to_str().filter(|_| !path.exists()).unwrap_or("");
    let mut parts =
        text.match_indices('#').map(|(at, _)| (Path::new(&text[..at]), Some(&text[at + 1..])));
    parts.find(|(file, _)| file.is_file()).unwrap_or((path, None))
}
