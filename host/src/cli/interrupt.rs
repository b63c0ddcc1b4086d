//! Ctrl-C and SIGTERM, which stop a run in good order.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use super::console::Status;
use crate::support::Error;

pub(super) struct Interrupt {
    is_signalled: Arc<AtomicBool>,
    is_terminated: Arc<AtomicBool>,
}

impl Interrupt {
    /// From now on the two signals set the flag instead of ending the process.
    pub fn watch() -> Result<Self, Error> {
        let interrupt = Self { is_signalled: Arc::default(), is_terminated: Arc::default() };
        let register = || {
            flag::register(SIGTERM, Arc::clone(&interrupt.is_terminated))?;
            flag::register(SIGTERM, Arc::clone(&interrupt.is_signalled))?;
            flag::register(SIGINT, Arc::clone(&interrupt.is_signalled))?;
            #[cfg(unix)]
            end_when_repeated()?;
            std::io::Result::Ok(())
        };
        register().map_err(|cause| Error::failure(format!("cannot watch for Ctrl-C: {cause}")))?;
        Ok(interrupt)
    }

    pub fn flag(&self) -> &AtomicBool {
        &self.is_signalled
    }

    /// The exit status of a run that was stopped.
    pub fn status(&self) -> Status {
        if self.is_terminated.load(Ordering::Relaxed) {
            Status::Terminated
        } else {
            Status::Interrupted
        }
    }
}

/// Lets a later signal end the process at once, as when its output is stuck. An echo of the first
/// does not count: `timeout` sends its signal to the process and again to the group.
#[cfg(unix)]
fn end_when_repeated() -> std::io::Result<()> {
    use std::time::{Duration, Instant};

    const ECHO: Duration = Duration::from_secs(1);
    let mut signals = signal_hook::iterator::Signals::new([SIGINT, SIGTERM])?;
    let watch = move || {
        let mut first = None;
        for signal in &mut signals {
            if first.get_or_insert_with(Instant::now).elapsed() > ECHO {
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        }
    };
    std::thread::Builder::new().spawn(watch).map(drop)
}
