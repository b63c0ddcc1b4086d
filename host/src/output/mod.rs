//! A run as text, as a picture and as a report.

pub(crate) mod chart;
pub(crate) mod choice;
pub(crate) mod csv;
pub(crate) mod json;
pub(crate) mod notes;
pub(crate) mod plot;
pub(crate) mod report;
pub(crate) mod table;

use crate::run::Run;

/// How a result is written as text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// Rounded, for people
    #[default]
    Table,
    /// A header, then a row a point, with every digit
    Csv,
    /// One object, with every digit
    Json,
}

impl Format {
    pub(crate) fn render(self, run: &Run) -> String {
        match self {
            Self::Table => table::of_run(run),
            Self::Csv => csv::of_front(&run.front),
            Self::Json => json::text(&json::of_run(run)),
        }
    }
}
