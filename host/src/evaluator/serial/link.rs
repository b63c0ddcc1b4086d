//! Getting one reply from a board that may boot, reset, garble a line or vanish.

use std::time::{Duration, Instant};
use std::{mem, thread};

use super::lines::{Heard, Request, quoted};
use super::port::{Port, cannot_open, existing_ports};
use crate::evaluator::protocol::Reply;
use crate::evaluator::talk::Talk;
use crate::evaluator::trial::Failure;
use crate::problem::{EvaluatorSpec, SerialSpec};
use crate::support::Error;

/// After a mishap the request is repeated once the board has been quiet for this long, or at last.
const QUIET: Duration = Duration::from_millis(100);
const LONGEST_WAIT: Duration = Duration::from_secs(2);

/// How long a port may be away, as a board's own USB port is while it resets.
const RETURN_WAIT: Duration = Duration::from_secs(3);

/// A trial that ends in a reset or in silence may be its cause, so it is repeated only once.
const MOST_LOSSES: u32 = 2;
/// How often a request is sent in all.
const MOST_MISHAPS: u32 = 5;

/// How the current request stands.
enum Stage {
    Unsent,
    Sent,
    /// A mishap, after which the request is repeated. In a loss the trial may have begun.
    Upset {
        what: String,
        is_loss: bool,
    },
}

/// What has happened to the current request.
struct Attempts {
    stage: Stage,
    since: Instant,
    mishaps: u32,
    losses: u32,
}

pub(super) struct Link<'a> {
    spec: &'a SerialSpec,
    outputs: &'a [String],
    timeout: Duration,
    /// The port, or since when it is gone.
    port: Result<Port, Instant>,
    attempts: Attempts,
    has_replied: bool,
    /// Whether the last candidate failed for want of a reply, and the board has been silent since.
    is_silent: bool,
    /// The last thing that the board printed of its own.
    last_talk: Option<String>,
    talk: Talk,
    notices: Vec<String>,
}

impl Attempts {
    fn new() -> Self {
        Self { stage: Stage::Unsent, since: Instant::now(), mishaps: 0, losses: 0 }
    }

    fn enter(&mut self, stage: Stage) {
        (self.stage, self.since) = (stage, Instant::now());
    }

    /// One reset often shows in several ways, which count as one mishap.
    fn upset(&mut self, what: String, is_loss: bool) {
        match self.stage {
            Stage::Sent => self.enter(Stage::Upset { what, is_loss }),
            Stage::Upset { .. } if is_loss => self.stage = Stage::Upset { what, is_loss },
            _ => {}
        }
    }
}

impl<'a> Link<'a> {
    pub fn open(spec: &'a SerialSpec, evaluator: &'a EvaluatorSpec) -> Result<Self, Error> {
        Ok(Self {
            spec,
            outputs: &evaluator.outputs,
            timeout: evaluator.timeout.unwrap_or(Duration::MAX),
            port: Ok(Port::open(spec).map_err(|cause| cannot_open(spec, &cause))?),
            attempts: Attempts::new(),
            has_replied: false,
            is_silent: false,
            last_talk: None,
            talk: Talk::default(),
            notices: Vec::new(),
        })
    }

    /// The board's own lines and the repeats since the last call, for the user.
    pub fn messages(&mut self) -> Vec<String> {
        [self.talk.take(), mem::take(&mut self.notices)].concat()
    }

    /// Works on a request for at most `patience`, and with none it sends nothing. Call it with the
    /// same request until that has a reply or a failure.
    pub fn poll(
        &mut self,
        request: &Request,
        patience: Duration,
    ) -> Result<Option<Result<Reply, Failure>>, Error> {
        let is_sending = matches!(self.attempts.stage, Stage::Unsent) && !patience.is_zero();
        let port = match &mut self.port {
            Ok(port) => port,
            Err(_) if patience.is_zero() => return Ok(None),
            &mut Err(since) => return self.reopen(since, patience).map(|()| None),
        };
        let sent = if is_sending { port.send(&request.line) } else { Ok(()) };
        if is_sending {
            self.attempts.enter(Stage::Sent);
        }
        let line = sent.and_then(|()| port.line(patience));
        let (heard, is_quiet) = (port.heard, matches!(line, Ok(None)));
        match line {
            Ok(Some(line)) => {
                if let Some(reply) = self.hear(request, &line) {
                    (self.attempts, self.has_replied) = (Attempts::new(), true);
                    return Ok(Some(Ok(reply)));
                }
            }
            Ok(None) => {}
            Err(_) => {
                self.port = Err(Instant::now());
                self.attempts.upset("lost its port".to_owned(), true);
                return Ok(None);
            }
        }
        Ok(self.watch_clock(request.id, heard, is_quiet)?.map(Err))
    }

    fn hear(&mut self, request: &Request, line: &[u8]) -> Option<Reply> {
        self.is_silent = false;
        match request.hear(line, self.outputs) {
            Heard::Reply(reply) => return Some(reply),
            // Opening the port resets many boards, which no candidate is to blame for.
            Heard::Ready => self.attempts.upset("was reset".to_owned(), self.has_replied),
            Heard::Damage(what) => self.attempts.upset(what, false),
            Heard::Talk if !line.trim_ascii().is_empty() => {
                self.talk.add(&String::from_utf8_lossy(line));
                self.last_talk = Some(quoted(line));
            }
            Heard::Talk | Heard::Stale => {}
        }
        None
    }

    /// Notices silence, and after a mishap repeats the request or gives it up.
    fn watch_clock(
        &mut self,
        id: u32,
        heard: Instant,
        is_quiet: bool,
    ) -> Result<Option<Failure>, Error> {
        let attempts = &mut self.attempts;
        let (waited, quiet) = (attempts.since.elapsed(), heard.max(attempts.since).elapsed());
        // A board that does not say `ready` may have been booting when the first request came.
        let has_booted = !self.has_replied && attempts.mishaps == 0 && self.last_talk.is_some();
        match &attempts.stage {
            // After Ctrl-Z a request looks overdue, though its reply may be waiting.
            Stage::Sent if waited > self.timeout && (is_quiet || waited - self.timeout > QUIET) => {
                let seconds = self.timeout.as_secs_f64();
                attempts.upset(format!("gave no reply within the timeout of {seconds} s"), true);
            }
            Stage::Sent if has_booted && quiet > LONGEST_WAIT => {
                attempts.upset("was booting".to_owned(), false);
            }
            Stage::Upset { what, is_loss } if quiet > QUIET || waited > LONGEST_WAIT => {
                let (what, is_loss) = (what.clone(), *is_loss);
                attempts.mishaps += 1;
                attempts.losses += u32::from(is_loss);
                attempts.enter(Stage::Unsent);
                if attempts.losses >= MOST_LOSSES || attempts.mishaps >= MOST_MISHAPS {
                    return self.give_up(&what, is_loss).map(Some);
                }
                self.notices.push(format!("the board {what}; candidate {id} is sent again"));
            }
            _ => {}
        }
        Ok(None)
    }

    /// The candidate fails if it may be to blame. Otherwise the run stops, and it stays untried.
    fn give_up(&mut self, what: &str, is_loss: bool) -> Result<Failure, Error> {
        let sendings = mem::replace(&mut self.attempts, Attempts::new()).mishaps;
        let what = format!("{what}, and the request was sent {sendings} times");
        if is_loss && self.has_replied && !self.is_silent {
            self.is_silent = what.starts_with("gave no reply");
            return Ok(Failure::fault(format!("the board {what}")));
        }
        let unfinished = self.port.as_ref().map(|port| quoted(port.unfinished_line())).ok();
        let last = unfinished.filter(|text| !text.is_empty()).or(self.last_talk.take());
        let last = last.map_or(String::new(), |text| format!("\nit last printed: {text}"));
        let SerialSpec { port, baud } = self.spec;
        Err(Error::failure(format!("the board on {} {what}{last}", quoted(port.as_bytes())))
            .with_help(format!(
                "check the cable, that the firmware answers requests at {baud} baud, and that \
                 `timeout` is long enough for a trial"
            )))
    }

    fn reopen(&mut self, since: Instant, patience: Duration) -> Result<(), Error> {
        thread::sleep(patience);
        self.port = Port::open(self.spec).map_err(|_| since);
        if self.port.is_err() && since.elapsed() > RETURN_WAIT {
            let (port, seconds) = (quoted(self.spec.port.as_bytes()), RETURN_WAIT.as_secs());
            let what = format!("the serial port {port} vanished, and was not back in {seconds} s");
            return Err(Error::failure(what).with_help(existing_ports()));
        }
        Ok(())
    }
}
