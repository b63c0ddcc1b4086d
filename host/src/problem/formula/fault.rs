//! A mistake in a text, with its place.

use std::fmt;
use std::ops::Range;

/// What is wrong with a piece of text, and at which of its bytes.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fault {
    pub message: String,
    pub help: Option<String>,
    pub span: Range<usize>,
}

impl Fault {
    pub(crate) fn new(span: Range<usize>, message: impl fmt::Display) -> Self {
        Self { message: message.to_string(), help: None, span }
    }

    pub(crate) fn with_help(self, help: impl fmt::Display) -> Self {
        Self { help: Some(help.to_string()), ..self }
    }

    /// The comma in this part of `text` may be meant as a decimal point.
    pub(crate) fn decimal_comma(text: &str, span: Range<usize>) -> Self {
        let written = &text[span.clone()];
        Self::new(span, format!("`{written}` looks like a number with a decimal comma")).with_help(
            format!(
                "write `{}` for one number, or `{}` for two",
                written.replace(',', "."),
                written.replace(',', ", ")
            ),
        )
    }

    /// Puts what the fault belongs to before the message.
    pub(crate) fn within(self, owner: impl fmt::Display) -> Self {
        Self { message: format!("{owner}: {}", self.message), ..self }
    }
}
