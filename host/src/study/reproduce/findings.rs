//! A paper, and what its experiments gave.

use super::runs::Runs;
use crate::output::chart::Chart;
use crate::support::Error;

pub(crate) struct Paper {
    /// What the command calls it.
    pub name: &'static str,
    /// Its authors and title.
    pub citation: &'static str,
    /// How often each experiment is repeated, unless the user says.
    pub seeds: u32,
    pub experiments: fn(Runs) -> Result<Findings, Error>,
}

#[derive(Default)]
pub(crate) struct Findings {
    pub tables: Vec<Table>,
    /// Each with the name of its file, less `.svg`.
    pub figures: Vec<(String, Chart)>,
}

pub(crate) struct Table {
    /// What was run, and how the runs were summed up.
    pub title: String,
    pub rows: Vec<Row>,
}

/// One number of ours, beside the paper's if it gives one.
pub(crate) struct Row {
    /// The problem or the method.
    pub subject: String,
    pub quantity: String,
    pub ours: f64,
    pub paper: Option<f64>,
    /// Whether ours is near enough to the paper's, if there is one.
    pub agrees: Option<bool>,
    pub note: Option<&'static str>,
}

impl Row {
    pub fn new(subject: impl Into<String>, quantity: impl Into<String>, ours: f64) -> Self {
        let (subject, quantity) = (subject.into(), quantity.into());
        Self { subject, quantity, ours, paper: None, agrees: None, note: None }
    }

    /// The paper's figure, which ours agrees with if it is off by no more than `share` of it.
    pub fn beside(self, paper: f64, share: f64) -> Self {
        let agrees = (self.ours - paper).abs() <= share * paper.abs();
        Self { paper: Some(paper), agrees: Some(agrees), ..self }
    }

    /// Why the two differ. It is shown only if they do.
    pub fn unless(self, reason: &'static str) -> Self {
        if self.agrees == Some(false) { self.noting(reason) } else { self }
    }

    /// A remark that is always shown.
    pub fn noting(self, note: &'static str) -> Self {
        Self { note: Some(note), ..self }
    }
}
