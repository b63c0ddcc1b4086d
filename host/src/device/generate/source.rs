//! Pieces of Rust source: numbers, paths and wrapped lines.

use unifront_core::Real;

const LINE_WIDTH: usize = 100;

pub(super) const INDENT: &str = "    ";

/// The shortest literal with the bits that the host computes with. The user's own digits might
/// give other bits, because the host rounds them to `f64` first.
pub(super) fn literal<R: Real>(value: f64) -> String {
    format!("{:?}", R::of(value))
}

/// The path of libm's function at precision `R`, from its name in `f64`.
pub(super) fn libm_path<R: Real>(name: &str) -> String {
    format!("libm::{name}{}", if R::BITS == 32 { "f" } else { "" })
}

/// Code without string literals, in indented lines that break before an operator, not after.
pub(super) fn wrapped(level: usize, code: &str) -> String {
    const TIE: &str = "\u{a0}";
    let tie =
        |code: String, sign: &char| code.replace(&format!("{sign} "), &format!("{sign}{TIE}"));
    let code = ['+', '-', '*', '/'].iter().fold(code.to_owned(), tie);
    let (first, later) = (INDENT.repeat(level), INDENT.repeat(level + 1));
    let options = textwrap::Options::new(LINE_WIDTH)
        .initial_indent(&first)
        .subsequent_indent(&later)
        .word_separator(textwrap::WordSeparator::AsciiSpace)
        .word_splitter(textwrap::WordSplitter::NoHyphenation)
        .break_words(false);
    textwrap::fill(&code, options).replace(TIE, " ") + "\n"
}
