//! Splitting a formula into tokens, as it is typed or as it is pasted from a paper.

use std::ops::Range;

use unicode_ident::{is_xid_continue, is_xid_start};

use super::fault::Fault;
use super::operation::Operator;

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻";
const QUOTE_HELP: &str = "put a word in quotes, and a name in backquotes";
const ON_THE_LINE: &str = "0123456789+-";
const MINUS_SIGNS: &[char] = &['-', '−', '–', '—', '‐', '‑', '‒', '－'];
const TIMES_SIGNS: &[char] = &['*', '×', '·', '⋅', '∙', '•', '∗', '＊'];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Token<'t> {
    Number(f64),
    Name(&'t str),
    /// What stands between quotes.
    Word(&'t str),
    Operator(Operator),
    Superscript(f64),
    Root,
    /// It holds the bracket that closes it.
    Open(char),
    Close(char),
    Comma,
    Compare(Operator),
    End,
}

/// Whether a formula can use `name` without backquotes.
pub(crate) fn is_plain_name(name: &str) -> bool {
    name.starts_with(starts_name) && name.chars().all(continues_name)
}

/// Whether `name` is the constant's own, which nothing else may take.
pub(crate) fn is_pi(name: &str) -> bool {
    matches!(name, "pi" | "π" | "𝜋")
}

fn starts_name(c: char) -> bool {
    c == '_' || is_xid_start(c)
}

fn continues_name(c: char) -> bool {
    (is_xid_continue(c) && !TIMES_SIGNS.contains(&c)) || ('₀'..='₉').contains(&c)
}

/// The tokens with their places. The last is [`Token::End`].
pub(super) fn split(text: &str) -> Result<Vec<(Token<'_>, Range<usize>)>, Fault> {
    let mut tokens = Vec::new();
    let mut end = 0;
    loop {
        let rest = text[end..].trim_start_matches(crate::support::is_blank);
        let Some(first) = rest.chars().next() else {
            tokens.push((Token::End, end..end));
            return Ok(tokens);
        };
        let start = text.len() - rest.len();
        let (token, len) = next(first, rest).map_err(|fault| {
            let end = start + fault.span.end;
            fault.moved_to(start..end)
        })?;
        end = start + len;
        tokens.push((token, start..end));
    }
}

/// The token that `rest` starts with, and its length.
fn next(first: char, rest: &str) -> Result<(Token<'_>, usize), Fault> {
    if let Some(pair) = rest.get(..2) {
        let wrong =
            |help| Err(Fault::new(0..2, format!("`{pair}` is not a relation")).with_help(help));
        match pair {
            "**" => return Ok((Token::Operator(Operator::Power), 2)),
            "<=" => return Ok((Token::Compare(Operator::AtMost), 2)),
            ">=" => return Ok((Token::Compare(Operator::AtLeast), 2)),
            "==" => return Ok((Token::Compare(Operator::Equal), 2)),
            "=<" => return wrong("write `<=`"),
            "=>" => return wrong("write `>=`"),
            "!=" => return Ok((Token::Compare(Operator::Unequal), 2)),
            "<>" => return wrong("write `!=`"),
            "&&" => return wrong("write `and`"),
            "||" => return wrong("write `or`"),
            _ => {}
        }
    }
    let token = match first {
        '0'..='9' | '.' => return number(rest),
        '`' => return quoted_name(rest),
        '"' | '“' | '”' | '„' => return word(&['"', '“', '”'], first, rest),
        '\'' | '‘' | '’' | '‚' => return word(&['\'', '‘', '’'], first, rest),
        _ if SUPERSCRIPTS.contains(first) => return superscript(rest),
        _ if starts_name(first) => {
            let name = leading(rest, continues_name);
            return Ok((Token::Name(name), name.len()));
        }
        _ if MINUS_SIGNS.contains(&first) => Token::Operator(Operator::Subtract),
        _ if TIMES_SIGNS.contains(&first) => Token::Operator(Operator::Multiply),
        '+' | '＋' => Token::Operator(Operator::Add),
        '/' | '÷' | '∕' | '⁄' => Token::Operator(Operator::Divide),
        '^' => Token::Operator(Operator::Power),
        '√' => Token::Root,
        '(' => Token::Open(')'),
        '[' => Token::Open(']'),
        ')' | ']' => Token::Close(first),
        ',' => Token::Comma,
        '≤' | '⩽' | '≦' => Token::Compare(Operator::AtMost),
        '≥' | '⩾' | '≧' => Token::Compare(Operator::AtLeast),
        '<' => Token::Compare(Operator::Below),
        '>' => Token::Compare(Operator::Above),
        '≠' => Token::Compare(Operator::Unequal),
        '=' => Token::Compare(Operator::Equal),
        _ => return Err(stray(first)),
    };
    Ok((token, first.len_utf8()))
}

fn leading(text: &str, belongs: impl Fn(char) -> bool) -> &str {
    &text[..text.find(|c| !belongs(c)).unwrap_or(text.len())]
}

fn number(rest: &str) -> Result<(Token<'_>, usize), Fault> {
    let digits = leading(rest, |c| c.is_ascii_digit() || c == '.' || c == '_');
    let exponent = rest[digits.len()..].strip_prefix(['e', 'E']).and_then(|after| {
        let unsigned = after.strip_prefix(MINUS_SIGNS).or(after.strip_prefix('+')).unwrap_or(after);
        let power = leading(unsigned, |c| c.is_ascii_digit());
        (!power.is_empty()).then(|| rest.len() - unsigned.len() + power.len())
    });
    let len = exponent.unwrap_or(digits.len());
    let written = &rest[..len];
    let is_zero = !digits.contains(|c| ('1'..='9').contains(&c));
    match written.replace(MINUS_SIGNS, "-").replace('_', "").parse::<f64>() {
        Ok(value) if value.is_finite() && (value != 0.0 || is_zero) => {
            Ok((Token::Number(value), len))
        }
        Ok(_) => Err(Fault::new(0..len, format!("`{written}` is beyond the range of f64"))),
        Err(_) => Err(Fault::new(0..len, format!("`{written}` is not a number"))),
    }
}

fn superscript(rest: &str) -> Result<(Token<'_>, usize), Fault> {
    let raised = leading(rest, |c| SUPERSCRIPTS.contains(c));
    let lower = |c| SUPERSCRIPTS.chars().zip(ON_THE_LINE.chars()).find(|pair| pair.0 == c);
    let lowered: String = raised.chars().filter_map(lower).map(|pair| pair.1).collect();
    match lowered.parse::<i32>() {
        Ok(power) => Ok((Token::Superscript(power.into()), raised.len())),
        Err(_) => Err(Fault::new(0..raised.len(), format!("`{raised}` is not a whole power"))),
    }
}

fn quoted_name(rest: &str) -> Result<(Token<'_>, usize), Fault> {
    match rest[1..].split_once('`') {
        Some((name, _)) => Ok((Token::Name(name), name.len() + 2)),
        None => Err(Fault::new(0..1, "this backquote is never closed")),
    }
}

/// A straight quote is closed by itself alone, so that the word may hold curly ones.
fn word<'t>(closers: &[char], opener: char, rest: &'t str) -> Result<(Token<'t>, usize), Fault> {
    let closes = |c| if opener.is_ascii() { c == opener } else { closers.contains(&c) };
    match rest[opener.len_utf8()..].split_once(closes) {
        Some((word, after)) => Ok((Token::Word(word), rest.len() - after.len())),
        None => {
            Err(Fault::new(0..opener.len_utf8(), "this quote is never closed")
                .with_help(QUOTE_HELP))
        }
    }
}

fn stray(c: char) -> Fault {
    let span = 0..c.len_utf8();
    let fault = Fault::new(span, format!("a formula cannot hold `{}`", c.escape_debug()));
    match c {
        '|' => fault.with_help("write abs(x) for a magnitude"),
        '%' => fault.with_help("write 0.05 for 5%, and a - b*floor(a/b) for a remainder"),
        ';' => fault.with_help("separate arguments with commas, and write decimals with a point"),
        '{' | '}' => fault.with_help("use round or square brackets"),
        '°' => fault.with_help("angles are in radians: multiply degrees by pi/180"),
        '!' => fault.with_help("write `not`"),
        '&' => fault.with_help("write `and`"),
        '?' | ':' => fault.with_help("write if(condition, a, b)"),
        _ => fault,
    }
}
