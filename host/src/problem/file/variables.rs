//! Reading one variable.

use std::collections::HashSet;

use unifront_core::VariableFault;

use super::kind::Kind;
use super::names::Names;
use super::table::Item;
use crate::problem::formula::Fault;
use crate::problem::labels::Labels;
use crate::problem::spec::{Domain, VariableSpec};
use crate::support::suggest;

const KEYS: [&str; 9] =
    ["min", "max", "values", "integer", "log", "step", "start", "max_change", "intervals"];
const MOST_VALUES: usize = 10_000;
const LONGEST_WORD: usize = 200;

pub(super) fn read(item: &Item<'_>, names: &mut Names) -> Result<VariableSpec, Fault> {
    let place = names.declare(item.key, Kind::Variable, item)?;
    let [min, max, values, integer, log, step, start, max_change, intervals] = item.fields(KEYS)?;
    let is_set = |flag: &Option<Item<'_>>| flag.as_ref().map_or(Ok(false), Item::flag);
    let (is_integer, is_log) = (is_set(&integer)?, is_set(&log)?);
    let variable = match (&min, &max, &values) {
        (_, _, Some(values)) => {
            let flags = [integer.filter(|_| is_integer), log.filter(|_| is_log)];
            if let Some(other) = [&min, &max, &step].into_iter().chain(&flags).flatten().next() {
                return Err(other.key_fault(format!("`{}` does not go with `values`", other.key)));
            }
            listed(item.key, values)?
        }
        (Some(min), Some(max), None) => {
            let (min, max) = (min.number()?, max.number()?);
            VariableSpec::new(
                item.key,
                Domain::Range { min, max, integer: is_integer, log: is_log },
            )
        }
        (Some(_), None, None) => return Err(item.key_fault("it has no `max`")),
        (None, Some(_), None) => return Err(item.key_fault("it has no `min`")),
        (None, None, None) => return Err(item.key_fault("it needs `min` and `max`, or `values`")),
    };
    let positive = |field: &Option<Item<'_>>| {
        field.as_ref().map(|field| field.number_that("above 0", |value| value > 0.0)).transpose()
    };
    let variable = VariableSpec {
        start: start.as_ref().map(|start| value(start, &variable.labels)).transpose()?,
        step: positive(&step)?,
        max_change: positive(&max_change)?,
        intervals: intervals.as_ref().map(Item::count).transpose()?,
        ..variable
    };
    variable.to_core::<f64>(&variable.listed()).check().map_err(|fault| {
        let culprit = match fault {
            VariableFault::StartOutside => start,
            VariableFault::StepNotLinear => step,
            VariableFault::ChangeTooSmall | VariableFault::ChangeWithoutOrder => max_change,
            _ => values,
        };
        culprit.as_ref().unwrap_or(item).fault(fault)
    })?;
    names.label(place, variable.labels.clone());
    Ok(variable)
}

/// Texts that are all formulas of numbers, such as "1/3", are numbers. Any others are words.
fn listed(name: &str, list: &Item<'_>) -> Result<VariableSpec, Fault> {
    let items = list.list("a list of numbers, of words, or of false and true")?;
    if items.len() > MOST_VALUES {
        let message = format!("it lists {} values, and the limit is {MOST_VALUES}", items.len());
        return Err(list.key_fault(message));
    }
    let flags: Vec<bool> = items.iter().filter_map(|item| item.flag().ok()).collect();
    let are_texts = items.iter().all(|item| item.string().is_ok());
    match flags[..] {
        [] if are_texts && items.iter().any(|item| item.number().is_err()) => {
            Ok(VariableSpec::labelled(name, Labels::Words(words(&items)?), [0, items.len() - 1]))
        }
        [] => {
            let numbers = list.numbers().map_err(|fault| match items.iter().any(is_word) {
                true => fault.with_help("if the values are words, put every one in quotes"),
                false => fault,
            });
            Ok(VariableSpec::new(name, Domain::Values(numbers?)))
        }
        _ if flags.len() < items.len() => {
            Err(list.fault("it mixes false or true with other values"))
        }
        [only] => Ok(VariableSpec::labelled(name, Labels::Switch, [only.into(); 2])),
        [a, b] if a != b => Ok(VariableSpec::labelled(name, Labels::Switch, [0, 1])),
        _ => Err(list.fault(VariableFault::RepeatedValue)),
    }
}

fn is_word(item: &Item<'_>) -> bool {
    item.string().is_ok_and(|text| text.starts_with(char::is_alphabetic)) && item.number().is_err()
}

fn words(items: &[Item<'_>]) -> Result<Vec<String>, Fault> {
    let mut seen = HashSet::new();
    let word = |item: &Item<'_>| {
        let word = item.string()?;
        let is_plain = word.trim() == word && !word.contains(char::is_control);
        if !is_plain || !(1..=LONGEST_WORD).contains(&word.chars().count()) {
            let message = format!(
                "a word has 1 to {LONGEST_WORD} characters on one line, and no space at its ends"
            );
            return Err(item.fault(message));
        } else if !seen.insert(word.to_owned()) {
            return Err(item.fault(VariableFault::RepeatedValue));
        }
        Ok(word.to_owned())
    };
    items.iter().map(word).collect()
}

/// One value of a variable, written as its list is.
fn value(item: &Item<'_>, labels: &Labels) -> Result<f64, Fault> {
    match labels {
        Labels::Numbers => item.number(),
        Labels::Switch => item.flag().map(f64::from),
        Labels::Words(words) => {
            let word = item.string()?;
            words.iter().position(|known| known == word).map(|index| index as f64).ok_or_else(
                || {
                    let hint = suggest::hint(word, words.iter().map(String::as_str));
                    item.fault(VariableFault::StartOutside).with_help(hint)
                },
            )
        }
    }
}
