//! Typed access to the file's values. Every key is either used or refused.

use std::fmt::Display;
use std::ops::Range;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::kind::Kind;
use super::syntax::decimal_commas;
use crate::problem::formula::{self, Fault};
use crate::support::{is_blank, suggest};

/// A value of the file, with its key.
#[derive(Clone)]
pub(super) struct Item<'d> {
    text: &'d str,
    /// Without stray spaces.
    pub key: &'d str,
    pub key_span: Range<usize>,
    value: &'d Spanned<DeValue<'d>>,
    /// What faults call the entry that it is, or is a part of.
    owner: Option<(Kind, &'d str)>,
}

impl<'d> Item<'d> {
    pub(super) fn root(text: &'d str, value: &'d Spanned<DeValue<'d>>) -> Self {
        Self { text, key: "", key_span: 0..0, value, owner: None }
    }

    /// A fault at the value.
    pub(super) fn fault(&self, message: impl Display) -> Fault {
        self.own(Fault::new(self.value.span(), message))
    }

    /// A fault at the key.
    pub(super) fn key_fault(&self, message: impl Display) -> Fault {
        self.own(Fault::new(self.key_span.clone(), message))
    }

    fn own(&self, fault: Fault) -> Fault {
        match self.owner {
            Some((kind, name)) => fault.within(format!("{kind} `{}`", name.escape_debug())),
            None => fault,
        }
    }

    fn mismatch(&self, expected: &str) -> Fault {
        let is_entry = self.owner.is_some_and(|(_, name)| std::ptr::eq(name, self.key));
        let subject = if is_entry { "it".to_owned() } else { format!("`{}`", self.key) };
        self.fault(format!("{subject} must be {expected}"))
    }

    pub(super) fn is_table(&self) -> bool {
        self.value.get_ref().is_table()
    }

    fn table(&self) -> Result<&'d DeTable<'d>, Fault> {
        self.value.get_ref().as_table().ok_or_else(|| match self.owner {
            Some((kind, _)) => self.mismatch(&format!("a table, such as {}", kind.example())),
            None => self.mismatch(&format!("a table, under the heading [{}]", self.key)),
        })
    }

    fn children(&self) -> Result<impl Iterator<Item = Self>, Fault> {
        Ok(self.table()?.iter().map(|(key, value)| Self {
            key: key.get_ref().trim_matches(is_blank),
            key_span: key.span(),
            value,
            ..self.clone()
        }))
    }

    /// The entries of a section, whose keys are the user's names.
    pub(super) fn entries(&self, kind: Kind) -> Result<Vec<Self>, Fault> {
        kind.check_count(self.table()?.len()).map_err(|message| self.key_fault(message))?;
        Ok(self.children()?.map(|item| Self { owner: Some((kind, item.key)), ..item }).collect())
    }

    /// The values of a table's `known` keys, which may be written in either case.
    pub(super) fn fields<const N: usize>(
        &self,
        known: [&str; N],
    ) -> Result<[Option<Self>; N], Fault> {
        let mut found = [const { None }; N];
        for item in self.children()? {
            let Some(place) = known.iter().position(|key| key.eq_ignore_ascii_case(item.key))
            else {
                let message = format!("`{}` is not a known key", item.key.escape_debug());
                return Err(item.key_fault(message).with_help(suggest::hint(item.key, known)));
            };
            if found[place].is_some() {
                return Err(item.key_fault(format!("`{}` is given twice", known[place])));
            }
            found[place] = Some(item);
        }
        Ok(found)
    }

    pub(super) fn list(&self, expected: &str) -> Result<Vec<Self>, Fault> {
        let values = self.value.get_ref().as_array().ok_or_else(|| self.mismatch(expected))?;
        Ok(values.iter().map(|value| Self { value, ..self.clone() }).collect())
    }

    /// A list of numbers. `[1,5, 2,2]` is refused, since it may mean two numbers or four.
    pub(super) fn numbers(&self) -> Result<Vec<f64>, Fault> {
        let items = self.list("a list of numbers")?;
        let span = self.value.span();
        let written = &self.text[span.clone()];
        let is_spaced = written.split(',').skip(1).any(|after| after.starts_with(is_blank));
        if let Some(comma) = decimal_commas(written).next().filter(|_| is_spaced) {
            let comma = span.start + comma.start..span.start + comma.end;
            return Err(self.own(Fault::decimal_comma(self.text, comma)));
        }
        items.iter().map(Self::number).collect()
    }

    pub(super) fn flag(&self) -> Result<bool, Fault> {
        self.value.get_ref().as_bool().ok_or_else(|| self.mismatch("true or false, without quotes"))
    }

    pub(super) fn string(&self) -> Result<&'d str, Fault> {
        self.value.get_ref().as_str().ok_or_else(|| self.mismatch("text in quotes"))
    }

    /// Text without stray spaces, and without line breaks or other control characters.
    pub(super) fn line_of_text(&self) -> Result<&'d str, Fault> {
        let text = self.string()?.trim_matches(is_blank);
        if text.is_empty() || text.contains(char::is_control) {
            return Err(self.mismatch("one line of text"));
        }
        Ok(text)
    }

    /// A finite number, or a formula of numbers alone.
    pub(super) fn number(&self) -> Result<f64, Fault> {
        let value = match self.value.get_ref() {
            DeValue::Integer(whole) if whole.radix() == 10 => whole.as_str().parse().ok(),
            DeValue::Integer(whole) => {
                u64::from_str_radix(whole.as_str(), whole.radix()).ok().map(|whole| whole as f64)
            }
            DeValue::Float(number) => number.as_str().parse().ok(),
            DeValue::String(_) => Some(self.parse(formula::constant)?),
            _ => None,
        };
        value
            .filter(|value: &f64| value.is_finite())
            .ok_or_else(|| self.mismatch("a finite number"))
    }

    /// A number that `allows` accepts, which `expected` describes.
    pub(super) fn number_that(
        &self,
        expected: &str,
        allows: impl Fn(f64) -> bool,
    ) -> Result<f64, Fault> {
        Some(self.number()?).filter(|&value| allows(value)).ok_or_else(|| self.mismatch(expected))
    }

    /// A whole number from 1.
    pub(super) fn count(&self) -> Result<u32, Fault> {
        let is_count = |value| value >= 1.0 && f64::from(value as u32) == value;
        Ok(self.number_that(&format!("a whole number from 1 to {}", u32::MAX), is_count)? as u32)
    }

    /// The text of a formula, if it is not a bare number.
    pub(super) fn formula_text(&self) -> Option<&'d str> {
        self.value.get_ref().as_str()
    }

    /// Reads a formula with `parse`, and moves a fault to its place in the file.
    pub(super) fn parse<T>(
        &self,
        parse: impl FnOnce(&str) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let text = self.formula_text().ok_or_else(|| self.mismatch("a formula in quotes"))?;
        parse(text).map_err(|fault| {
            let whole = self.value.span();
            // Escapes make the formula differ from the file's text; then all of it is marked.
            let span = match self.text[whole.clone()].find(text).filter(|_| !text.is_empty()) {
                Some(at) => whole.start + at + fault.span.start..whole.start + at + fault.span.end,
                None => whole,
            };
            self.own(fault.moved_to(span))
        })
    }
}
