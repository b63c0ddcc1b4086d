//! The names that a problem declares.

use std::collections::HashMap;
use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::kind::Kind;
use super::table::Item;
use crate::problem::formula::{Fault, Scope, Sort, is_pi, is_plain_name};
use crate::problem::labels::Labels;
use crate::support::suggest;

const LONGEST_NAME: usize = 200;

/// Names in the order of their declaration. Case counts, as in `d` and `D`; the way that a letter
/// is encoded does not, as in the two forms of `µ` or of `é`.
#[derive(Default)]
pub(super) struct Names {
    list: Vec<(String, Kind)>,
    places: HashMap<String, usize>,
    /// By place, the names that stand for something other than a number.
    labels: HashMap<usize, Labels>,
}

impl Names {
    /// Adds `name`, which `item` declares, and gives its place.
    pub(super) fn declare(
        &mut self,
        name: &str,
        kind: Kind,
        item: &Item<'_>,
    ) -> Result<usize, Fault> {
        let fault = |message| match kind {
            Kind::Output => item.fault(format!("output `{name}`: {message}")),
            _ => item.key_fault(message),
        };
        check(name, kind).map_err(&fault)?;
        let place = *self.places.entry(folded(name)).or_insert(self.list.len());
        if let Some((_, earlier)) = self.list.get(place) {
            return Err(fault(format!(
                "the name is already taken by the {earlier} `{}`",
                self.name(place)
            )));
        }
        self.list.push((name.to_owned(), kind));
        Ok(place)
    }

    /// Says what the name at `place` stands for. A condition is like a switch.
    pub(super) fn label(&mut self, place: usize, labels: Labels) {
        self.labels.insert(place, labels);
    }

    pub(super) fn len(&self) -> usize {
        self.list.len()
    }

    pub(super) fn name(&self, place: usize) -> &str {
        &self.list[place].0
    }

    pub(super) fn kind(&self, place: usize) -> Kind {
        self.list[place].1
    }

    pub(super) fn all(&self) -> impl Iterator<Item = &str> {
        self.list.iter().map(|(name, _)| name.as_str())
    }

    /// A name with hyphens that `formula` holds without backquotes, where it reads as a subtraction.
    pub(super) fn unquoted<'f>(&self, formula: &'f str) -> Option<(&'f str, Range<usize>)> {
        let ends_word = |c| !in_word(c) && c != '-';
        let (mut start, mut is_quoted) = (0, false);
        for piece in formula.split_inclusive(ends_word) {
            let word = piece.trim_end_matches(ends_word);
            let name = word.trim_start_matches('-');
            // An objective is often named after its own formula, as in `a-b`.
            let is_taken = |place| self.kind(place) != Kind::Objective;
            if !is_quoted && name.contains('-') && self.find(name).is_some_and(is_taken) {
                return Some((name, start + word.len() - name.len()..start + word.len()));
            }
            start += piece.len();
            is_quoted ^= piece.ends_with('`');
        }
        None
    }
}

impl Scope for Names {
    fn find(&self, name: &str) -> Option<usize> {
        self.places.get(&folded(name)).copied()
    }

    fn sort(&self, place: usize) -> Sort<'_> {
        match self.labels.get(&place) {
            Some(Labels::Words(words)) => Sort::Words(words),
            Some(Labels::Switch) => Sort::Condition,
            Some(Labels::Numbers) | None => Sort::Number,
        }
    }

    fn hint(&self, name: &str) -> String {
        let lower = name.to_lowercase();
        let alike: Vec<_> = self.all().filter(|known| known.to_lowercase() == lower).collect();
        let has_word = |known: &str| known.split(|c| !in_word(c)).any(|word| word == name);
        let quoted = self.all().find(|known| !is_plain_name(known) && has_word(known));
        match alike.as_slice() {
            [] if let Some(known) = quoted => format!("write the name in backquotes: `{known}`"),
            [] => suggest::hint(name, self.all()),
            alike => format!("case counts in names: did you mean `{}`?", alike.join("` or `")),
        }
    }
}

fn in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn folded(name: &str) -> String {
    name.nfkc().collect()
}

pub(super) fn check(name: &str, kind: Kind) -> Result<(), String> {
    let is_column = matches!(kind, Kind::Variable | Kind::Objective);
    Err(if name.is_empty() || name.chars().count() > LONGEST_NAME {
        format!("a name must have from 1 to {LONGEST_NAME} characters")
    } else if name.contains(|c: char| c.is_control() || c == '`') {
        "a name cannot hold a backquote, a line break or another control character".to_owned()
    } else if is_pi(name) && kind != Kind::Constraint {
        "the name is taken by the constant pi, which every formula knows".to_owned()
    } else if is_column && name.eq_ignore_ascii_case("violation") {
        "the name is taken by the results' own `violation` column".to_owned()
    } else {
        return Ok(());
    })
}
