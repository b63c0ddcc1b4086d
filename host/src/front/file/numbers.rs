//! Numbers in cells, with either decimal mark.

use crate::support::is_blank;

/// What separates the whole part of a number from its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum DecimalMark {
    /// 1,234.5
    Point,
    /// 1.234,5
    Comma,
}

/// Signs that a spreadsheet sets before or after an amount.
const CURRENCIES: [char; 6] = ['$', '€', '£', '¥', '₹', '₽'];

impl DecimalMark {
    /// A number with this mark. `12%` is 0.12.
    #[inline]
    pub(crate) fn parse(self, cell: &str) -> Option<f64> {
        if (self == Self::Point || !cell.contains('.'))
            && let Ok(number) = cell.parse()
        {
            return Some(number);
        }
        self.plain(cell)?.parse().ok()
    }

    /// The same digits as a program writes them, if the cell may be a number. The other mark, a
    /// space or an apostrophe may set off thousands.
    pub(super) fn plain(self, cell: &str) -> Option<String> {
        if !cell.contains(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let (mark, other) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        let is_bare =
            cell.bytes().all(|byte| byte.is_ascii_digit() || byte == b'-' || byte == mark as u8);
        if is_bare && !cell.ends_with(',') {
            return Some(cell.replace(mark, "."));
        }
        let cell = cell.replace(['−', '–'], "-");
        let (cell, scale) = cell.strip_suffix('%').map_or((&*cell, ""), |share| (share, "e-2"));
        let cell = cell.strip_prefix(CURRENCIES).or(cell.strip_suffix(CURRENCIES)).unwrap_or(cell);
        // Fortran writes a D for the exponent of a double.
        let cell = cell.trim_matches(is_blank).replace("D+", "E+").replace("D-", "E-");
        let (whole, rest) = cell.split_at(cell.find([mark, 'e', 'E']).unwrap_or(cell.len()));
        let unsigned = whole.strip_prefix(['-', '+']).unwrap_or(whole);
        let digits = unsigned.strip_prefix(CURRENCIES).unwrap_or(unsigned);
        let is_separator = |c: char| c == other || is_blank(c) || matches!(c, '\'' | '’');
        let groups: Vec<&str> = digits.split(is_separator).collect();
        let are_thousands = groups.len() == 1
            || (1..=3).contains(&groups[0].len())
                && !groups[0].starts_with('0')
                && groups[1..].iter().all(|group| group.len() == 3)
                && !rest.starts_with(['e', 'E']);
        let sign = &whole[..whole.len() - unsigned.len()];
        (are_thousands && !rest.contains(other) && !rest.ends_with(','))
            .then(|| format!("{sign}{}{}{scale}", groups.concat(), rest.replace(mark, ".")))
    }
}

/// The first cell, with its line, that shows each decimal mark or may show either.
#[derive(Default)]
pub(super) struct Evidence {
    point: Option<(usize, String)>,
    comma: Option<(usize, String)>,
    doubtful: Option<(usize, String)>,
    /// Whether any number has a point or a comma.
    pub has_marks: bool,
}

impl Evidence {
    /// Where `favors_point`, `1.234` needs no further evidence.
    pub fn add(&mut self, line: usize, cell: &str, favors_point: bool) {
        if !cell.contains(['.', ',']) {
            return;
        }
        let readings = (DecimalMark::Point.parse(cell), DecimalMark::Comma.parse(cell));
        self.has_marks |= readings != (None, None);
        let kind = match readings {
            (Some(_), None) => &mut self.point,
            (None, Some(_)) => &mut self.comma,
            (Some(_), Some(_)) if cell.contains(',') || !favors_point => &mut self.doubtful,
            _ => return,
        };
        kind.get_or_insert_with(|| (line, cell.to_owned()));
    }

    pub fn is_decisive(&self) -> bool {
        self.point.is_some() || self.comma.is_some()
    }

    /// The error is a line and a cause.
    pub fn mark(self) -> Result<DecimalMark, (usize, String)> {
        match (self.point, self.comma, self.doubtful) {
            (Some((other_line, point)), Some((line, comma)), _) => Err((
                line,
                format!(
                    "`{comma}` has a decimal comma, but `{point}` on line {other_line} has a point"
                ),
            )),
            (None, Some(_), _) => Ok(DecimalMark::Comma),
            (None, None, Some((line, cell))) => {
                Err((line, format!("`{cell}` may hold a decimal mark or a thousands separator")))
            }
            _ => Ok(DecimalMark::Point),
        }
    }
}

/// Whether a cell is a number with either mark.
pub(super) fn is_number(cell: &str) -> bool {
    DecimalMark::Point.parse(cell).or_else(|| DecimalMark::Comma.parse(cell)).is_some()
}

#[cfg(test)]
mod tests {
    use super::DecimalMark::{Comma, Point};
    use super::Evidence;

    #[test]
    fn each_mark_reads_its_own_numbers() {
        for (cell, with_point, with_comma) in [
            ("−1.5e−3", Some(-0.0015), None),
            ("1,5E+03", None, Some(1500.0)),
            ("1,234", Some(1234.0), Some(1.234)),
            ("0.123", Some(0.123), None),
            ("1.234,5", None, Some(1234.5)),
            ("1\u{202f}234,5", None, Some(1234.5)),
            ("1'234.5", Some(1234.5), None),
            ("-$1,200.50", Some(-1200.5), None),
            ("10,5\u{a0}€", None, Some(10.5)),
            ("12.5%", Some(0.125), None),
            ("1.5D+02", Some(150.0), None),
            ("2024-01-02", None, None),
            ("1,", None, None),
            ("1 2", None, None),
            ("", None, None),
        ] {
            assert_eq!((Point.parse(cell), Comma.parse(cell)), (with_point, with_comma), "{cell}");
        }
    }

    #[test]
    fn the_mark_needs_evidence() {
        let mark = |cells: &[&str]| {
            let mut evidence = Evidence::default();
            cells.iter().enumerate().for_each(|(line, cell)| evidence.add(line, cell, false));
            evidence.mark()
        };
        assert_eq!(mark(&["1.234", "0,5"]), Ok(Comma));
        assert_eq!(mark(&["1,234", "0.5"]), Ok(Point));
        assert_eq!(mark(&["7", "1,234"]).unwrap_err().0, 1);
        assert!(mark(&["0.5", "0,5"]).unwrap_err().1.contains("line 0"));
    }
}
