//! The progress bar, which is drawn only on a terminal.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

use super::say;
use crate::run::Watcher;

const TEMPLATE: &str = "{wide_bar} {human_pos}/{human_len}  {msg}  {elapsed}, {eta} left";
const REDRAWS_A_SECOND: u8 = 10;

/// A run that is over sooner shows no bar.
const DELAY: Duration = Duration::from_millis(200);

/// A bar on standard error, which goes when it is dropped.
pub(super) struct Progress {
    bar: ProgressBar,
    points: std::cell::Cell<Option<usize>>,
}

impl Progress {
    pub fn new() -> Self {
        let target = ProgressDrawTarget::stderr_with_hz(REDRAWS_A_SECOND);
        let style = ProgressStyle::with_template(TEMPLATE).expect("the template is valid");
        let bar = ProgressBar::with_draw_target(None, target).with_style(style);
        Self { bar: bar.with_finish(ProgressFinish::AndClear), points: None.into() }
    }
}

impl Watcher for Progress {
    fn progress(&self, evaluations: u32, total: Option<u32>, points: usize) {
        if self.bar.is_hidden() || self.bar.elapsed() < DELAY {
            return;
        }
        // Without a budget the total is an estimate, which a run may pass.
        self.bar.update(|state| {
            state.set_len(total.unwrap_or(0).max(evaluations).into());
            state.set_pos(evaluations.into());
        });
        let shown = self.points.replace(Some(points));
        if shown.is_none() {
            // What a checkpoint brought says nothing of the pace.
            self.bar.reset_eta();
        }
        if shown != Some(points) {
            self.bar.set_message(format!("front of {points}"));
        }
    }

    fn say(&self, message: &str) {
        if self.points.get().is_some() { self.bar.suspend(|| say(message)) } else { say(message) }
    }
}
