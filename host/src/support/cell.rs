//! Text in CSV that a spreadsheet opens as text, never as a formula.

use std::borrow::Cow;

/// A line of names, with its line break.
pub(crate) fn header<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    names.into_iter().map(text_cell).collect::<Vec<_>>().join(",") + "\n"
}

/// Text as one cell. An apostrophe goes before whatever would start a formula.
pub(crate) fn text_cell(text: &str) -> Cow<'_, str> {
    let text = if needs_guard(text) { Cow::Owned(format!("'{text}")) } else { text.into() };
    // Some locales split at semicolons, which would let a formula start inside a name.
    // Many readers take a leading `#` for a comment.
    if text.contains([',', ';', '"', '\t', '\r', '\n']) || text.starts_with('#') {
        format!("\"{}\"", text.replace('"', "\"\"")).into()
    } else {
        text
    }
}

/// A cell without the apostrophe that [`text_cell`] added.
pub(crate) fn unguarded(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| needs_guard(text)).unwrap_or(cell)
}

fn needs_guard(text: &str) -> bool {
    let text = text.trim_start_matches('\'');
    text.starts_with(['\t', '\r', '\n']) || text.trim_start().starts_with(['=', '+', '-', '@'])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_are_no_formulas_and_read_back() {
        let names = ["=1+1", "'=a", "'b", "-x", " @c", "a,\"b\"", "a;=b", "größe"];
        let line = header(names);
        let mut reader = csv::Reader::from_reader(line.as_bytes());
        let cells = reader.headers().unwrap();
        assert!(cells.iter().all(|cell| !cell.trim().starts_with(['=', '+', '-', '@'])));
        assert_eq!(cells.iter().map(unguarded).collect::<Vec<_>>(), names);
    }
}
