//! TOML as people type and paste it: repaired where the meaning is plain, explained where not.

use toml::Spanned;
use toml::de::{DeTable, DeValue};
use unicode_normalization::char::is_combining_mark;

use crate::problem::formula::Fault;
use crate::support::is_blank;

const DOUBLE_QUOTES: &[char] = &['“', '”', '„', '«', '»', '"'];
const SINGLE_QUOTES: &[char] = &['‘', '’', '‚', '\''];

/// The text with plain quotes, spaces and minus signs, and with quotes around non-ASCII keys.
/// Strings and comments stay as they are.
pub(super) struct Repaired {
    pub text: String,
    /// Offsets in the repaired text and the original that agree, after each change of length.
    anchors: Vec<(usize, usize)>,
}

impl Repaired {
    pub(super) fn new(original: &str) -> Self {
        let mut repaired = Self { text: String::new(), anchors: vec![(0, 0)] };
        let mut at = 0;
        while let Some(first) = original[at..].chars().next() {
            let rest = &original[at..];
            let mut done = at;
            for (written, plain) in pieces(first, rest) {
                done += written.len();
                repaired.text.push_str(plain);
                if written.len() != plain.len() {
                    repaired.anchors.push((repaired.text.len(), done));
                }
            }
            at = done;
        }
        repaired
    }

    /// The offset in the original text of an offset in the repaired one.
    pub(super) fn original(&self, offset: usize) -> usize {
        let passed = self.anchors.partition_point(|anchor| anchor.0 <= offset);
        let (repaired, original) = self.anchors[passed - 1];
        original + (offset - repaired)
    }
}

/// What `rest` starts with, in up to three pieces: each as it is written, and as TOML has it.
fn pieces(first: char, rest: &str) -> [(&str, &str); 3] {
    let one = |written, plain| [(written, plain), ("", ""), ("", "")];
    let kept = |len: usize| one(&rest[..len], &rest[..len]);
    let (opener, after) = rest.split_at(first.len_utf8());
    let in_word = |c: char| c == '_' || c == '-' || c.is_alphanumeric() || is_combining_mark(c);
    match first {
        '#' => kept(rest.find('\n').unwrap_or(rest.len())),
        '"' | '\'' => kept(string_len(rest, first)),
        '−' | '–' => one(opener, "-"),
        _ if first.is_ascii() && !in_word(first) => kept(1),
        _ if is_blank(first) => one(opener, if first.is_whitespace() { " " } else { "" }),
        _ if in_word(first) => match &rest[..rest.find(|c| !in_word(c)).unwrap_or(rest.len())] {
            word if word.is_ascii() || first.is_ascii_digit() => kept(word.len()),
            word => [("", "\""), (word, word), ("", "\"")],
        },
        _ => {
            let quotes = [DOUBLE_QUOTES, SINGLE_QUOTES].into_iter().find(|q| q.contains(&first));
            let closer = quotes.and_then(|quotes| {
                let (end, closer) =
                    after.match_indices(|c| c == '\n' || quotes.contains(&c)).next()?;
                (closer != "\n").then_some((end, closer))
            });
            match closer {
                Some((end, closer)) => {
                    [(opener, "\""), (&after[..end], &after[..end]), (closer, "\"")]
                }
                None => kept(opener.len()),
            }
        }
    }
}

/// The length of the TOML string that `rest` starts with, or of all that it would take in.
fn string_len(rest: &str, quote: char) -> usize {
    let triple = if quote == '"' { "\"\"\"" } else { "'''" };
    let closer = if rest.starts_with(triple) { triple } else { &triple[..1] };
    let mut characters = rest.char_indices().skip(closer.len());
    while let Some((at, c)) = characters.next() {
        if c == '\\' && quote == '"' {
            characters.next();
        } else if c == '\n' && closer != triple {
            return at;
        } else if rest[at..].starts_with(closer) {
            let after = &rest[at + closer.len()..];
            let after = if closer == triple { after.trim_start_matches(quote) } else { after };
            return rest.len() - after.len();
        }
    }
    rest.len()
}

pub(super) fn parse(text: &str) -> Result<Spanned<DeValue<'_>>, Fault> {
    let (table, errors) = DeTable::parse_recoverable(text);
    // An open quote is found after the errors that it causes on later lines.
    let start = |error: &&toml::de::Error| error.span().map_or(text.len(), |span| span.start);
    if let Some(found_first) = errors.first() {
        let before = &text[..text.floor_char_boundary(start(&found_first))];
        let line_start = before.rfind('\n').unwrap_or(0);
        let earlier = errors.iter().filter(|error| start(error) <= line_start).min_by_key(start);
        return Err(explain(text, earlier.unwrap_or(found_first)));
    }
    Ok(Spanned::new(table.span(), DeValue::Table(table.into_inner())))
}

fn explain(text: &str, error: &toml::de::Error) -> Fault {
    let span = error.span().unwrap_or(0..0);
    let at = text.floor_char_boundary(span.start);
    let start = text[..at].rfind('\n').map_or(0, |newline| newline + 1);
    let end = text[at..].find('\n').map_or(text.len(), |newline| at + newline);
    let line = &text[start..end];
    if error.message().starts_with("duplicate key") {
        let key = text.get(span.clone()).unwrap_or_default();
        return Fault::new(span, format!("`{key}` is given twice"));
    }
    if let Some(comma) = decimal_commas(line).next() {
        return Fault::decimal_comma(text, start + comma.start..start + comma.end);
    }
    let (before, after) = line.split_at(at - start);
    if before.trim_end().ends_with('=')
        && after.trim_start().chars().next().is_none_or(|c| ",}#".contains(c))
    {
        return Fault::new(span, "a value is missing after `=`");
    }
    let fault = Fault::new(span, format!("this is not valid TOML: {}", error.message()));
    advice(line, before, error.message()).into_iter().fold(fault, Fault::with_help)
}

/// What probably mends `line`, in which the fault follows `before`.
fn advice(line: &str, before: &str, message: &str) -> Option<&'static str> {
    if message.contains("inline table element") && !line.contains('=') {
        return Some("an earlier `{` may lack its `}`");
    }
    if line.trim_start().starts_with('[') {
        return None;
    }
    let signs = [
        (!line.contains('=') && !message.contains("array"), "start a title or a comment with #"),
        (line.contains('\\'), "write a path with backslashes in single quotes"),
        (line.matches('"').count() % 2 == 1, "a quote on this line is never closed"),
        (line.contains('=') && !before.contains('='), "a name with spaces or signs needs quotes"),
        (line.contains(';'), "separate with commas, not semicolons"),
        (true, "a formula needs quotes, and other values look like 2, 0.5, 1e-3 or true"),
    ];
    signs.into_iter().find(|(is_seen, _)| *is_seen).map(|(_, advice)| advice)
}

/// Where digits, one comma and digits stand together, before any string or comment.
pub(super) fn decimal_commas(line: &str) -> impl Iterator<Item = std::ops::Range<usize>> {
    let line = line.split('#').next().unwrap_or_default();
    let mut at = 0;
    let mut is_quoted = false;
    line.split_inclusive(|c: char| !(c.is_ascii_alphanumeric() || c == ',' || c == '.')).filter_map(
        move |piece| {
            let (start, was_quoted) = (at, is_quoted);
            at += piece.len();
            is_quoted ^= piece.ends_with('"');
            let word = piece.trim_end_matches(|c: char| !c.is_ascii_alphanumeric());
            let (whole, fraction) = word.split_once(',')?;
            let fraction = fraction.split(['e', 'E']).next()?;
            let is_digits =
                |part: &str| !part.is_empty() && part.bytes().all(|b| b.is_ascii_digit());
            (!was_quoted && is_digits(whole) && is_digits(fraction))
                .then(|| start..start + word.len())
        },
    )
}
