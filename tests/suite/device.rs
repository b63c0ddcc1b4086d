//! `unifront device replay`, on a log that the program `log` of firmware-example wrote on an M0.
//! `tests/checks/device` has what needs QEMU.

use crate::support::{Ended, Sandbox};

const LOG: &str = include_str!("fixtures/version-1.log");

fn replay(log: impl AsRef<[u8]>, flags: &str) -> Ended {
    let sandbox = Sandbox::new();
    sandbox.write("board.log", log);
    sandbox.run(&format!("device replay board.log {flags}"))
}

fn line_with(phrase: &str) -> &'static str {
    LOG.lines().find(|line| line.contains(phrase)).unwrap()
}

fn assert_gives_the_front(log: impl AsRef<[u8]>) {
    let ended = replay(log, "--format json");
    ended.fails(0, &["the host matches the device"]);
    let run = ended.json();
    assert!(line_with(" end ").ends_with(run["digest"].as_str().unwrap()));
    assert_eq!([&run["evaluations"], &run["failed"]], [16, 2]);
}

#[test]
fn a_version_1_log_replays() {
    assert_gives_the_front(LOG);
}

#[test]
fn what_tools_add_to_the_lines_is_left_unread() {
    let dress = |line| format!("12.5 \u{1b}[32mINFO \u{1b}[0m {line} (main.rs:7)\r\n└─ main\r\n");
    assert_gives_the_front(LOG.lines().map(dress).collect::<String>());
}

#[test]
fn stray_bytes_between_the_records_and_utf_16_are_read() {
    assert_gives_the_front([b"\0\xfe\xc3\xa9\xff\0\n", LOG.as_bytes(), b"\xf8\0"].concat());
    let wide = "\u{feff}".encode_utf16().chain(LOG.encode_utf16());
    assert_gives_the_front(wide.flat_map(u16::to_le_bytes).collect::<Vec<_>>());
}

#[test]
fn a_reset_begins_the_log_again() {
    let log = format!("{}\n{LOG}", &LOG[..LOG.len() * 3 / 4]);
    assert_gives_the_front(&log);
    replay(&log, "").fails(0, &["begins 2 times"]);
}

#[test]
fn the_first_candidate_that_differs_is_named() {
    let line = line_with(" ask 7 [");
    let (start, values) = line.split_once('[').unwrap();
    let changed = format!("{start}[0.25,{}", values.split_once(',').unwrap().1);
    replay(LOG.replace(line, &changed), "").fails(1, &["candidate 7", "`x1` is 0.25"]);
}

#[test]
fn a_log_cut_anywhere_says_so_and_gives_the_front_so_far() {
    for len in (0..LOG.find(line_with(" end ")).unwrap() + 30).rev().step_by(97) {
        let ended = replay(&LOG[..len], "");
        assert!(matches!(ended.status, 1 | 2), "{len}: {ended:?}");
    }
    let ended = replay(&LOG[..LOG.find(line_with(" ask 12 [")).unwrap()], "--format json");
    ended.fails(1, &["cut short", "12 matching candidates"]);
    assert_eq!(ended.json()["unfinished"], true);
}

#[test]
fn lost_lines_and_other_files_are_refused() {
    let without = |phrase| LOG.replace(&format!("{}\n", line_with(phrase)), "");
    replay(without(" tell 3 "), "").fails(2, &["board.log:", "lines were lost"]);
    replay(without(" begin "), "").fails(2, &["beginning of the log is missing"]);
    replay("hello\n", "").fails(2, &["no unifront log"]);
    replay(LOG.replace("log/1", "log/3"), "").fails(2, &["format 3"]);
    replay(LOG, "--problem i-beam").fails(2, &["not the device's problem"]);
}

#[test]
fn a_replay_is_drawn() {
    let sandbox = Sandbox::new();
    sandbox.write("board.log", LOG);
    sandbox.run("device replay board.log --plot front.svg --report run.html").done();
    assert!(sandbox.read("front.svg").contains("<circle"));
    assert!(sandbox.read("run.html").contains("device replay board.log"));
}

#[cfg(feature = "qemu")]
#[test]
fn only_an_elf_file_is_run() {
    Sandbox::with_problem("").run("device run p.toml").fails(2, &["not an ELF file"]);
}
