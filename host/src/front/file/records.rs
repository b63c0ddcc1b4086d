//! Splitting text into rows of cells.

use csv::{Reader, ReaderBuilder, StringRecord};

use super::numbers::is_number;
use crate::support::is_blank;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    Byte(u8),
    Spaces,
}

/// Where a record starts.
#[derive(Clone, Copy, Debug)]
pub(super) struct Place {
    pub byte: usize,
    /// From 1.
    pub line: usize,
}

impl Default for Place {
    fn default() -> Self {
        Self { byte: 0, line: 1 }
    }
}

/// How a record starts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Kind {
    #[default]
    Plain,
    /// With `#` and no space: a comment, or a row such as `#2,20.5` or `#N/A,4.5`.
    Hashed,
    /// With `#` or `%` and a space, which are not part of its cells.
    Comment,
}

/// A line that is not blank, or several if a cell in quotes goes on.
#[derive(Clone, Default)]
pub(super) struct Record {
    pub place: Place,
    pub kind: Kind,
    pub follows_blank_line: bool,
    pub starts_with_quote: bool,
    cells: StringRecord,
}

impl Record {
    /// Without the space around it. A missing cell is empty.
    #[inline]
    pub fn cell(&self, index: usize) -> &str {
        let cell = self.cells.get(index).unwrap_or("");
        let is_bare = |byte: Option<&u8>| byte.is_none_or(u8::is_ascii_alphanumeric);
        if is_bare(cell.as_bytes().first()) && is_bare(cell.as_bytes().last()) {
            return cell;
        }
        let cell = cell.trim_matches(is_blank);
        let is_marked = index == 0 && self.kind == Kind::Comment;
        let cell = if is_marked { cell.trim_start_matches(['#', '%', ' ']) } else { cell };
        let unquoted = cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"'));
        unquoted.unwrap_or(cell).trim_matches(is_blank)
    }

    pub fn cells(&self) -> impl Iterator<Item = &str> + Clone {
        (0..self.len()).map(|index| self.cell(index))
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// The number of cells, without empty ones at the end.
    pub fn width(&self) -> usize {
        (0..self.len()).rfind(|&index| !self.cell(index).is_empty()).map_or(0, |last| last + 1)
    }

    pub fn numbers(&self) -> usize {
        self.cells().filter(|cell| is_number(cell)).count()
    }

    pub fn has_line_break(&self) -> bool {
        self.cells.as_slice().contains('\n')
    }

    /// Whether it opens or closes a block of Markdown, or tells a spreadsheet the separator.
    pub fn is_markup(&self) -> bool {
        self.cell(0).starts_with("```") || self.place.line == 1 && self.cell(0).starts_with("sep=")
    }
}

/// The records of a text, each in the memory of the last.
pub(super) struct Records<'a> {
    text: &'a str,
    start: Place,
    next: Place,
    /// `None` for [`Separator::Spaces`].
    reader: Option<Reader<&'a [u8]>>,
    record: Record,
}

impl Separator {
    pub(super) fn split(self, text: &str, start: Place) -> Records<'_> {
        let reader = match self {
            Self::Spaces => None,
            Self::Byte(byte) => {
                let mut builder = ReaderBuilder::new();
                builder.has_headers(false).flexible(true).delimiter(byte);
                Some(builder.from_reader(&text.as_bytes()[start.byte..]))
            }
        };
        Records { text, start, next: start, reader, record: Record::default() }
    }
}

impl Records<'_> {
    pub fn next(&mut self) -> Option<&Record> {
        self.record.follows_blank_line = false;
        loop {
            let rest = self.text.get(self.next.byte..).filter(|rest| !rest.is_empty())?;
            let row = rest.trim_start_matches('\n');
            let blank = rest.len() - row.len();
            let (byte, line) = (self.next.byte + blank, self.next.line + blank);
            let (record, row) = (&mut self.record, row.trim_start_matches(' '));
            (record.place, record.starts_with_quote) = (Place { byte, line }, row.starts_with('"'));
            record.kind = kind_of(row, self.reader.is_none());
            self.next = match &mut self.reader {
                Some(reader) => {
                    // Text that is in memory and valid has no fault that a flexible reader reports.
                    reader.read_record(&mut record.cells).ok().filter(|&is_read| is_read)?;
                    let (bytes, lines) = (reader.position().byte(), reader.position().line() - 1);
                    let Place { byte, line } = self.start;
                    Place { byte: byte + bytes as usize, line: line + lines as usize }
                }
                None => {
                    let text = self.text[byte..].split('\n').next().unwrap_or("");
                    split_words(text, record);
                    Place { byte: byte + text.len() + 1, line: line + 1 }
                }
            };
            let is_blank = record.len() <= 1 && record.width() == 0 && !record.starts_with_quote;
            record.follows_blank_line |= blank > 0 || is_blank;
            if !is_blank {
                return Some(&self.record);
            }
        }
    }
}

fn kind_of(row: &str, is_spaced: bool) -> Kind {
    let Some(mark @ (b'#' | b'%')) = row.bytes().next() else { return Kind::Plain };
    match row.bytes().find(|&byte| byte != mark) {
        None | Some(b' ' | b'\n') => Kind::Comment,
        Some(b'\t') if is_spaced => Kind::Comment,
        _ if mark == b'#' => Kind::Hashed,
        _ => Kind::Plain,
    }
}

/// Words in quotes are one cell. As R writes them, a backslash may guard a quote among them.
fn split_words(line: &str, record: &mut Record) {
    record.cells.clear();
    let is_comment = record.kind == Kind::Comment;
    let line = if is_comment { line.trim_start().trim_start_matches(['#', '%']) } else { line };
    if line.is_ascii() && !line.contains('"') {
        return line.split_ascii_whitespace().for_each(|word| record.cells.push_field(word));
    }
    let mut rest = line.trim_start();
    while !rest.is_empty() {
        let closes = |&(at, _): &(usize, &str)| {
            let ends_word = rest[at + 1..].chars().next().is_none_or(char::is_whitespace);
            at > 0 && ends_word && !rest[..at].ends_with('\\')
        };
        let close = rest.starts_with('"').then(|| rest.match_indices('"').find(closes)).flatten();
        let end = close.map(|(at, _)| at + 1).or_else(|| rest.find(char::is_whitespace));
        let (word, after) = rest.split_at(end.unwrap_or(rest.len()));
        match close {
            Some((at, _)) => record.cells.push_field(&word[1..at].replace("\\\"", "\"")),
            None => record.cells.push_field(word),
        }
        rest = after.trim_start();
    }
}
