//! Finding a column or an objective by the name that a user gives.

use unicode_normalization::UnicodeNormalization;

use crate::support::{Error, is_blank, suggest};

/// The place of `name` among `names`: as it is, or but for case and spaces, or as a number from 1.
/// `what` says what the names are of.
pub(crate) fn find_name<'a>(
    name: &str,
    names: impl Iterator<Item = &'a str> + Clone,
    what: &str,
) -> Result<usize, Error> {
    let number = name.trim().parse().ok().filter(|n| (1..=names.clone().count()).contains(n));
    match (places_of(name, names.clone()).as_slice(), number) {
        (&[place], _) => Ok(place),
        ([], Some(number)) => Ok(number - 1),
        ([], None) => {
            Err(Error::input(format!("`{name}` is no {what}"))
                .with_help(suggest::hint(name, names)))
        }
        (&[first, second, ..], _) => Err(Error::input(format!(
            "`{name}` names more than one {what}"
        ))
        .with_help(format!("give its number, such as {} or {}", first + 1, second + 1))),
    }
}

/// Where `name` is among `names`; failing that, where it is but for case and spaces.
pub(crate) fn places_of<'a>(
    name: &str,
    names: impl Iterator<Item = &'a str> + Clone,
) -> Vec<usize> {
    let places = |is_match: &dyn Fn(&str) -> bool| -> Vec<usize> {
        names.clone().enumerate().filter(|(_, known)| is_match(known)).map(|(at, _)| at).collect()
    };
    let exact = places(&|known| known == name);
    if !exact.is_empty() {
        return exact;
    }
    let wanted = folded(name);
    places(&|known| folded(known) == wanted)
}

/// A name without its case, its spaces and its underscores.
pub(super) fn folded(name: &str) -> String {
    name.nfkc().filter(|&c| !is_blank(c) && c != '_').flat_map(char::to_lowercase).collect()
}

/// What a column without a name is called.
pub(super) fn default_name(index: usize) -> String {
    format!("f{}", index + 1)
}
