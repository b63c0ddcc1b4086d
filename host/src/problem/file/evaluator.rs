//! Reading the `[evaluator]` section.

use std::path::Path;
use std::time::Duration;

use super::kind::Kind;
use super::names::Names;
use super::table::Item;
use crate::problem::formula::Fault;
use crate::problem::spec::{EvaluatorSpec, SerialSpec};

/// In seconds. It is over thirty years, and every clock can add it to the present.
const LONGEST_TIMEOUT: f64 = 1e9;

const DEFAULT_BAUD: u32 = 115_200;

/// A board always has a time limit, since its silence may mean that the request was lost.
const BOARD_TIMEOUT: Duration = Duration::from_secs(60);

pub(super) fn read(
    item: &Item<'_>,
    folder: &Path,
    names: &mut Names,
) -> Result<EvaluatorSpec, Fault> {
    let keys = ["command", "serial", "baud", "outputs", "timeout", "concurrency", "max_failures"];
    let [command, serial, baud, outputs, timeout, concurrency, max_failures] = item.fields(keys)?;
    let serial = match (serial, baud) {
        (Some(port), baud) => Some(board(&port, baud, &command, &concurrency)?),
        (None, Some(baud)) => return Err(baud.key_fault("`baud` goes with `serial`")),
        (None, None) => None,
    };
    let words = |field: Option<_>, key: &str, example: &str| {
        let missing = || item.key_fault(format!("the evaluator needs `{key}`, such as {example}"));
        let words = Item::list(&field.ok_or_else(missing)?, &format!("a list, such as {example}"))?;
        if words.is_empty() { Err(missing()) } else { Ok(words) }
    };
    let command = match serial {
        Some(_) => Vec::new(),
        None => words(command, "command", r#"["python3", "simulate.py"]"#)?,
    };
    (command.first().map(Item::line_of_text).transpose())
        .map_err(|fault| fault.with_help("write a path with backslashes in single quotes"))?;
    let outputs = words(outputs, "outputs", r#"["drag", "lift"]"#)?;
    Kind::Output.check_count(outputs.len()).map_err(|message| item.key_fault(message))?;
    let declare = |output: &Item<'_>| {
        let name = output.line_of_text()?;
        names.declare(name, Kind::Output, output).map(|_| name.to_owned())
    };
    Ok(EvaluatorSpec {
        allows_gaps: false,
        command: command
            .iter()
            .map(|word| word.string().map(str::to_owned))
            .collect::<Result<_, _>>()?,
        folder: folder.to_owned(),
        outputs: outputs.iter().map(declare).collect::<Result<_, _>>()?,
        timeout: timeout
            .as_ref()
            .map(seconds)
            .transpose()?
            .or(serial.as_ref().map(|_| BOARD_TIMEOUT)),
        serial,
        concurrency: concurrency.as_ref().map_or(Ok(1), Item::count)? as usize,
        max_failures: max_failures.as_ref().map(Item::count).transpose()?,
    })
}

fn board(
    port: &Item<'_>,
    baud: Option<Item<'_>>,
    command: &Option<Item<'_>>,
    concurrency: &Option<Item<'_>>,
) -> Result<SerialSpec, Fault> {
    if command.is_some() {
        return Err(port.key_fault("the evaluator takes `command` or `serial`, not both"));
    } else if let Some(concurrency) = concurrency {
        return Err(concurrency.key_fault("a board takes one candidate at a time"));
    }
    let baud = baud.as_ref().map_or(Ok(DEFAULT_BAUD), Item::count)?;
    Ok(SerialSpec { port: port.line_of_text()?.to_owned(), baud })
}

fn seconds(item: &Item<'_>) -> Result<Duration, Fault> {
    let expected = format!("a number of seconds, above 0 and up to {LONGEST_TIMEOUT:e}");
    let seconds = item.number_that(&expected, |value| value > 0.0 && value <= LONGEST_TIMEOUT)?;
    Ok(Duration::from_secs_f64(seconds))
}
