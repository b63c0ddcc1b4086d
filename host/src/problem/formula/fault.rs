//! A mistake in a text, with its place.

use std::fmt;
use std::ops::{Deref, Range};

/// What is wrong with a piece of text, and at which of its bytes.
///
/// It is boxed, since every level of the parser's recursion holds many results on the stack.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fault(Box<Details>);

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Details {
    pub message: String,
    pub help: Option<String>,
    pub span: Range<usize>,
}

impl Deref for Fault {
    type Target = Details;

    fn deref(&self) -> &Details {
        &self.0
    }
}

impl Fault {
    pub(crate) fn new(span: Range<usize>, message: impl fmt::Display) -> Self {
        Self(Box::new(Details { message: message.to_string(), help: None, span }))
    }

    pub(crate) fn with_help(mut self, help: impl fmt::Display) -> Self {
        self.0.help = Some(help.to_string());
        self
    }

    /// The same fault at other bytes.
    pub(crate) fn moved_to(mut self, span: Range<usize>) -> Self {
        self.0.span = span;
        self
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
    pub(crate) fn within(mut self, owner: impl fmt::Display) -> Self {
        self.0.message = format!("{owner}: {}", self.message);
        self
    }
}
