//! The kinds of things that a problem names.

use std::fmt;

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Variable,
    Output,
    Definition,
    Objective,
    Constraint,
}

impl Kind {
    /// Refuses more of this kind than a problem may have.
    pub(super) fn check_count(self, count: usize) -> Result<(), String> {
        let most = match self {
            Self::Objective => 100,
            Self::Variable | Self::Output | Self::Constraint => 10_000,
            Self::Definition => 100_000,
        };
        if count > most {
            return Err(format!("there are {count} {self}s, and the limit is {most}"));
        }
        Ok(())
    }

    /// A table that describes one.
    pub(super) fn example(self) -> &'static str {
        match self {
            Self::Variable => "{ min = 0, max = 1 }",
            _ => "{ minimize = \"x^2\" }",
        }
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Variable => "variable",
            Self::Output => "output",
            Self::Definition => "definition",
            Self::Objective => "objective",
            Self::Constraint => "constraint",
        })
    }
}
