//! A board as the evaluator. The board is the core's `Responder` on a pseudo-terminal.

use std::io::{ErrorKind, Read, Write};
use std::os::unix::fs::symlink;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use serialport::{SerialPort, TTYPort};
use unifront_core::serial::{READY, Responder};

use crate::support::{Ended, Sandbox};

const TERMS: &str = r#"
variables = { x = { min = -2, max = 2 }, n = { min = 1, max = 9, integer = true } }
objectives = { near = { minimize = "a" }, far = { minimize = "a - n * x" } }
"#;
const RUN: &str = "run p.toml --evaluations 12 --precision f32 --format json";

/// What the board does with a request, in place of sending the right reply.
enum Act {
    Send(Vec<u8>),
    /// Its port goes away, and comes back or not.
    Unplug {
        returns: bool,
    },
}

fn sandbox(timeout: f64) -> Sandbox {
    let evaluator = format!("serial = 'port', outputs = ['a'], timeout = {timeout}");
    Sandbox::with_problem(&format!("{TERMS}evaluator = {{ {evaluator} }}"))
}

/// The digest of a run that nothing disturbs.
fn right_digest() -> serde_json::Value {
    let formulas = format!("{TERMS}definitions.a = 'x * x + n'");
    Sandbox::with_problem(&formulas).run(RUN).json()["digest"].clone()
}

/// Both ends of a new terminal, which the sandbox knows as `port`.
fn plug_in(sandbox: &Sandbox) -> (TTYPort, TTYPort) {
    let (board, port) = TTYPort::pair().unwrap();
    symlink(port.name().unwrap(), sandbox.path("port")).unwrap();
    // The command would inherit the originals, and so keep the terminal alive.
    (board.try_clone_native().unwrap(), port.try_clone_native().unwrap())
}

/// Runs the command against a board, and gives the ids that the board was asked too. `act` gets
/// the id, how often it has come, and the right reply.
fn run(
    sandbox: &Sandbox,
    arguments: &str,
    act: impl Fn(u32, usize, Vec<u8>) -> Act + Sync,
) -> (Ended, Vec<u32>) {
    let is_over = AtomicBool::new(false);
    let unplug = || drop(std::fs::remove_file(sandbox.path("port")));
    let mut terminal = plug_in(sandbox);
    let board = || {
        let (mut responder, mut ids, mut byte) = (Responder::<128>::new(), Vec::new(), [0]);
        while !is_over.load(Ordering::Relaxed) {
            match terminal.0.read_exact(&mut byte) {
                Err(cause) if cause.kind() == ErrorKind::TimedOut => continue,
                other => other.unwrap(),
            }
            let send = |bytes: &[u8]| terminal.0.write_all(bytes).unwrap();
            let Some(request) = responder.receive(byte[0], send) else { continue };
            let (id, mut reply) = (request.id(), Vec::new());
            let [x, n] = ["x", "n"].map(|name| request.number::<f32>(name).unwrap());
            request.reply([("a", x * x + n)], |bytes| reply.extend(bytes));
            ids.push(id);
            match act(id, ids.iter().filter(|&&other| other == id).count(), reply) {
                Act::Send(bytes) => terminal.0.write_all(&bytes).unwrap(),
                Act::Unplug { returns } => {
                    unplug();
                    if !returns {
                        break;
                    }
                    terminal = plug_in(sandbox);
                }
            }
        }
        drop(terminal);
        ids
    };
    let results = thread::scope(|scope| {
        let board = scope.spawn(board);
        let ended = sandbox.run(arguments);
        is_over.store(true, Ordering::Relaxed);
        (ended, board.join().unwrap())
    });
    unplug();
    results
}

fn well(_id: u32, _time: usize, reply: Vec<u8>) -> Act {
    Act::Send(reply)
}

fn changed(reply: Vec<u8>, from: &str, to: &str) -> Vec<u8> {
    String::from_utf8(reply).unwrap().replace(from, to).into_bytes()
}

#[test]
fn boot_messages_half_lines_resets_and_noise_change_no_result() {
    let (ended, ids) = run(&sandbox(60.0), RUN, |id, time, reply| {
        Act::Send(match (id, time) {
            (0, 1) => b"\xff\x00boot 1.2\r\n".to_vec(),
            (1, _) => [b"{\"id\": 1, \"celsius\": 40}\r\nno newline", &reply[1..]].concat(),
            (2, 1) => [&reply[..25], b"boot\r\n", READY].concat(),
            (3, 1..=3) => changed(reply, "\"a\": ", "\"a\": 1"),
            (4, _) => reply.repeat(2),
            (5, 1) => [&reply[..14], b"\n"].concat(),
            (6, 1) => return Act::Unplug { returns: true },
            // Firmware of one's own need not know of checksums.
            (7, _) => changed(reply, "\"answers\"", "\"other\""),
            _ => reply,
        })
    });
    assert_eq!(ended.json()["digest"], right_digest(), "{}", ended.err);
    assert_eq!(ids, [0, 0, 1, 2, 2, 3, 3, 3, 3, 4, 5, 5, 6, 6, 7, 8, 9, 10, 11]);
}

#[test]
fn a_reply_that_is_left_from_another_run_is_not_taken() {
    let left = std::sync::Mutex::new(Vec::new());
    run(&sandbox(60.0), &format!("{RUN} --seed 9"), |id, _, reply| {
        left.lock().unwrap().insert(id as usize, reply.clone());
        Act::Send(reply)
    });
    let (ended, _) = run(&sandbox(60.0), RUN, |id, _, reply| {
        Act::Send([left.lock().unwrap()[id as usize].clone(), reply].concat())
    });
    assert_eq!(ended.json()["digest"], right_digest());
}

#[test]
fn a_candidate_that_resets_the_board_twice_fails_alone() {
    let (ended, ids) = run(&sandbox(60.0), RUN, |id, _, reply| {
        Act::Send(if id == 4 { READY.to_vec() } else { reply })
    });
    ended.fails(0, &["candidate 4 failed: the board was reset"]);
    assert_eq!((ended.json()["failed"].as_u64(), ids.len()), (Some(1), 13));
}

#[test]
fn a_checkpoint_loses_nothing_when_the_board_goes() {
    let arguments = format!("{RUN} --checkpoint kept");
    for (timeout, phrase) in [(60.0, "port vanished"), (2.0, "no reply within the timeout of 2 s")]
    {
        let sandbox = sandbox(timeout);
        let (ended, _) = run(&sandbox, &arguments, |id, _, reply| match id {
            ..5 => Act::Send(reply),
            _ if timeout < 60.0 => Act::Send(Vec::new()),
            _ => Act::Unplug { returns: false },
        });
        ended.fails(1, &[phrase]);
        // It may come back under another name.
        sandbox.write("p.toml", sandbox.read("p.toml").replace("'port'", "'gone'"));
        let (ended, ids) = run(&sandbox, &format!("{arguments} --port port"), well);
        assert_eq!(ended.json()["digest"], right_digest());
        assert_eq!(ids, Vec::from_iter(5..12));
    }
}

#[test]
fn a_board_that_never_answers_stops_the_run_with_what_it_printed() {
    let (ended, _) = run(&sandbox(1.0), RUN, |_, _, _| Act::Send(b"login:".to_vec()));
    ended.fails(1, &["gave no reply", "it last printed: login:", "115200"]);

    let sandbox = sandbox(60.0);
    let long = format!("variables = {{ {} = {{ min = 0, max = 1 }},", "x".repeat(99));
    sandbox.write("p.toml", sandbox.read("p.toml").replace("variables = {", &long));
    run(&sandbox, RUN, well).0.fails(1, &["could not read the request", "128"]);
}

#[test]
fn wrong_ports_and_keys_are_named() {
    let sandbox = sandbox(1.0);
    sandbox.run(RUN).fails(1, &["cannot open the serial port port", "serial ports", "--port"]);
    sandbox.run("run p.toml --port p.toml").fails(1, &["cannot open the serial port p.toml"]);
    assert!(sandbox.run("check p.toml").done().contains("`port` at 115200 baud"));
    sandbox.run("run i-beam --port port").fails(2, &["--port", "`serial`"]);
    for (keys, phrase) in [
        ("serial = 'port', command = ['x']", "not both"),
        ("command = ['x'], baud = 9600", "`baud` goes with `serial`"),
        ("serial = 'port', baud = 0", "baud"),
        ("serial = ''", "serial"),
        ("serial = 'port', concurrency = 2", "one candidate at a time"),
    ] {
        let text = format!("{TERMS}evaluator = {{ {keys}, outputs = ['a'] }}");
        Sandbox::with_problem(&text).run("check p.toml").fails(2, &[phrase]);
    }
}
