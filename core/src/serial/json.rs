//! As much JSON as a request has, read in place.

use crc::{CRC_32_ISO_HDLC, Crc, NoTable};

/// The checksum of a line, which covers all that stands before [`CRC_KEY`].
pub static CRC: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);
pub const CRC_KEY: &str = ", \"crc\": ";

/// The text of the value under this key of an object.
pub fn field<'a>(object: &'a [u8], key: &str) -> Option<&'a [u8]> {
    let mut rest = object.strip_prefix(b"{")?;
    loop {
        let (name, after) = value(rest)?;
        let (found, after) = value(after.strip_prefix(b":")?)?;
        if is_string(name, key) {
            return Some(found);
        }
        rest = after.strip_prefix(b",")?;
    }
}

/// Splits off one value, up to the punctuation that follows it.
fn value(text: &[u8]) -> Option<(&[u8], &[u8])> {
    let (mut depth, mut is_quoted, mut is_escaped) = (0usize, false, false);
    let end = text.iter().position(|byte| {
        match byte {
            _ if is_escaped => is_escaped = false,
            b'"' => is_quoted = !is_quoted,
            _ if is_quoted => is_escaped = *byte == b'\\',
            b':' | b',' | b'}' | b']' if depth == 0 => return true,
            b'{' | b'[' => depth += 1,
            b'}' | b']' => depth -= 1,
            _ => {}
        }
        false
    })?;
    let (found, rest) = text.split_at_checked(end)?;
    Some((found.trim_ascii(), rest))
}

/// Whether a value is this string. Names and words have no control characters, so the desktop
/// escapes only quotes and backslashes.
pub fn is_string(value: &[u8], text: &str) -> bool {
    let [b'"', inside @ .., b'"'] = value else { return false };
    let mut bytes = inside.iter().copied();
    core::iter::from_fn(|| {
        bytes.next().and_then(|b| if b == b'\\' { bytes.next() } else { Some(b) })
    })
    .eq(text.bytes())
}

pub fn parse<T: core::str::FromStr>(value: &[u8]) -> Option<T> {
    str::from_utf8(value).ok()?.parse().ok()
}

/// Where `pattern` last begins.
pub fn find_last(text: &[u8], pattern: &str) -> Option<usize> {
    (0..text.len())
        .rfind(|&at| text.get(at..).is_some_and(|rest| rest.starts_with(pattern.as_bytes())))
}
