//! One error type, which names the cause and the place.

use std::fmt;
use std::ops::Range;
use std::path::Path;

use miette::{Diagnostic, LabeledSpan, NamedSource, SourceCode};

/// An error shows the lines around its place only if none has more bytes than this.
const LONGEST_LINE_SHOWN: usize = 2000;

/// Why something could not be done. It displays the cause, with the file, line and column if it has them.
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    is_bad_input: bool,
    message: String,
    help: Option<String>,
    place: Option<(NamedSource<String>, Range<usize>)>,
}

impl Error {
    /// The command line or a file is wrong: exit status 2.
    pub(crate) fn input(message: impl fmt::Display) -> Self {
        Self(Box::new(Details {
            is_bad_input: true,
            message: message.to_string(),
            help: None,
            place: None,
        }))
    }

    /// The run failed: exit status 1.
    pub(crate) fn failure(message: impl fmt::Display) -> Self {
        let mut error = Self::input(message);
        error.0.is_bad_input = false;
        error
    }

    /// A file that the user named cannot be used. `action` is a verb, such as "read".
    pub(crate) fn file(action: &str, path: &Path, cause: impl fmt::Display) -> Self {
        Self::input(format!("cannot {action} {}: {cause}", path.display()))
    }

    /// Adds what to do about it.
    pub(crate) fn with_help(mut self, help: impl fmt::Display) -> Self {
        self.0.help = Some(help.to_string());
        self
    }

    /// Points at a range of bytes in the text of a file.
    pub(crate) fn at(mut self, file: &str, text: &str, span: Range<usize>) -> Self {
        let start = text.floor_char_boundary(span.start);
        let end = text.ceil_char_boundary(span.end.max(start));
        self.0.place = Some((NamedSource::new(file, text.to_owned()), start..end));
        self
    }

    /// Whether the problem or the options are at fault, and not the run.
    pub fn is_bad_input(&self) -> bool {
        self.0.is_bad_input
    }

    /// The error as the command prints it, with the line that it points at.
    pub(crate) fn diagnostic(&self) -> impl Diagnostic {
        Shown(self)
    }

    fn write_cause(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((source, span)) = &self.0.place {
            let before = &source.inner()[..span.start];
            let column = before.rsplit('\n').next().unwrap_or("").chars().count() + 1;
            write!(f, "{}:{}:{column}: ", source.name(), before.matches('\n').count() + 1)?;
        }
        f.write_str(&self.0.message)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_cause(f)?;
        self.0.help.as_ref().map_or(Ok(()), |help| write!(f, " ({help})"))
    }
}

impl std::error::Error for Error {}

/// Keeps miette out of the public interface.
#[derive(Debug)]
struct Shown<'a>(&'a Error);

impl fmt::Display for Shown<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write_cause(f)
    }
}

impl std::error::Error for Shown<'_> {}

impl Diagnostic for Shown<'_> {
    fn help(&self) -> Option<Box<dyn fmt::Display + '_>> {
        self.0.0.help.as_ref().map(|help| Box::new(help) as _)
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        let (source, span) = self.0.0.place.as_ref()?;
        let lines = source.read_span(&span.clone().into(), 1, 1).ok()?;
        let mut lines = lines.data().split(|&byte| byte == b'\n');
        lines.all(|line| line.len() <= LONGEST_LINE_SHOWN).then_some(source)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let (_, span) = self.0.0.place.as_ref()?;
        Some(Box::new(std::iter::once(LabeledSpan::underline(span.clone()))))
    }
}
