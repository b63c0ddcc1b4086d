//! Which separator a text uses, judged by its first rows.

use super::numbers::DecimalMark;
use super::records::{Kind, Place, Record, Separator};
use super::words::is_prose;

/// A sample ends after this many rows with numbers, or at one of the other limits.
const SAMPLE_ROWS: usize = 200;
const MOST_RECORDS: usize = 100_000;
const MOST_BYTES: usize = 8 << 20;

impl Separator {
    /// The one that makes the largest share of the cells numbers, and fits the header.
    pub(super) fn of(text: &str) -> Self {
        let rows_by = |separator: Self| {
            let mut rows = separator.sample(text, Place::default());
            rows.retain(|record| record.kind != Kind::Comment);
            rows
        };
        let rows = rows_by(Self::Byte(b';'));
        let split = rows.iter().filter(|row| row.len() > 1 && row.numbers() > 0).count();
        if 2 * split > rows.len() || is_column_of_decimal_commas(&rows) {
            return Self::Byte(b';');
        }
        let candidates =
            [Self::Byte(b'\t'), Self::Byte(b';'), Self::Byte(b','), Self::Byte(b'|'), Self::Spaces];
        let scores = candidates.map(|separator| (separator, separator.score(&rows_by(separator))));
        let (best, score) =
            scores.into_iter().fold(scores[0], |a, b| if b.1 > a.1 { b } else { a });
        if score == 0.0 {
            let is_used =
                |byte: &u8| rows_by(Self::Byte(*byte)).first().is_some_and(|r| r.len() > 1);
            return Self::Byte(b"\t;".iter().copied().find(is_used).unwrap_or(b','));
        }
        let is_one_column = rows_by(best).iter().all(|row| row.len() == 1 || row.numbers() == 0);
        if is_one_column { Self::Byte(b',') } else { best }
    }

    fn score(self, rows: &[Record]) -> f64 {
        let (mut numbers, mut cells) = (0, 1);
        for record in rows.iter().filter(|record| record.numbers() > 0) {
            let can_split = record.len() > 1 || self == Self::Spaces;
            numbers += if can_split { record.numbers() } else { 0 };
            cells += record.cells().filter(|cell| !cell.is_empty()).count();
        }
        let first = rows.iter().position(|row| row.numbers() > 0);
        let fits_header = first.is_some_and(|first| {
            let len = rows[first].len();
            first > 0
                && len > 1
                && rows[first - 1].len() == len
                && rows.last().is_some_and(|last| last.len() == len)
        });
        // One cell more than there are keeps a single lucky row from winning. A title may have as
        // many words as a row by chance, but seldom as many commas.
        let bonus = if !fits_header {
            0.0
        } else if self == Self::Spaces {
            0.1
        } else {
            0.5
        };
        numbers as f64 / cells as f64 + bonus
    }

    /// The first records from `start` that hold anything.
    pub(super) fn sample(self, text: &str, start: Place) -> Vec<Record> {
        // A quote that is never closed must not take in a whole large file.
        let end = text.ceil_char_boundary(start.byte + MOST_BYTES);
        let end = text[end..].find('\n').map_or(text.len(), |rest| end + rest);
        let mut records = self.split(&text[..end], start);
        let (mut sample, mut rows) = (Vec::new(), 0);
        while rows < SAMPLE_ROWS
            && sample.len() < MOST_RECORDS
            && let Some(record) = records.next()
        {
            // With the wrong separator no cell is a number, so any digit will do.
            let has_digit = record.cells().any(|cell| cell.contains(|c: char| c.is_ascii_digit()));
            if record.width() > 0 && !record.is_markup() {
                rows += usize::from(record.kind != Kind::Comment && has_digit);
                sample.push(record.clone());
            }
        }
        sample
    }
}

/// Whether there is one name without a comma, over numbers of which some have one.
fn is_column_of_decimal_commas(rows: &[Record]) -> bool {
    let is_number = |row: &Record| DecimalMark::Comma.parse(row.cell(0)).is_some();
    let (above, below) = rows.split_at(rows.iter().position(is_number).unwrap_or(0));
    let has_comma = |row: &Record| row.cell(0).contains(',');
    let is_name =
        |row: &Record| (row.starts_with_quote || !has_comma(row)) && !is_prose(row.cell(0));
    let is_split = |row: &Record| has_comma(row) && !is_number(row);
    above.last().is_some_and(is_name)
        && below.iter().any(has_comma)
        && !below.iter().any(|row| row.len() > 1 || is_split(row) || row.cell(0).contains('\t'))
}
