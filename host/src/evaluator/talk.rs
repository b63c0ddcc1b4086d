//! What evaluators write beside their replies, on its way to the user.

use std::collections::HashSet;

use super::protocol::shortened;

/// How many different lines a run shows, and how much of each.
const MOST_LINES: usize = 200;
const MOST_CHARS: usize = 300;

/// Each different line once, up to a limit.
#[derive(Default)]
pub(super) struct Talk {
    seen: HashSet<String>,
    unshown: Vec<String>,
}

impl Talk {
    pub fn add(&mut self, line: &str) {
        if self.seen.len() > MOST_LINES {
            return;
        }
        // As on a terminal, a progress bar leaves its last state.
        let line = shortened(line.trim().rsplit('\r').next().unwrap_or(""), MOST_CHARS);
        if !line.is_empty() && self.seen.insert(line.clone()) {
            self.unshown.push(if self.seen.len() > MOST_LINES {
                "the evaluator's further output is shown only with a failure".to_owned()
            } else {
                format!("evaluator: {line}")
            });
        }
    }

    /// The messages since the last call.
    pub fn take(&mut self) -> Vec<String> {
        std::mem::take(&mut self.unshown)
    }
}
