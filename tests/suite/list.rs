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

#[test]
fn the_whole_list_has_methods_and_problems_in_short_lines() {
    let text = unifront("list").done();
    for part in ["list methods", "list problems"] {
        assert!(text.contains(&unifront(part).done()));
    }
    assert!(text.contains("i-beam         4 2 1") && text.contains("uga3"), "{text}");
    assert!(text.lines().all(|line| line.chars().count() <= 120), "{text}");
}

#[test]
fn a_built_in_problem_is_shown_as_its_file() {
    assert_eq!(unifront("list sch").done(), include_str!("../../host/problems/sch.toml"));
}
