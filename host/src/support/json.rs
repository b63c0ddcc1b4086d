//! JSON as programs really write it, and ways through a large text without building its tree.

use std::borrow::Cow;
use std::fmt;

use serde::de::{self, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::value::RawValue;

/// JSON has no NaN or infinity, but Python writes `NaN` and `Infinity`, and C `nan` and `inf`.
/// Outside strings they become `null`, as JavaScript writes them.
pub(crate) fn without_non_finite(text: &str) -> Cow<'_, str> {
    let (mut mended, mut copied) = (String::new(), 0);
    let (bytes, mut at) = (text.as_bytes(), 0);
    let is_in_word = |byte: &&u8| byte.is_ascii_alphanumeric() || b"+-.".contains(byte);
    while at < bytes.len() {
        let len = bytes[at..].iter().take_while(is_in_word).count();
        if len > 0 && text[at..at + len].parse::<f64>().is_ok_and(|number| !number.is_finite()) {
            mended.reserve_exact(if copied == 0 { text.len() + text.len() / 8 } else { 0 });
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

pub(crate) fn is_list(value: &RawValue) -> bool {
    value.get().starts_with('[')
}

pub(crate) fn is_nested(value: &RawValue) -> bool {
    value.get().starts_with(['[', '{'])
}

/// A string's content, or anything else as it is written.
pub(crate) fn text_of(value: &RawValue) -> String {
    let string = value.get().starts_with('"').then(|| serde_json::from_str(value.get()).ok());
    string.flatten().unwrap_or_else(|| value.get().to_owned())
}

/// The first member of a list or an object.
pub(crate) fn first(value: &RawValue) -> Option<&RawValue> {
    let mut found = None;
    let _ = each(value, |_, _, member| {
        found = Some(member);
        Err(String::new())
    });
    found
}

/// Gives `visit` the place, key and value of each member of an object or, with empty keys, of a
/// list. Anything else has no members.
pub(crate) fn each<'a>(
    value: &'a RawValue,
    mut visit: impl FnMut(usize, &str, &'a RawValue) -> Result<(), String>,
) -> Result<(), String> {
    if !is_nested(value) {
        return Ok(());
    }
    let mut outcome = Ok(());
    let members = Members(&mut |place, key, member| {
        outcome = visit(place, key, member);
        outcome.is_ok()
    });
    let read = serde_json::Deserializer::from_str(value.get()).deserialize_any(members);
    outcome.and_then(|()| read.map_err(|cause| format!(": {cause}")))
}

/// Hands on members for as long as it is told true.
struct Members<'v, 'a>(&'v mut dyn FnMut(usize, &str, &'a RawValue) -> bool);

impl<'a> Visitor<'a> for Members<'_, 'a> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list or an object")
    }

    fn visit_seq<A: SeqAccess<'a>>(self, mut list: A) -> Result<(), A::Error> {
        let mut place = 0;
        while let Some(member) = list.next_element()? {
            (self.0)(place, "", member)
                .then_some(())
                .ok_or_else(|| de::Error::custom("stopped"))?;
            place += 1;
        }
        Ok(())
    }

    fn visit_map<A: MapAccess<'a>>(self, mut object: A) -> Result<(), A::Error> {
        let mut place = 0;
        while let Some((key, member)) = object.next_entry::<String, _>()? {
            (self.0)(place, &key, member)
                .then_some(())
                .ok_or_else(|| de::Error::custom("stopped"))?;
            place += 1;
        }
        Ok(())
    }
}
