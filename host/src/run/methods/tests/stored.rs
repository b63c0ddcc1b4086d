//! Stored snapshots, which every later release must open and carry on. With revision 1 of a search,
//! those of format 1 reach the same front.

use std::fs;
use std::path::{Path, PathBuf};

use unifront_core::internal::Shape;

use super::{Entry, Harness, PROBLEM, all};

/// The snapshots are from mid-run, with candidates outstanding.
const SAVED_AT: u32 = 600;
const ENDED_AT: u32 = 900;

fn fixture(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/suite/fixtures/snapshots-v1").join(name)
}

/// The method's line of `digests.txt`: its front when it is restored, and at the end.
fn carry_on(entry: &Entry<f32>) -> String {
    let name = entry.info.name;
    let bytes = fs::read(fixture(name)).expect("run `store_the_snapshots_of_new_methods`");
    let mut harness = Harness::new(entry, 99, 3);
    // A method may have gained the parameter `memory` since, which the harness then sets.
    let memory = u16::from_le_bytes([bytes[26], bytes[27]]).into();
    harness.optimizer =
        (entry.attach)(PROBLEM, Shape { memory, ..harness.optimizer.shape() }).unwrap();
    assert_eq!(harness.restore(&bytes), Ok(()), "{name}");
    assert_eq!(harness.optimizer.progress().told, SAVED_AT, "{name}");
    assert!(harness.optimizer.set_revision(1), "{name}");
    let restored = harness.optimizer.digest();
    harness.adopt();
    harness.run_to(ENDED_AT);
    format!("{name} {restored} {}", harness.optimizer.digest())
}

#[test]
fn the_stored_snapshots_open_whole_and_carry_on() {
    let digests = fs::read_to_string(fixture("digests.txt")).unwrap();
    for line in all().iter().map(carry_on) {
        assert!(digests.lines().any(|stored| stored == line), "{line} is not in:\n{digests}");
    }
}

/// The methods that write format 2, each with its fixture.
fn of_format_2() -> impl Iterator<Item = (Entry<f32>, PathBuf)> {
    let has_grown =
        |entry: &Entry<f32>| Harness::new(entry, 1, 3).optimizer.snapshot_version() == 2;
    let path = |entry: &Entry<f32>| fixture("../snapshots-v2").join(entry.info.name);
    all().into_iter().filter(has_grown).map(move |entry| (entry, path(&entry)))
}

#[test]
fn the_snapshots_of_format_2_open_whole_and_carry_on() {
    for (entry, path) in of_format_2() {
        let bytes = fs::read(&path).expect("run `store_the_snapshots_of_format_2`");
        let mut harness = Harness::new(&entry, 99, 3);
        assert_eq!(harness.restore(&bytes), Ok(()), "{path:?}");
        // A later release may add to the end of the state, and so change the length and the checksum.
        assert!(harness.snapshot()[10..].starts_with(&bytes[10..bytes.len() - 4]), "{path:?}");
        harness.adopt();
        harness.run_to(ENDED_AT);
        assert_eq!(harness.optimizer.progress().told, ENDED_AT, "{path:?}");
    }
}

#[test]
#[ignore = "writes fixtures; run it once after a method's state has grown"]
fn store_the_snapshots_of_format_2() {
    for (entry, path) in of_format_2().filter(|(_, path)| !path.exists()) {
        let mut harness = Harness::new(&entry, 1, 3);
        harness.optimizer.set_budget(ENDED_AT);
        assert!((0..SAVED_AT).all(|_| harness.step()));
        fs::write(path, harness.snapshot()).unwrap();
    }
}

#[test]
#[ignore = "writes fixtures; run it once after adding a method"]
fn store_the_snapshots_of_new_methods() {
    let mut digests = fs::read_to_string(fixture("digests.txt")).unwrap_or_default();
    for entry in all().iter().filter(|entry| !fixture(entry.info.name).exists()) {
        let mut harness = Harness::new(entry, 1, 3);
        harness.optimizer.set_budget(ENDED_AT);
        assert!((0..SAVED_AT).all(|_| harness.step()));
        fs::write(fixture(entry.info.name), harness.snapshot()).unwrap();
        digests += &(carry_on(entry) + "\n");
    }
    fs::write(fixture("digests.txt"), digests).unwrap();
}
