//! `unifront size`. `tests/checks/methods` holds its figures to `size_of` on the chip.

use crate::support::{METHODS, unifront};

fn bytes(flags: &str) -> u64 {
    unifront(&format!("size i-beam --format json {flags}")).json()[0]["bytes"].as_u64().unwrap()
}

#[test]
fn every_method_has_a_row_with_its_type() {
    let table = unifront("size i-beam").done();
    for method in METHODS {
        assert!(table.lines().any(|line| line.starts_with(&format!("{method} "))), "{table}");
    }
    assert!(table.contains("Lean<'static, f32, 4, 2, 1, 32, 1>"), "{table}");
}

#[test]
fn auto_and_lean_fit_their_budgets() {
    assert!(bytes("--algorithm auto") <= 4096);
    assert!(bytes("--algorithm lean") <= 2048);
}

#[test]
fn the_largest_front_fits_and_one_more_point_does_not() {
    for row in unifront("size i-beam --ram 12k --format json").json().as_array().unwrap() {
        let (method, front) = (row["method"].as_str().unwrap(), &row["largest_front"]);
        let front = front.as_u64().unwrap_or_else(|| panic!("{method} does not fit"));
        let with = |front| bytes(&format!("--algorithm {method} --front-size {front}"));
        assert!(with(front) <= 12 << 10 && with(front + 1) > 12 << 10, "{method}");
    }
}

#[test]
fn too_little_ram_has_no_front() {
    let sizes = unifront("size i-beam --algorithm auto --ram 100 --format json").json();
    assert!(sizes[0]["largest_front"].is_null());
}

#[test]
fn wrong_sizes_are_refused() {
    unifront("size i-beam --ram lots").fails(2, &["--ram", "4KiB"]);
    unifront("size i-beam --front-size 0").fails(2, &["--front-size", "from 1"]);
    unifront("size i-beam --algorithm uga --memory 1").fails(2, &["uga", "memory"]);
    unifront("size i-beam --algorithm atuo").fails(2, &["auto"]);
}
