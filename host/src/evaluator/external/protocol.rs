//! The lines that go to an evaluator and come back.

use std::borrow::Cow;
use std::fmt::Write;

use serde_json::{Map, Value};
use unifront_core::Real;

use crate::evaluator::trial::Failure;
use crate::problem::{Domain, VariableSpec};

/// Begins the line by which a warden says why its evaluator could not be started.
pub(super) const CANNOT_START: &str = "\0cannot start: ";

/// The most characters of a line that a message quotes.
const QUOTED_CHARS: usize = 120;

/// The most characters of an evaluator's own error that are kept.
const ERROR_CHARS: usize = 2000;

/// Whole numbers up to this size are exact in every JSON reader.
const LARGEST_INTEGER: f64 = (1u64 << 53) as f64;

/// Writes the requests of one problem.
pub(super) struct Requests {
    /// Each variable's name in quotes, and whether it goes out as an integer.
    variables: Vec<(String, bool)>,
}

impl Requests {
    pub fn new(variables: &[VariableSpec]) -> Self {
        let is_whole = |value: &f64| value.fract() == 0.0 && value.abs() <= LARGEST_INTEGER;
        let variables = variables.iter().map(|variable| {
            let is_integer = match &variable.domain {
                Domain::Range { integer, .. } => *integer,
                Domain::Values(values) => values.iter().all(is_whole),
            };
            (Value::from(variable.name.as_str()).to_string(), is_integer)
        });
        Self { variables: variables.collect() }
    }

    /// One line. An `f32` goes out widened, so a reader of either precision gets it exactly.
    pub fn line<R: Real>(&self, id: u32, values: &[R]) -> String {
        let mut line = format!("{{\"id\": {id}, \"variables\": {{");
        for (index, ((name, is_integer), value)) in self.variables.iter().zip(values).enumerate() {
            let value = value.to_f64();
            let number = if *is_integer { Value::from(value as i64) } else { Value::from(value) };
            let _ = write!(line, "{}{name}: {number}", if index > 0 { ", " } else { "" });
        }
        line + "}}\n"
    }
}

/// A line that is a JSON object with an id.
#[derive(Debug)]
pub(super) struct Reply {
    pub id: u32,
    fields: Map<String, Value>,
}

impl Reply {
    /// Reads a line, or says what the evaluator did wrong.
    pub fn parse(line: &[u8]) -> Result<Self, String> {
        let text = String::from_utf8_lossy(line);
        let text = text.trim_start_matches('\u{feff}').trim();
        let refusal =
            |what: &str| format!("wrote a line {what}: {}", shortened(text, QUOTED_CHARS));
        let Ok(Value::Object(fields)) = serde_json::from_str(&without_non_finite(text)) else {
            return Err(refusal("that is not a JSON object"));
        };
        let id = fields.get("id").and_then(Value::as_f64).filter(|&id| f64::from(id as u32) == id);
        Ok(Self { id: id.ok_or_else(|| refusal("without a candidate's id"))? as u32, fields })
    }

    /// The values of the outputs with these names. Any others are ignored.
    pub fn outputs<R: Real>(&self, names: &[String]) -> Result<Vec<R>, Failure> {
        if let Some(error) = self.fields.get("error").filter(|error| !error.is_null()) {
            let text = error.as_str().map_or_else(|| error.to_string(), str::to_owned);
            let text = shortened(text.trim(), ERROR_CHARS);
            return Err(Failure::reported(format!("the evaluator reported: {text}")));
        }
        let Some(Value::Object(outputs)) = self.fields.get("outputs") else {
            return Err(Failure::fault("the evaluator's reply has neither `outputs` nor `error`"));
        };
        names.iter().map(|name| output(outputs, name)).collect()
    }
}

fn output<R: Real>(outputs: &Map<String, Value>, name: &str) -> Result<R, Failure> {
    let not_finite = || Failure::reported(format!("the evaluator's output `{name}` is not finite"));
    match outputs.get(name) {
        Some(Value::Number(number)) => {
            number.as_f64().map(R::of).filter(|number| number.is_finite()).ok_or_else(not_finite)
        }
        Some(Value::Null) => Err(not_finite()),
        Some(other) => Err(Failure::fault(format!(
            "the evaluator's output `{name}` is not a number: {}",
            shortened(&other.to_string(), QUOTED_CHARS)
        ))),
        None => Err(Failure::fault(format!(
            "the evaluator's reply lacks the output `{name}`; it has {}",
            shortened(&Value::from_iter(outputs.keys().cloned()).to_string(), QUOTED_CHARS)
        ))),
    }
}

/// JSON has no NaN or infinity, but Python writes `NaN` and `Infinity`, and C `nan` and `inf`.
/// Outside strings they become `null`, as JavaScript writes them.
fn without_non_finite(text: &str) -> Cow<'_, str> {
    let (mut mended, mut copied) = (String::new(), 0);
    let (bytes, mut at) = (text.as_bytes(), 0);
    let is_in_word = |byte: &&u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
    while at < bytes.len() {
        let len = bytes[at..].iter().take_while(is_in_word).count();
        if len > 0 && text[at..at + len].parse::<f64>().is_ok_and(|number| !number.is_finite()) {
            mended.extend([&text[copied..at], "null"]);
            copied = at + len;
        } else if bytes[at] == b'"' {
            at += 1;
            while at < bytes.len() && bytes[at] != b'"' {
                at += if bytes[at] == b'\\' { 2 } else { 1 };
            }
        }
        at += len.max(1);
    }
    if copied == 0 { text.into() } else { (mended + &text[copied..]).into() }
}

/// The start of an evaluator's text, as one line that is safe to show on a terminal.
pub(super) fn shortened(text: &str, most: usize) -> String {
    let mut chars = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let start: String = chars.by_ref().take(most).collect();
    if chars.next().is_some() { start + "..." } else { start }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    fn outputs(line: &str) -> Result<Vec<f64>, Failure> {
        Reply::parse(line.as_bytes()).unwrap().outputs(&["a".to_owned()])
    }

    #[test]
    fn non_finite_numbers_are_reported_failures_in_every_spelling() {
        for word in ["NaN", "Infinity", "-Infinity", "nan", "-nan", "inf", "null", "1e999"] {
            let failure = outputs(&format!(r#"{{"id":1,"outputs":{{"a":{word}}}}}"#)).unwrap_err();
            assert_eq!(failure, Failure::reported("the evaluator's output `a` is not finite"));
        }
    }

    #[test]
    fn strings_and_other_outputs_are_left_alone() {
        let line = "\u{feff}{\"id\": 1.0, \"error\": null, \"outputs\": {\"b\": NaN, \"a\": 2}}\r";
        assert_eq!(outputs(line), Ok(vec![2.0]));
        let failure = outputs(r#"{"id": 1, "error": "a \" NaN é"}"#).unwrap_err();
        assert_eq!(failure.cause, "the evaluator reported: a \" NaN é");
    }

    #[test]
    fn an_id_is_a_whole_number_in_range() {
        for id in ["-1", "1.5", "4294967296", "\"1\"", "null"] {
            assert!(Reply::parse(format!(r#"{{"id":{id},"error":""}}"#).as_bytes()).is_err());
        }
    }

    proptest! {
        #[test]
        fn valid_json_is_never_changed(key in ".*", text in ".*", number in -1e300..1e300) {
            let line = serde_json::json!({ key: [text, number] }).to_string();
            prop_assert_eq!(without_non_finite(&line), line.as_str());
        }

        #[test]
        fn a_line_without_braces_is_refused(line in r#"["\\éNaif1e:, -]{0,30}"#) {
            prop_assert!(Reply::parse(line.as_bytes()).is_err());
        }
    }
}
