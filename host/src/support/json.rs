//! JSON as programs really write it.

use std::borrow::Cow;

/// JSON has no NaN or infinity, but Python writes `NaN` and `Infinity`, and C `nan` and `inf`.
/// Outside strings they become `null`, as JavaScript writes them.
pub(crate) fn without_non_finite(text: &str) -> Cow<'_, str> {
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
