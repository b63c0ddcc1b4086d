//! The lines that go to an evaluator and come back.

use std::fmt::Write;

use serde_json::{Map, Value};
use unifront_core::Real;

use super::trial::Failure;
use crate::problem::{Domain, Labels, VariableSpec};
use crate::support::json::without_non_finite;

/// The most characters of a line that a message quotes.
const QUOTED_CHARS: usize = 120;

/// The most characters of an evaluator's own error that are kept.
const ERROR_CHARS: usize = 2000;

/// Whole numbers up to this size are exact in every JSON reader.
const LARGEST_INTEGER: f64 = (1u64 << 53) as f64;

/// What a reply's outputs are called by mistake.
const RESULT_KEYS: [&str; 6] = ["output", "out", "result", "results", "objectives", "values"];

/// The most places of a line where a reply is sought.
const MOST_OBJECTS: usize = 32;

/// Writes the requests of one problem.
pub(super) struct Requests {
    /// Each variable's name in quotes, whether it goes out as an integer, and its words.
    variables: Vec<(String, bool, Labels)>,
}

impl Requests {
    pub fn new(variables: &[VariableSpec]) -> Self {
        let is_whole = |value: &f64| value.fract() == 0.0 && value.abs() <= LARGEST_INTEGER;
        let variables = variables.iter().map(|variable| {
            let is_integer = match &variable.domain {
                Domain::Range { integer, .. } => *integer,
                Domain::Values(values) => values.iter().all(is_whole),
            };
            (Value::from(variable.name.as_str()).to_string(), is_integer, variable.labels.clone())
        });
        Self { variables: variables.collect() }
    }

    /// One line. An `f32` goes out widened, so a reader of either precision gets it exactly.
    pub fn line<R: Real>(&self, id: u32, values: &[R]) -> String {
        let mut line = format!("{{\"id\": {id}, \"variables\": {{");
        for (index, ((name, is_integer, labels), value)) in
            self.variables.iter().zip(values).enumerate()
        {
            let value = value.to_f64();
            let number = if *is_integer { Value::from(value as i64) } else { Value::from(value) };
            let written = labels.json(value).unwrap_or(number);
            let _ = write!(line, "{}{name}: {written}", if index > 0 { ", " } else { "" });
        }
        line + "}}\n"
    }
}

/// What an evaluator wrote on one line.
#[derive(Debug)]
pub(super) enum Line {
    Reply(Reply),
    /// It is meant as a reply. This says what the evaluator did wrong.
    Broken(String),
    /// The evaluator's own output.
    Talk(String),
}

/// A JSON object that has an id, and is about that candidate's result.
#[derive(Debug)]
pub(super) struct Reply {
    pub id: u32,
    /// What else stands on its line, such as a message that lacked its line break.
    pub talk: String,
    fields: Map<String, Value>,
}

impl Line {
    /// Reads a line of an evaluator that owes these `outputs`.
    pub fn parse(line: &[u8], outputs: &[String]) -> Self {
        let text = String::from_utf8_lossy(line);
        let text = text.trim_start_matches('\u{feff}').trim();
        let broken = |what: &str| {
            Self::Broken(format!("wrote a line {what}: {}", shortened(text, QUOTED_CHARS)))
        };
        let mended = without_non_finite(text);
        let Ok(fields) = serde_json::from_str::<Map<_, _>>(&mended) else {
            return match Reply::within(text) {
                Some(reply) => Self::Reply(reply),
                None if resembles_reply(text) => broken("that is not a JSON object"),
                None => Self::Talk(text.to_owned()),
            };
        };
        // A log in JSON may name the candidate, an output or an error, but has other keys too.
        let is_ours = |key: &String| key == "id" || key == "error" || outputs.contains(key);
        let has = |key: &str| fields.keys().any(|own| own.eq_ignore_ascii_case(key));
        let is_meant = has("outputs")
            || !fields.is_empty() && fields.keys().all(is_ours)
            || has("id") && (error_of(&fields).is_some() || RESULT_KEYS.into_iter().any(has));
        match id_of(&fields) {
            _ if !is_meant => Self::Talk(text.to_owned()),
            Some(id) => Self::Reply(Reply { id, talk: String::new(), fields }),
            None => broken("without a candidate's id"),
        }
    }
}

fn id_of(fields: &Map<String, Value>) -> Option<u32> {
    let id = fields.get("id")?.as_f64()?;
    (f64::from(id as u32) == id).then_some(id as u32)
}

/// The error that a reply reports. Beside `outputs`, an empty one or a status of 0 is none.
fn error_of(fields: &Map<String, Value>) -> Option<&Value> {
    let has_outputs =
        fields.get("outputs").and_then(Value::as_object).is_some_and(|o| !o.is_empty());
    fields.get("error").filter(|error| match error {
        Value::Null | Value::Bool(false) => false,
        Value::Bool(true) => true,
        Value::Number(status) => !has_outputs || status.as_f64() != Some(0.0),
        Value::String(text) => !has_outputs || !text.trim().is_empty(),
        Value::Array(items) => !has_outputs || !items.is_empty(),
        Value::Object(items) => !has_outputs || !items.is_empty(),
    })
}

/// Whether what is no JSON object was meant as a reply: one that is cut short, spread over lines,
/// or in another language's notation. An echo of the request is not.
fn resembles_reply(text: &str) -> bool {
    let bare: String =
        text.chars().filter(|c| !c.is_whitespace() && !"\"'\\".contains(*c)).collect();
    let object = bare.trim_start_matches(['b', '[']).strip_prefix('{');
    let has_id = |keys: &str| keys.starts_with("id:") || keys.starts_with("id=");
    text.starts_with("\"outputs\":")
        || object.is_some_and(|keys| {
            keys.contains("outputs") || has_id(keys) && !keys.contains("variables")
        })
}

impl Reply {
    /// A whole reply among other text.
    fn within(text: &str) -> Option<Self> {
        let keys =
            text.rmatch_indices('{').filter(|(at, _)| text[at + 1..].trim_start().starts_with('"'));
        keys.take(MOST_OBJECTS).find_map(|(at, _)| {
            let (before, rest) = (&text[..at], without_non_finite(&text[at..]));
            let mut objects = serde_json::Deserializer::from_str(&rest).into_iter();
            let fields: Map<String, Value> = objects.next()?.ok()?;
            let (id, after) = (id_of(&fields)?, &rest[objects.byte_offset()..]);
            // Of two replies on one line, one would be lost.
            let is_alone = !before.contains("\"id\"") && !after.contains("\"id\"");
            let has_result = fields.contains_key("outputs") || error_of(&fields).is_some();
            (is_alone && has_result).then(|| Self { id, talk: format!("{before}{after}"), fields })
        })
    }

    /// The values of the outputs with these names. Any others are ignored. Where gaps are allowed,
    /// one that is not finite is NaN.
    pub fn outputs<R: Real>(&self, names: &[String], allows_gaps: bool) -> Result<Vec<R>, Failure> {
        if let Some(error) = error_of(&self.fields) {
            let text = error.as_str().map_or_else(|| error.to_string(), str::to_owned);
            let text = shortened(text.trim(), ERROR_CHARS);
            return Err(Failure::reported(format!("the evaluator reported: {text}")));
        }
        let Some(Value::Object(outputs)) = self.fields.get("outputs") else {
            return Err(Failure::fault("the evaluator's reply has neither `outputs` nor `error`"));
        };
        names.iter().map(|name| output(outputs, name, allows_gaps)).collect()
    }
}

fn output<R: Real>(
    outputs: &Map<String, Value>,
    name: &str,
    allows_gaps: bool,
) -> Result<R, Failure> {
    let not_finite = || match allows_gaps {
        true => Ok(R::of(f64::NAN)),
        false => Err(Failure::reported(format!("the evaluator's output `{name}` is not finite"))),
    };
    match outputs.get(name) {
        Some(Value::Number(number)) => number
            .as_f64()
            .map(R::of)
            .filter(|number| number.is_finite())
            .map_or_else(not_finite, Ok),
        Some(Value::Null) => not_finite(),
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
        let Line::Reply(reply) = parse(line) else { panic!("{line} is no reply") };
        reply.outputs(&["a".to_owned()], false)
    }

    fn parse(line: &str) -> Line {
        Line::parse(line.as_bytes(), &["a".to_owned()])
    }

    #[test]
    fn talk_is_told_from_a_broken_reply() {
        for line in [
            "Solver 4.2",
            "0.5",
            "[1, 2]",
            "{}",
            "{mesh} done",
            "outputs: written to disk",
            r#"{"id": 3, "variables": {"x": 1}}"#,
            "{'id': 3, 'variables': {'x': 1}}",
            r#"{"id": 3, "level": "info", "a": 0.5, "error": null}"#,
            r#"{"level": "warn", "error": "retrying"}"#,
        ] {
            assert!(matches!(parse(line), Line::Talk(_)), "{line}");
        }
        for line in [
            r#"{"id": 3, "outputs": {"a": 0,5}}"#,
            r#"{"id": 3, "outp"#,
            "{'id': 3, 'outputs': {'a': 0.5}}",
            r#"  "outputs": {"#,
            r#"{"a": 0.5}"#,
            r#"{"error": "no mesh"}"#,
            r#"{"id": 3, "outputs": {"a": 1}}{"id": 4, "outputs": {"a": 1}}"#,
        ] {
            assert!(matches!(parse(line), Line::Broken(_)), "{line}");
        }
        for line in
            [r#"{"id": 3, "a": 1}"#, r#"{"id": 3, "result": 1}"#, r#"{"id": 3, "error": false}"#]
        {
            assert!(outputs(line).unwrap_err().is_fault, "{line}");
        }
    }

    #[test]
    fn a_reply_counts_beside_no_error_and_among_talk() {
        for error in ["false", "null", "0", "\"\"", "[]", "{}"] {
            let line = format!(r#"{{"id": 1, "error": {error}, "outputs": {{"a": 2}}}}"#);
            assert_eq!(outputs(&line), Ok(vec![2.0]));
            assert_eq!(outputs(&format!("5\" mesh {{1}} 99%\r{line}done")), Ok(vec![2.0]));
        }
        assert!(outputs(r#"{"id": 1, "error": true, "outputs": {"a": 2}}"#).is_err());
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
            assert!(matches!(parse(&format!(r#"{{"id":{id},"error":""}}"#)), Line::Broken(_)));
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
            prop_assert!(!matches!(parse(&line), Line::Reply(_)));
        }
    }
}
