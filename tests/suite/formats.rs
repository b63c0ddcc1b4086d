//! Stored checkpoints and device logs of each version, and of other revisions of the search.
//!
//! A release never makes a fixture anew.

use crate::support::Sandbox;

/// Each checkpoint was left by this command and `REFUSES`, killed while a candidate hung.
const RUN: &str = "run p.toml --seed 7 --front-size 8 --set memory=16 --jobs 3 --evaluations 90 \
                   --checkpoint c --format json";
const REFUSES: &str = "[ $((id % 10)) = 5 ] && { refuse no; continue; }";

/// Candidate 60 hung, and the two behind it had their replies.
fn unpaid() -> Vec<u64> {
    [60].into_iter().chain(63..90).collect()
}

fn with_checkpoint(bytes: &[u8]) -> Sandbox {
    let sandbox = Sandbox::with_evaluator("", REFUSES);
    sandbox.write("p.toml", include_str!("fixtures/version-1.toml"));
    sandbox.write("c", bytes);
    sandbox
}

/// The results that `--from` finds in the checkpoint, which it must leave as it is.
fn results(sandbox: &Sandbox) -> u64 {
    let before = std::fs::read(sandbox.path("c")).unwrap();
    let run = sandbox.run("run p.toml --from c --evaluations 1 --format json").json();
    assert!(std::fs::read(sandbox.path("c")).unwrap() == before);
    sandbox.write("requests", "");
    ["measured", "failed", "repeated"].iter().map(|it| run["earlier"][it].as_u64().unwrap()).sum()
}

#[test]
fn a_version_1_checkpoint_of_auto_ends_as_its_release_would_have() {
    let sandbox = with_checkpoint(include_bytes!("fixtures/version-1-auto.checkpoint"));
    assert_eq!(results(&sandbox), 62);
    assert_eq!(sandbox.run(RUN).json()["digest"], "3e05e441cad7cd21");
    assert_eq!(sandbox.requested(), unpaid());
    assert!(std::fs::read(sandbox.path("c")).unwrap().starts_with(b"unifront checkpoint 2\n"));

    sandbox.write("c", include_bytes!("fixtures/version-1-auto.checkpoint"));
    sandbox.write("p.toml", sandbox.read("p.toml").replace("max = 9", "max = 8"));
    sandbox.run("run p.toml --from c").fails(2, &["format 1", "resume it once"]);
}

#[test]
fn a_version_1_log_of_auto_replays() {
    let sandbox = Sandbox::new();
    sandbox.write("board.log", include_str!("fixtures/version-1-auto.log"));
    sandbox.run("device replay board.log").fails(0, &["matches the device: 120 candidates"]);
}

const CHECKPOINT: &[u8] = include_bytes!("fixtures/version-2-revision-2.checkpoint");

/// The checkpoint, as if this revision of the search had written it.
fn of_revision(revision: u16) -> Vec<u8> {
    let (line, rest) = CHECKPOINT.split_at("unifront checkpoint 2\n".len());
    let (len, rest) = rest.split_first_chunk().unwrap();
    let (header, rest) = rest.split_at(u64::from_le_bytes(*len) as usize);
    let mut header: serde_json::Value = serde_json::from_slice(header).unwrap();
    header["revision"] = revision.into();
    let header = header.to_string().into_bytes();
    let sum = crc::Crc::<u32>::new(&crc::CRC_32_ISO_HDLC).checksum(&header);
    [line, &(header.len() as u64).to_le_bytes(), &header, &sum.to_le_bytes(), &rest[4..]].concat()
}

#[test]
fn a_version_2_checkpoint_pays_for_nothing_again_whatever_its_revision() {
    let first = include_bytes!("fixtures/version-2.checkpoint");
    // Revision 1 does not make the candidates of `CHECKPOINT`.
    for bytes in [first.to_vec(), CHECKPOINT.to_vec(), of_revision(1), of_revision(999)] {
        let sandbox = with_checkpoint(&bytes);
        assert_eq!(results(&sandbox), 62);
        let ended = sandbox.run(RUN);
        assert_eq!((sandbox.requested(), &ended.json()["failed"]), (unpaid(), &9.into()));
        assert!(bytes != of_revision(999) || ended.err.contains("another revision"));
        assert_eq!(results(&sandbox), 90);
    }
}

#[test]
fn a_long_run_of_formulas_keeps_its_checkpoint_small_and_its_front_whole() {
    let sandbox = Sandbox::new();
    let run = "run i-beam --algorithm monte-carlo2 --front-size 1000 --format json --evaluations";
    let first = sandbox.run(&format!("{run} 160000 --checkpoint c")).json();
    assert!(std::fs::metadata(sandbox.path("c")).unwrap().len() < 6 << 20);
    assert_eq!(sandbox.run(&format!("{run} 1 --from c")).json()["digest"], first["digest"]);
}

const LOG: &str = include_str!("fixtures/version-2.log");

fn replay(log: &str) -> crate::support::Ended {
    let sandbox = Sandbox::new();
    sandbox.write("board.log", log);
    sandbox.run("device replay board.log --format json")
}

#[test]
fn a_version_2_log_is_checked_with_its_own_revision_and_read_whole_with_any_other() {
    let checked = replay(LOG);
    checked.fails(0, &["matches the device: 16 candidates"]);
    // No revision here gives this candidate, or this front.
    let line = LOG.lines().find(|line| line.contains(" tell 7 [")).unwrap();
    let other =
        LOG.replace(line, &format!("{} [-9, 99] [0, 13, 0]", line.split_once(" [").unwrap().0));
    replay(&other).fails(1, &["on the device"]);
    let other = other.replacen("] 1\n", "] 999\n", 1);
    let read = replay(&other);
    read.fails(0, &["16 candidates read without a replay", "revision 999"]);
    for key in ["front", "digest", "evaluations", "failed"] {
        assert_eq!(read.json()[key], checked.json()[key]);
    }
    let cut = replay(&other[..other.find(" front [").unwrap()]);
    cut.fails(1, &["cut short, after 16 candidates"]);
    assert_eq!(cut.json()["front"][0]["objectives"]["f1"], -9);
    replay(&other.replacen(" front [", " front [00, ", 1)).fails(2, &["does not have this digest"]);
}
