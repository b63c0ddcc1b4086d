//! The user's names as Rust identifiers and string literals.

use std::collections::{HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else \
    enum extern false final fn for gen if impl in let loop macro match mod move mut override priv \
    pub ref return self static struct super trait true try type typeof unsafe unsized use virtual \
    where while yield";
/// The module's own functions and parameters, and the placeholders that clippy refuses.
const TAKEN: &str =
    "any_power choose compare evaluate max min outputs values whole_power baz foo quux";
/// The letters from α to ω, in Unicode's order.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
    omicron pi rho sigma sigma tau upsilon phi chi psi omega";

/// Hands out identifiers, each once.
#[derive(Default)]
pub(super) struct Identifiers {
    /// Each that is taken, with the last number that was put after it.
    taken: HashMap<String, usize>,
}

impl Identifiers {
    /// A new identifier in snake case, as like `name` as can be, or else like `fallback`.
    pub(super) fn fresh(&mut self, name: &str, fallback: &str) -> String {
        let stem = match snake_case(name) {
            stem if stem.is_empty() => fallback.to_owned(),
            stem if stem.starts_with(|c: char| c.is_ascii_digit()) => format!("{fallback}_{stem}"),
            stem if KEYWORDS.split(' ').chain(TAKEN.split(' ')).any(|word| word == stem) => {
                stem + "_"
            }
            stem => stem,
        };
        let mut identifier = stem.clone();
        while self.taken.contains_key(&identifier) {
            let number = self.taken.entry(stem.clone()).or_default();
            *number += 1;
            identifier = format!("{}_{number}", stem.trim_end_matches('_'));
        }
        self.taken.insert(identifier.clone(), 1);
        identifier
    }
}

/// An identifier in camel case that is not yet `taken`, as like `name` as can be.
pub(super) fn type_name(name: &str, fallback: &str, taken: &mut HashSet<String>) -> String {
    let capital = |word: &str| word.get(..1).map(|first| first.to_uppercase() + &word[1..]);
    let mut stem: String = snake_case(name).split('_').filter_map(capital).collect();
    if !stem.starts_with(|c: char| c.is_ascii_alphabetic()) {
        stem.insert_str(0, fallback);
    }
    let numbered = (2..).map(|number| format!("{stem}{number}"));
    let mut all = [stem.clone()].into_iter().chain(numbered);
    all.find(|identifier| taken.insert(identifier.clone())).unwrap_or_default()
}

fn snake_case(name: &str) -> String {
    let mut spelt = String::new();
    for c in name.nfkd().flat_map(char::to_lowercase).filter(|&c| !is_combining_mark(c)) {
        match c {
            'a'..='z' | '0'..='9' => spelt.push(c),
            'ß' => spelt += "ss",
            'α'..='ω' => {
                let letter = GREEK.split(' ').nth(c as usize - 'α' as usize).unwrap_or_default();
                spelt += &format!(" {letter} ");
            }
            _ => spelt.push(' '),
        }
    }
    spelt.split_whitespace().collect::<Vec<_>>().join("_")
}

/// A string literal that holds `text`.
pub(super) fn string(text: &str) -> String {
    format!("{text:?}")
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn names_stay_readable_and_apart() {
        let mut identifiers = Identifiers::default();
        let names =
            ["type", "Self", "d", "D", "d_2", "Größe", "Δt", "2nd", "速度", "_", "min", "a b"];
        let fresh = names.map(|name| identifiers.fresh(name, "variable")).join(" ");
        let expected =
            "type_ self_ d d_2 d_2_2 grosse delta_t variable_2nd variable variable_2 min_ a_b";
        assert_eq!(fresh, expected);
    }

    proptest! {
        #[test]
        fn any_text_gives_a_new_plain_identifier(names in prop::collection::vec(".{0,6}|[ab_2]{0,3}", 30)) {
            let mut identifiers = Identifiers::default();
            let mut seen = std::collections::HashSet::new();
            for name in names {
                let fresh = identifiers.fresh(&name, "variable");
                prop_assert!(fresh.starts_with(|c: char| c.is_ascii_lowercase()));
                prop_assert!(fresh.chars().all(|c| matches!(c, 'a'..='z' | '0'..='9' | '_')));
                prop_assert!(seen.insert(fresh));
            }
        }
    }
}
