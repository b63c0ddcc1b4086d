//! A sheet of an `.xlsx`, `.ods` or `.xls` workbook.

use std::io::Cursor;

use calamine::{Data, Reader, SheetType, SheetVisible, Sheets};

use super::names::find_name;
use super::source::{Source, push_cell};
use crate::support::Error;
use crate::support::text::MEBIBYTE;

/// Whether it starts as a zip archive or as an old Office file.
pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xd0\xcf\x11\xe0")
}

/// The named sheet, or else the first that is shown and holds anything.
pub(super) fn read(
    file: &str,
    bytes: &[u8],
    wanted: Option<&str>,
    most_mebibytes: u64,
) -> Result<Source, Error> {
    let refusal = |cause: String| Error::input(format!("cannot read {file}: {cause}"));
    let mut book = calamine::open_workbook_auto_from_rs(Cursor::new(bytes)).map_err(|_| {
        refusal("it is no .xlsx, .ods or .xls workbook, or is damaged or encrypted".to_owned())
    })?;
    let mut sheets = book.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let names: Vec<&str> = sheets.iter().map(|sheet| sheet.name.as_str()).collect();
    let tried: Vec<usize> = match wanted {
        Some(name) => vec![find_name(name, names.iter().copied(), &format!("sheet of {file}"))?],
        None => {
            (0..names.len()).filter(|&at| sheets[at].visible == SheetVisible::Visible).collect()
        }
    };
    for name in tried.into_iter().map(|at| names[at]) {
        let mut grid = Grid { text: String::new(), at: (0, 0), widths: Vec::new(), most_mebibytes };
        let text = grid.fill(&mut book, name).and_then(|()| grid.padded());
        let text = text.map_err(|cause| refusal(format!("sheet `{name}`: {cause}")))?;
        if !text.is_empty() {
            let mut source = Source::packed(text, "row");
            if wanted.is_none() && names.len() > 1 {
                let all = names.join("`, `");
                source
                    .notes
                    .push(format!("the sheet `{name}` is read; --sheet takes one of `{all}`"));
            }
            return Ok(source);
        }
    }
    Err(refusal(
        wanted.map_or("its sheets are empty".to_owned(), |name| {
            format!("the sheet `{name}` is empty")
        }),
    ))
}

/// Cells as lines of text, with a line for each row of the sheet.
struct Grid {
    text: String,
    /// The row and column of the last cell.
    at: (u32, u32),
    /// Each finished line's last column.
    widths: Vec<u32>,
    most_mebibytes: u64,
}

impl Grid {
    fn fill(&mut self, book: &mut Sheets<Cursor<&[u8]>>, name: &str) -> Result<(), String> {
        // Cell by cell, a stray one in a far corner costs no memory.
        if let Sheets::Xlsx(book) = book {
            let mut cells = book.worksheet_cells_reader(name).map_err(|cause| cause.to_string())?;
            while let Some(cell) = cells.next_cell().map_err(|cause| cause.to_string())? {
                self.put(cell.get_position(), &cell.get_value().clone().into())?;
            }
            return Ok(());
        }
        let range = book.worksheet_range(name).map_err(|cause| cause.to_string())?;
        let (top, left) = range.start().unwrap_or_default();
        range.used_cells().try_for_each(|(row, column, cell)| {
            self.put((top + row as u32, left + column as u32), cell)
        })
    }

    fn put(&mut self, (row, column): (u32, u32), cell: &Data) -> Result<(), String> {
        let text = text_of(cell);
        if text.is_empty() {
            return Ok(());
        } else if (row, column) <= self.at && !self.text.is_empty() {
            return Err(format!("the cells of row {} are out of order", row + 1));
        }
        self.check(self.text.len() as u64 + 4 * u64::from(row) + u64::from(column))?;
        while self.at.0 < row {
            self.widths.push(self.at.1);
            self.text.push('\n');
            self.at = (self.at.0 + 1, 0);
        }
        self.text.extend((self.at.1..column).map(|_| ','));
        push_cell(&mut self.text, &text);
        self.at.1 = column;
        Ok(())
    }

    /// The text, with empty cells that make the rows equally long.
    fn padded(mut self) -> Result<String, String> {
        self.widths.push(self.at.1);
        let most = self.widths.iter().copied().max().unwrap_or(0);
        let lines = || self.text.split('\n').zip(&self.widths);
        let lack = |(line, width): (&str, &u32)| if line.is_empty() { 0 } else { most - width };
        let len = self.text.len() as u64 + lines().map(|line| u64::from(lack(line))).sum::<u64>();
        self.check(len)?;
        let mut text = String::with_capacity(len as usize + 1);
        for line in lines() {
            text.push_str(line.0);
            text.extend((0..lack(line)).map(|_| ',').chain(['\n']));
        }
        text.pop();
        Ok(text)
    }

    fn check(&self, bytes: u64) -> Result<(), String> {
        if bytes > self.most_mebibytes * MEBIBYTE {
            return Err(format!("as text it is larger than {} MiB", self.most_mebibytes));
        }
        Ok(())
    }
}

fn text_of(cell: &Data) -> String {
    match cell {
        Data::Float(number) if !(1e-7..1e21).contains(&number.abs()) && *number != 0.0 => {
            format!("{number:e}")
        }
        Data::DateTime(time) if time.is_datetime() && time.as_f64() >= 1.0 => {
            match time.to_ymd_hms_milli() {
                (year, month, day, 0, 0, 0, _) => format!("{year}-{month:02}-{day:02}"),
                (year, month, day, hour, minute, second, _) => {
                    format!("{year}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
                }
            }
        }
        Data::Bool(truth) => truth.to_string().to_uppercase(),
        other => other.to_string(),
    }
}
