//! What a running evaluator writes: replies, and all else.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, PipeReader, Read};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::evaluator::protocol::{Line, Reply, shortened};
use crate::evaluator::talk::Talk;

/// Begins the line by which a warden says why its evaluator could not be started.
pub(super) const CANNOT_START: &str = "\0cannot start: ";

/// The line that a warden adds to standard error, if the system stopped its evaluator for this.
pub(super) const WANTS_TERMINAL: &str =
    "the evaluator asked for the terminal, as for a password, but it runs in the background";

/// The longest line that an evaluator may write, in MiB.
const LINE_MIB: u64 = 16;

/// How much an evaluator may write before its first reply, in lines and in MiB.
const FIRST_LINES: u64 = 1_000_000;
const FIRST_MIB: u64 = 256;

/// How much of an evaluator's standard error is kept, and how much of that is shown.
const TAIL_BYTES: usize = 4096;
const TAIL_LINES: usize = 12;
const TAIL_WIDTH: usize = 200;

/// What an evaluator's standard output gave. Only a reply is followed by more.
pub(super) enum Event {
    Reply(Reply),
    /// What is wrong with a line.
    Garbled(String),
    Closed,
    /// Why the program could not be started.
    NotStarted(String),
}

/// What is kept of one evaluator's own output.
pub(super) struct Streams {
    outputs: Vec<String>,
    /// Shared by all the evaluators of a run.
    talk: Arc<Mutex<Talk>>,
    tail: Mutex<VecDeque<u8>>,
    has_talked: AtomicBool,
}

impl Streams {
    pub fn new(outputs: &[String], talk: Arc<Mutex<Talk>>) -> Self {
        Self { outputs: outputs.to_vec(), talk, tail: Mutex::default(), has_talked: false.into() }
    }

    /// Whether the last line on its standard output was no reply.
    pub fn has_talked(&self) -> bool {
        self.has_talked.load(Ordering::Relaxed)
    }

    /// The last lines so far.
    pub fn tail(&self) -> String {
        let mut tail = locked(&self.tail);
        let text = String::from_utf8_lossy(tail.make_contiguous());
        let lines = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty());
        let mut last: Vec<_> = lines.rev().take(TAIL_LINES).map(end_of).collect();
        last.reverse();
        last.join("\n")
    }

    /// Hands on events for as long as they are replies and `deliver` takes them.
    pub fn read_replies(&self, output: PipeReader, deliver: impl Fn(Event) -> bool) {
        let mut output = BufReader::new(output);
        let mut event = self.next_event(&mut output, (FIRST_LINES, FIRST_MIB << 20));
        while matches!(event, Event::Reply(_)) & deliver(event) {
            event = self.next_event(&mut output, (u64::MAX, u64::MAX));
        }
        // A broken pipe would add a complaint of its own to the evaluator's standard error.
        let _ = io::copy(&mut output, &mut io::sink());
    }

    fn next_event(&self, output: &mut impl BufRead, (lines, bytes): (u64, u64)) -> Event {
        let (mut line, mut total) = (Vec::new(), 0);
        for _ in 0..lines {
            line.clear();
            match output.take(LINE_MIB << 20).read_until(b'\n', &mut line).unwrap_or(0) as u64 {
                0 => return Event::Closed,
                len if len == LINE_MIB << 20 => {
                    return Event::Garbled(format!("wrote a line longer than {LINE_MIB} MiB"));
                }
                len if len > bytes - total => break,
                len => total += len,
            }
            if let Some(cause) = line.strip_prefix(CANNOT_START.as_bytes()) {
                return Event::NotStarted(String::from_utf8_lossy(cause).trim().to_owned());
            } else if line.trim_ascii().is_empty() {
                continue;
            }
            let line = Line::parse(&line, &self.outputs);
            self.has_talked.store(matches!(line, Line::Talk(_)), Ordering::Relaxed);
            match line {
                Line::Reply(reply) => {
                    self.hear(&reply.talk);
                    return Event::Reply(reply);
                }
                Line::Broken(what) => return Event::Garbled(what),
                Line::Talk(text) => self.hear(&text),
            }
        }
        Event::Garbled(format!("wrote {FIRST_LINES} lines or {FIRST_MIB} MiB, and never a reply"))
    }

    fn hear(&self, text: &str) {
        if !text.is_empty() {
            locked(&self.talk).add(text);
            self.keep(format!("{text}\n").as_bytes());
        }
    }

    pub fn read_errors(&self, mut errors: PipeReader) {
        let mut chunk = vec![0; 16 * TAIL_BYTES];
        loop {
            match errors.read(&mut chunk) {
                Err(cause) if cause.kind() == io::ErrorKind::Interrupted => {}
                Ok(0) | Err(_) => return,
                Ok(len) => self.keep(&chunk[..len]),
            }
        }
    }

    fn keep(&self, bytes: &[u8]) {
        let mut tail = locked(&self.tail);
        tail.extend(&bytes[bytes.len().saturating_sub(TAIL_BYTES)..]);
        let excess = tail.len().saturating_sub(TAIL_BYTES);
        tail.drain(..excess);
    }
}

pub(super) fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// A line of standard error, without the middle of a long one.
fn end_of(line: &str) -> String {
    let end = line.ceil_char_boundary(line.len().saturating_sub(TAIL_WIDTH));
    if end <= TAIL_WIDTH {
        return shortened(line, usize::MAX);
    }
    shortened(line, TAIL_WIDTH / 2) + &shortened(&line[end..], usize::MAX)
}
