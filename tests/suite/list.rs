//! `unifront list`.

use crate::support::unifront;

#[test]
fn a_method_is_listed_with_its_parameters_and_ranges() {
    let text = unifront("list uga").done();
    assert!(text.contains("mutation") && text.contains("a number from 0 to 1"), "{text}");
}

#[test]
fn a_misspelt_method_gets_the_nearest_name() {
    unifront("list ugaa").fails(2, &["did you mean `uga`?"]);
}
