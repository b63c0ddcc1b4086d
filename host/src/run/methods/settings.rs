//! From `KEY=VALUE` text to a method's settings.

use unifront_core::Real;
use unifront_core::internal::{Kind, Parameter, Settings, Value};

use crate::support::{Error, suggest};

/// A parameter with a value of its kind.
pub(super) struct Assignment<R: Real> {
    parameter: &'static Parameter,
    text: String,
    value: Parsed<R>,
}

enum Parsed<R: Real> {
    Single(Value<'static, R>),
    Word(String),
    Counts(Vec<u32>),
    Reals(Vec<R>),
}

impl<R: Real> Assignment<R> {
    /// Reads the pairs.
    pub fn parse_all(
        method: &str,
        parameters: &'static [Parameter],
        pairs: &[(String, String)],
    ) -> Result<Vec<Self>, Error> {
        pairs.iter().map(|(key, text)| Self::parse(method, parameters, key, text)).collect()
    }

    fn parse(
        method: &str,
        parameters: &'static [Parameter],
        key: &str,
        text: &str,
    ) -> Result<Self, Error> {
        let name = name_of(key);
        let parameter =
            parameters.iter().find(|parameter| parameter.name == name).ok_or_else(|| {
                Error::input(format!("`{method}` has no parameter `{key}`")).with_help(
                    suggest::hint(&name, parameters.iter().map(|parameter| parameter.name)),
                )
            })?;
        let text = text.trim();
        let value =
            Parsed::new(parameter.kind, text).ok_or_else(|| refusal(method, parameter, text))?;
        Ok(Self { parameter, text: text.to_owned(), value })
    }

    fn value(&self) -> Value<'_, R> {
        match &self.value {
            Parsed::Single(value) => *value,
            Parsed::Word(word) => Value::Word(word),
            Parsed::Counts(counts) => Value::Counts(counts),
            Parsed::Reals(reals) => Value::Reals(reals),
        }
    }
}

impl<R: Real> Parsed<R> {
    fn new(kind: Kind, text: &str) -> Option<Self> {
        let count = |text: &str| text.trim().parse().ok();
        let real =
            |text: &str| text.trim().parse().ok().map(R::of).filter(|value| value.is_finite());
        let items = || text.split([',', ';']);
        Some(match kind {
            Kind::Count => Self::Single(Value::Count(count(text)?)),
            Kind::Real => Self::Single(Value::Real(real(text)?)),
            Kind::Flag => Self::Single(Value::Flag(text.to_lowercase().parse().ok()?)),
            Kind::Word => Self::Word(text.to_lowercase()),
            Kind::Counts => Self::Counts(items().map(count).collect::<Option<_>>()?),
            Kind::Reals => Self::Reals(items().map(real).collect::<Option<_>>()?),
        })
    }
}

/// A key may have hyphens for underscores, and either case.
pub(super) fn name_of(key: &str) -> String {
    key.trim().to_lowercase().replace('-', "_")
}

/// The settings with every assignment made and within its own range.
pub(super) fn assign<'a, R: Real, S: Settings<'a, R>>(
    method: &str,
    assignments: &'a [Assignment<R>],
) -> Result<S, Error> {
    let mut settings = S::default();
    for assignment in assignments {
        if !settings.set(assignment.parameter.name, assignment.value()) || settings.check().is_err()
        {
            return Err(refusal(method, assignment.parameter, &assignment.text));
        }
    }
    Ok(settings)
}

fn refusal(method: &str, parameter: &Parameter, text: &str) -> Error {
    Error::input(format!(
        "{method}: `{}` must be {}, not `{text}`",
        parameter.name, parameter.expected
    ))
}
