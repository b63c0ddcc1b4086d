//! The words that a variable's values stand for.

use serde_json::Value;

/// How a variable's values are written. Inside, a word is its place in the list, from 0.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Labels {
    #[default]
    Numbers,
    Words(Vec<String>),
    /// `false` is 0, and `true` is 1.
    Switch,
}

impl Labels {
    /// The words for the values from 0; none for numbers.
    pub(crate) fn words(&self) -> Vec<String> {
        match self {
            Self::Numbers => Vec::new(),
            Self::Words(words) => words.clone(),
            Self::Switch => vec![false.to_string(), true.to_string()],
        }
    }

    /// What a value is written as, unless that is a number.
    pub(crate) fn word(&self, value: f64) -> Option<&str> {
        match self {
            Self::Numbers => None,
            Self::Words(words) => words.get(value as usize).map(String::as_str),
            Self::Switch => Some(if value == 0.0 { "false" } else { "true" }),
        }
    }

    /// The same as a string or a boolean of JSON.
    pub(crate) fn json(&self, value: f64) -> Option<Value> {
        if *self == Self::Switch {
            Some((value != 0.0).into())
        } else {
            self.word(value).map(Value::from)
        }
    }
}
