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

impl DecimalMark {
    /// A number with this mark. The other mark, a space or an apostrophe may set off thousands.
    pub(super) fn parse(self, cell: &str) -> Option<f64> {
        let (mark, other) = if self == Self::Point { ('.', ',') } else { (',', '.') };
        if !cell.contains(other)
            && let Ok(number) = cell.parse()
        {
            return Some(number);
        }
        let cell = cell.replace(['−', '–'], "-");
        let (whole, rest) = cell.split_at(cell.find([mark, 'e', 'E']).unwrap_or(cell.len()));
        let digits = whole.strip_prefix(['-', '+']).unwrap_or(whole);
        let is_separator = |c: char| c == other || is_blank(c) || matches!(c, '\'' | '’');
        let groups: Vec<&str> = digits.split(is_separator).collect();
        let are_thousands = groups.len() == 1
            || (1..=3).contains(&groups[0].len())
                && !groups[0].starts_with('0')
                && groups[1..].iter().all(|group| group.len() == 3)
                && !rest.starts_with(['e', 'E']);
        if !are_thousands || rest.contains(other) || rest.ends_with(',') {
            return None;
        }
        format!(
            "{}{}{}",
            &whole[..whole.len() - digits.len()],
            groups.concat(),
            rest.replace(mark, ".")
        )
        .parse()
        .ok()
    }

    /// The mark that the cells show, each given with its line. Where `favors_point`, `1.234` needs
    /// no further evidence. The error is a line and a cause.
    pub(super) fn of<'a>(
        cells: impl Iterator<Item = (usize, &'a str)>,
        favors_point: bool,
    ) -> Result<Self, (usize, String)> {
        let (mut with_point, mut with_comma, mut doubtful) = (None, None, None);
        for (line, cell) in cells.filter(|(_, cell)| cell.contains(['.', ','])) {
            let kind = match (Self::Point.parse(cell), Self::Comma.parse(cell)) {
                (Some(_), None) => &mut with_point,
                (None, Some(_)) => &mut with_comma,
                (Some(_), Some(_)) if cell.contains(',') || !favors_point => &mut doubtful,
                _ => continue,
            };
            kind.get_or_insert((line, cell));
        }
        match (with_point, with_comma, doubtful) {
            (Some((other_line, point)), Some((line, comma)), _) => Err((
                line,
                format!(
                    "`{comma}` has a decimal comma, but `{point}` on line {other_line} has a point"
                ),
            )),
            (None, Some(_), _) => Ok(Self::Comma),
            (None, None, Some((line, cell))) => {
                Err((line, format!("`{cell}` may hold a decimal mark or a thousands separator")))
            }
            _ => Ok(Self::Point),
        }
    }
}

/// Whether a cell is a number with either mark.
pub(super) fn is_number(cell: &str) -> bool {
    DecimalMark::Point.parse(cell).or_else(|| DecimalMark::Comma.parse(cell)).is_some()
}

#[cfg(test)]
mod tests {
    use super::DecimalMark::{self, Comma, Point};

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
            ("1,", None, None),
            ("1 2", None, None),
            ("", None, None),
        ] {
            assert_eq!((Point.parse(cell), Comma.parse(cell)), (with_point, with_comma), "{cell}");
        }
    }

    #[test]
    fn the_mark_needs_evidence() {
        let mark = |cells: &[&str]| DecimalMark::of(cells.iter().copied().enumerate(), false);
        assert_eq!(mark(&["1.234", "0,5"]), Ok(Comma));
        assert_eq!(mark(&["1,234", "0.5"]), Ok(Point));
        assert_eq!(mark(&["7", "1,234"]).unwrap_err().0, 1);
        assert!(mark(&["0.5", "0,5"]).unwrap_err().1.contains("line 0"));
    }
}
