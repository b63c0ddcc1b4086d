//! Flags that hold a number for each objective.

use crate::front::Front;
use crate::front::file::find_name;
use crate::support::{Error, counted};

/// Reads `1,2`, in the objectives' order, or `name=2`. An objective that is not named gets
/// `default`; without one, every objective is needed. `None` if the flag is absent.
pub(super) fn numbers(
    flag: &str,
    items: &[String],
    front: &Front,
    default: Option<f64>,
) -> Result<Option<Vec<f64>>, Error> {
    if items.is_empty() {
        return Ok(None);
    }
    let named: Vec<_> = items.iter().filter_map(|item| item.rsplit_once('=')).collect();
    let mut values = vec![None; front.objectives.len()];
    if named.is_empty() && items.len() == values.len() {
        return items.iter().map(|item| number(flag, item)).collect::<Result<_, _>>().map(Some);
    }
    let order = || {
        let names: Vec<&str> = front.objectives.iter().map(|(name, _)| name.as_str()).collect();
        format!("give a number for each of {}, or pairs such as {}=1", names.join(", "), names[0])
    };
    if named.len() != items.len() {
        let cause = match named.len() {
            0 => format!(
                "has {} for {}",
                counted(items.len(), "number"),
                counted(values.len(), "objective")
            ),
            _ => "mixes bare numbers and named ones".to_owned(),
        };
        return Err(Error::input(format!("{flag} {cause}")).with_help(order()));
    }
    for (name, text) in named {
        if values[index_of(name, front)?].replace(number(flag, text)?).is_some() {
            return Err(Error::input(format!("{flag} names `{name}` twice")));
        }
    }
    let lacks = |name: &str| Error::input(format!("{flag} lacks `{name}`")).with_help(order());
    let values = values.into_iter().zip(&front.objectives);
    values
        .map(|(value, (name, _))| value.or(default).ok_or_else(|| lacks(name)))
        .collect::<Result<_, _>>()
        .map(Some)
}

/// The objective with this name, or with this number from 1.
pub(super) fn index_of(name: &str, front: &Front) -> Result<usize, Error> {
    find_name(name.trim(), front.objectives.iter().map(|(name, _)| name.as_str()), "objective")
}

pub(super) fn number(flag: &str, text: &str) -> Result<f64, Error> {
    let number = text.trim().replace('−', "-").parse().ok().filter(|value: &f64| value.is_finite());
    number
        .ok_or_else(|| Error::input(format!("{flag} needs a finite number, not `{}`", text.trim())))
}
