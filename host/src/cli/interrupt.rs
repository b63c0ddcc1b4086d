//! Ctrl-C, SIGTERM and a closed terminal, which stop a run in good order.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

use super::console::Status;
use crate::support::Error;

pub(super) struct Interrupt {
    is_signalled: Arc<AtomicBool>,
    /// The exit status, unless it is that of Ctrl-C.
    status: Arc<AtomicUsize>,
}

impl Interrupt {
    /// From now on the signals set the flag instead of ending the process.
    pub fn watch() -> Result<Self, Error> {
        let interrupt = Self { is_signalled: Arc::default(), status: Arc::default() };
        let register = || {
            flag::register_usize(SIGTERM, Arc::clone(&interrupt.status), Status::Terminated as _)?;
            flag::register(SIGTERM, Arc::clone(&interrupt.is_signalled))?;
            flag::register(SIGINT, Arc::clone(&interrupt.is_signalled))?;
            #[cfg(unix)]
            if heeds_hangup() {
                use signal_hook::consts::SIGHUP;
                flag::register_usize(SIGHUP, Arc::clone(&interrupt.status), Status::HungUp as _)?;
                flag::register(SIGHUP, Arc::clone(&interrupt.is_signalled))?;
            }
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
        let is_it = |status: &Status| *status as usize == self.status.load(Ordering::Relaxed);
        [Status::Terminated, Status::HungUp].into_iter().find(is_it).unwrap_or(Status::Interrupted)
    }
}

/// False under `nohup`, which has SIGHUP ignored, and takes the terminal from standard error.
#[cfg(unix)]
fn heeds_hangup() -> bool {
    use std::io::IsTerminal;

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    match ignored.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok()) {
        Some(mask) => mask >> (signal_hook::consts::SIGHUP - 1) & 1 == 0,
        None => std::io::stderr().is_terminal(),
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
