//! Reading one variable.

use unifront_core::VariableFault;

use super::kind::Kind;
use super::names::Names;
use super::table::Item;
use crate::problem::formula::Fault;
use crate::problem::spec::{Domain, VariableSpec};

const KEYS: [&str; 7] = ["min", "max", "values", "integer", "log", "start", "intervals"];
const MOST_VALUES: usize = 10_000;

pub(super) fn read(item: &Item<'_>, names: &mut Names) -> Result<VariableSpec, Fault> {
    names.declare(item.key, Kind::Variable, item)?;
    let [min, max, values, integer, log, start, intervals] = item.fields(KEYS)?;
    let is_set = |flag: &Option<Item<'_>>| flag.as_ref().map_or(Ok(false), Item::flag);
    let (is_integer, is_log) = (is_set(&integer)?, is_set(&log)?);
    let domain = match (&min, &max, &values) {
        (_, _, Some(values)) => {
            let flags = [integer.filter(|_| is_integer), log.filter(|_| is_log)];
            if let Some(other) = [&min, &max].into_iter().chain(&flags).flatten().next() {
                return Err(other.key_fault(format!("`{}` does not go with `values`", other.key)));
            }
            Domain::Values(listed(values)?)
        }
        (Some(min), Some(max), None) => Domain::Range {
            min: min.number()?,
            max: max.number()?,
            integer: is_integer,
            log: is_log,
        },
        (Some(_), None, None) => return Err(item.key_fault("it has no `max`")),
        (None, Some(_), None) => return Err(item.key_fault("it has no `min`")),
        (None, None, None) => return Err(item.key_fault("it needs `min` and `max`, or `values`")),
    };
    let variable = VariableSpec {
        name: item.key.to_owned(),
        domain,
        start: start.as_ref().map(Item::number).transpose()?,
        intervals: intervals.as_ref().map(Item::count).transpose()?,
    };
    variable.to_core::<f64>(&variable.listed()).check().map_err(|fault| {
        let culprit = if fault == VariableFault::StartOutside { start } else { values };
        culprit.as_ref().unwrap_or(item).fault(fault)
    })?;
    Ok(variable)
}

fn listed(item: &Item<'_>) -> Result<Vec<f64>, Fault> {
    let values = item.numbers()?;
    if values.len() > MOST_VALUES {
        let message = format!("it lists {} values, and the limit is {MOST_VALUES}", values.len());
        return Err(item.key_fault(message));
    }
    Ok(values)
}
