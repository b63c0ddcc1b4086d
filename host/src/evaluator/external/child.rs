//! One running evaluator. A thread serves each of its pipes, so that none can block the run.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, PipeReader, Read, Write};
use std::process::{self, Stdio};
use std::sync::mpsc::{self, Sender, SyncSender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::protocol::{CANNOT_START, Reply, shortened};
use super::warden;
use crate::problem::EvaluatorSpec;

/// The longest line that an evaluator may write, in MiB.
const LINE_MIB: u64 = 16;

/// How much of an evaluator's standard error is kept, and how much of that is shown.
const TAIL_BYTES: usize = 4096;
const TAIL_LINES: usize = 12;
const TAIL_WIDTH: usize = 200;

/// How long the last of an ended evaluator's standard error may take to arrive.
const TAIL_WAIT: Duration = Duration::from_millis(500);

const POLL: Duration = Duration::from_millis(1);

/// What an evaluator's standard output gave. Only a reply is followed by more.
pub(super) enum Event {
    Reply(Reply),
    /// What is wrong with a line.
    Garbled(String),
    Closed,
    /// Why the program could not be started.
    NotStarted(String),
}

/// An evaluator. Dropping it ends it.
pub(super) struct Child {
    /// Comes with each of its events.
    pub serial: u64,
    pub has_replied: bool,
    process: process::Child,
    requests: Option<Sender<String>>,
    /// The evaluator's own end of its input, to find out what it never read.
    input: PipeReader,
    tail: Arc<Mutex<VecDeque<u8>>>,
    tail_thread: JoinHandle<()>,
}

/// What an evaluator left behind.
pub(super) struct Remains {
    /// Its exit status, if it ended of its own accord.
    pub status: Option<i32>,
    pub stderr: String,
    /// The end of the requests, which it never read.
    pub unread: Vec<u8>,
}

impl Child {
    pub fn start(
        spec: &EvaluatorSpec,
        serial: u64,
        events: SyncSender<(u64, Event)>,
    ) -> io::Result<Self> {
        let (input, mut to_input) = io::pipe()?;
        let (output, to_output) = io::pipe()?;
        let (errors, to_errors) = io::pipe()?;
        let (requests, lines) = mpsc::channel::<String>();
        let tail = Arc::new(Mutex::new(VecDeque::new()));
        let kept = Arc::clone(&tail);
        spawn(move || drop(lines.iter().try_for_each(|line| to_input.write_all(line.as_bytes()))))?;
        spawn(move || read_replies(output, |event| events.send((serial, event)).is_ok()))?;
        let tail_thread = spawn(move || keep_tail(errors, &kept))?;

        let (program, arguments) = spec.command.split_first().ok_or(io::ErrorKind::NotFound)?;
        let mut command = warden::command(program)?;
        if !spec.folder.as_os_str().is_empty() {
            command.current_dir(&spec.folder);
        }
        // Python would otherwise keep a reply that is not flushed, and both sides would wait.
        command.args(arguments).env("PYTHONUNBUFFERED", "1");
        command.stdin(Stdio::from(input.try_clone()?)).stdout(to_output).stderr(to_errors);
        let (process, requests) = (command.spawn()?, Some(requests));
        Ok(Self { serial, has_replied: false, process, requests, input, tail, tail_thread })
    }

    pub fn send(&self, line: &str) {
        // An evaluator that has gone is noticed by its output.
        let _ = self.requests.as_ref().map(|requests| requests.send(line.to_owned()));
    }

    /// Closes its input, which asks it to end.
    pub fn close(&mut self) {
        self.requests = None;
    }

    /// Waits until `deadline` for it to end, and gives its exit status if it has.
    pub fn wait_until(&mut self, deadline: Instant) -> Option<i32> {
        loop {
            match self.process.try_wait() {
                Ok(Some(status)) => return status.code(),
                Ok(None) if Instant::now() < deadline => thread::sleep(POLL),
                _ => return None,
            }
        }
    }

    /// Makes it end, without waiting.
    pub fn terminate(&mut self) {
        if let Ok(None) = self.process.try_wait() {
            warden::terminate(&mut self.process);
        }
    }

    /// Gives it `patience` to end by itself, and then ends it.
    pub fn stop(mut self, patience: Duration) -> Remains {
        let status = self.wait_until(Instant::now() + patience);
        self.terminate();
        let _ = self.process.wait();
        let ended = Instant::now();
        while !self.tail_thread.is_finished() && ended.elapsed() < TAIL_WAIT {
            thread::sleep(POLL);
        }
        self.close();
        let mut unread = Vec::new();
        let _ = self.input.read_to_end(&mut unread);
        Remains { status, stderr: self.stderr(), unread }
    }

    /// The last lines of its standard error so far.
    pub fn stderr(&self) -> String {
        let mut tail = self.tail.lock().unwrap_or_else(PoisonError::into_inner);
        let text = String::from_utf8_lossy(tail.make_contiguous());
        let lines = text.split(['\n', '\r']).filter(|line| !line.trim().is_empty());
        let mut last: Vec<_> = lines.rev().take(TAIL_LINES).map(end_of).collect();
        last.reverse();
        last.join("\n")
    }
}

impl Drop for Child {
    fn drop(&mut self) {
        self.terminate();
        let _ = self.process.wait();
    }
}

/// A line of standard error, without the middle of a long one.
fn end_of(line: &str) -> String {
    let end = line.ceil_char_boundary(line.len().saturating_sub(TAIL_WIDTH));
    if end <= TAIL_WIDTH {
        return shortened(line, usize::MAX);
    }
    shortened(line, TAIL_WIDTH / 2) + &shortened(&line[end..], usize::MAX)
}

fn spawn(work: impl FnOnce() + Send + 'static) -> io::Result<JoinHandle<()>> {
    thread::Builder::new().spawn(work)
}

/// Hands on events for as long as they are replies and `deliver` takes them.
fn read_replies(output: PipeReader, deliver: impl Fn(Event) -> bool) {
    let mut output = BufReader::new(output);
    loop {
        let event = next_event(&mut output);
        let is_reply = matches!(event, Event::Reply(_));
        if !(deliver(event) && is_reply) {
            break;
        }
    }
    // A broken pipe would add a complaint of its own to the evaluator's standard error.
    let _ = io::copy(&mut output, &mut io::sink());
}

fn next_event(output: &mut impl BufRead) -> Event {
    // Empty lines count towards the limit, so that an endless run of them ends too.
    let (mut output, mut line) = (output.take(LINE_MIB << 20), Vec::new());
    while line.trim_ascii().is_empty() {
        line.clear();
        let read = output.read_until(b'\n', &mut line);
        if output.limit() == 0 {
            return Event::Garbled(format!("wrote a line longer than {LINE_MIB} MiB"));
        } else if !read.is_ok_and(|len| len > 0) {
            return Event::Closed;
        }
    }
    match line.strip_prefix(CANNOT_START.as_bytes()) {
        Some(cause) => Event::NotStarted(String::from_utf8_lossy(cause).trim().to_owned()),
        None => Reply::parse(&line).map_or_else(Event::Garbled, Event::Reply),
    }
}

fn keep_tail(mut errors: PipeReader, tail: &Mutex<VecDeque<u8>>) {
    let mut chunk = vec![0; 16 * TAIL_BYTES];
    loop {
        let len = match errors.read(&mut chunk) {
            Err(cause) if cause.kind() == io::ErrorKind::Interrupted => continue,
            Ok(0) | Err(_) => return,
            Ok(len) => len,
        };
        let mut tail = tail.lock().unwrap_or_else(PoisonError::into_inner);
        tail.extend(&chunk[len.saturating_sub(TAIL_BYTES)..len]);
        let excess = tail.len().saturating_sub(TAIL_BYTES);
        tail.drain(..excess);
    }
}
