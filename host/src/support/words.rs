//! Counts, directions and commands as they stand in messages.

use unifront_core::Objective;

/// A count with its noun: "1 point", "2 points".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A word as a POSIX shell needs it: in quotes unless it is plain.
pub(crate) fn shell_word(word: &str) -> String {
    let is_plain = |c: char| c.is_alphanumeric() || "-_./=,:+@%".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        word.to_owned()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

pub(crate) fn direction_word(direction: Objective) -> &'static str {
    match direction {
        Objective::Minimize => "minimize",
        Objective::Maximize => "maximize",
    }
}
