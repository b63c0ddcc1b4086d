//! Reading the `[evaluator]` section.

use std::path::Path;
use std::time::Duration;

use super::kind::Kind;
use super::names::Names;
use super::table::Item;
use crate::problem::formula::Fault;
use crate::problem::spec::EvaluatorSpec;

/// In seconds. It is over thirty years, and every clock can add it to the present.
const LONGEST_TIMEOUT: f64 = 1e9;

pub(super) fn read(
    item: &Item<'_>,
    folder: &Path,
    names: &mut Names,
) -> Result<EvaluatorSpec, Fault> {
    let [command, outputs, timeout, concurrency, max_failures] =
        item.fields(["command", "outputs", "timeout", "concurrency", "max_failures"])?;
    let words = |field: Option<_>, key: &str, example: &str| {
        let missing = || item.key_fault(format!("the evaluator needs `{key}`, such as {example}"));
        let words = Item::list(&field.ok_or_else(missing)?, &format!("a list, such as {example}"))?;
        if words.is_empty() { Err(missing()) } else { Ok(words) }
    };
    let command = words(command, "command", r#"["python3", "simulate.py"]"#)?;
    command[0]
        .line_of_text()
        .map_err(|fault| fault.with_help("write a path with backslashes in single quotes"))?;
    let outputs = words(outputs, "outputs", r#"["drag", "lift"]"#)?;
    Kind::Output.check_count(outputs.len()).map_err(|message| item.key_fault(message))?;
    let declare = |output: &Item<'_>| {
        let name = output.line_of_text()?;
        names.declare(name, Kind::Output, output).map(|_| name.to_owned())
    };
    Ok(EvaluatorSpec {
        command: command
            .iter()
            .map(|word| word.string().map(str::to_owned))
            .collect::<Result<_, _>>()?,
        folder: folder.to_owned(),
        outputs: outputs.iter().map(declare).collect::<Result<_, _>>()?,
        timeout: timeout.as_ref().map(seconds).transpose()?,
        concurrency: concurrency.as_ref().map_or(Ok(1), Item::count)? as usize,
        max_failures: max_failures.as_ref().map(Item::count).transpose()?,
    })
}

fn seconds(item: &Item<'_>) -> Result<Duration, Fault> {
    let expected = format!("a number of seconds, above 0 and up to {LONGEST_TIMEOUT:e}");
    let seconds = item.number_that(&expected, |value| value > 0.0 && value <= LONGEST_TIMEOUT)?;
    Ok(Duration::from_secs_f64(seconds))
}
