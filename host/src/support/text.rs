//! The one place that turns a user's bytes into text.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::string::FromUtf8Error;

use encoding_rs::{DecoderResult, Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::error::Error;

const BYTE_ORDER_MARK: char = '\u{feff}';
/// Old Windows tools end a file with it.
const END_OF_FILE_MARK: char = '\u{1a}';
/// Words in another script's code page, read as Windows-1252, have longer runs of accented letters.
const MOST_ACCENTS_IN_A_ROW: usize = 3;
pub(crate) const MEBIBYTE: u64 = 1 << 20;

/// Reads a text file of at most `most_mebibytes`, as [`decode`] does.
pub(crate) fn read(path: &Path, most_mebibytes: u64) -> Result<String, Error> {
    decode(read_bytes(path, most_mebibytes)?).map_err(|cause| Error::file("read", path, cause))
}

/// Reads a recording of which only the ASCII matters. A serial line adds stray bytes at a reset.
pub(crate) fn read_recording(path: &Path, most_mebibytes: u64) -> Result<String, Error> {
    let bytes = read_bytes(path, most_mebibytes)?;
    // A stray zero near the start looks like UTF-16, which has a zero in most characters.
    let is_wide = bytes.iter().filter(|&&byte| byte == 0).count() > bytes.len() / 4;
    let encoding = marked_encoding(&bytes).filter(|_| is_wide).unwrap_or(UTF_8);
    Ok(tidy(encoding.decode_without_bom_handling(&bytes).0.into_owned()))
}

pub(crate) fn read_bytes(path: &Path, most_mebibytes: u64) -> Result<Vec<u8>, Error> {
    let file = File::open(path).map_err(|cause| Error::file("read", path, cause))?;
    let len = file.metadata().map_or(0, |metadata| metadata.len());
    bytes(file, len, path, most_mebibytes)
}

/// All of a source that has `len` bytes or more. `path` is what errors call it.
pub(crate) fn bytes(
    source: impl Read,
    len: u64,
    path: &Path,
    most_mebibytes: u64,
) -> Result<Vec<u8>, Error> {
    let (limit, mut bytes) = (most_mebibytes * MEBIBYTE, Vec::new());
    let mut source = source.take(limit + 1);
    let mut read = || {
        let mut room = len + 1;
        while len <= limit && bytes.len() as u64 <= limit {
            bytes.try_reserve_exact(room as usize)?;
            let read = source.by_ref().take(room).read_to_end(&mut bytes)?;
            if (read as u64) < room && bytes.len() as u64 <= limit {
                return Ok(());
            }
            room = (bytes.len() as u64 / 4).max(MEBIBYTE / 16);
        }
        Err(io::Error::other(format!("it is larger than {most_mebibytes} MiB")))
    };
    read().map_err(|cause| Error::file("read", path, cause))?;
    bytes.shrink_to_fit();
    Ok(bytes)
}

/// Decodes UTF-8, UTF-16 or else Windows-1252, and [tidies](tidy) the text. The error is the cause.
pub(crate) fn decode(bytes: Vec<u8>) -> Result<String, String> {
    let damaged = |encoding: &'static Encoding| {
        format!("it starts as {} text, but is damaged", encoding.name())
    };
    let text = match marked_encoding(&bytes) {
        Some(encoding) if encoding == UTF_8 => {
            String::from_utf8(bytes).map_err(|_| damaged(encoding))?
        }
        Some(encoding) => converted(&bytes, encoding).ok_or_else(|| damaged(encoding))?,
        None => String::from_utf8(bytes).or_else(|fault| decode_legacy(&fault))?,
    };
    if text.contains('\0') {
        return Err("it is not text in UTF-8, UTF-16 or Windows-1252".to_owned());
    }
    Ok(tidy(text))
}

/// Drops byte-order and end-of-file marks, and ends every line with `\n`, all in place.
pub(crate) fn tidy(mut text: String) -> String {
    text.truncate(text.trim_end_matches(END_OF_FILE_MARK).len());
    text.drain(..text.len() - text.trim_start_matches(BYTE_ORDER_MARK).len());
    let Some(first) = text.find('\r') else { return text };
    let (mut bytes, mut end) = (text.into_bytes(), first);
    for at in first..bytes.len() {
        let is_return = bytes[at] == b'\r';
        if !(is_return && matches!(bytes[at + 1..], [b'\n', ..] | [b'\r', b'\n', ..])) {
            bytes[end] = if is_return { b'\n' } else { bytes[at] };
            end += 1;
        }
    }
    bytes.truncate(end);
    String::from_utf8(bytes).expect("only ASCII was changed")
}

/// Whether `c` is white space of any kind, or a character that shows nothing.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace()
        || matches!(
            c,
            BYTE_ORDER_MARK | '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{2061}'
        )
}

/// The encoding that a byte-order mark shows, or the zero byte of a first character in UTF-16.
fn marked_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    match (Encoding::for_bom(bytes), bytes) {
        (Some((encoding, _)), _) => Some(encoding),
        (None, [1..=u8::MAX, 0, ..]) => Some(UTF_16LE),
        (None, [0, 1..=u8::MAX, ..]) => Some(UTF_16BE),
        _ => None,
    }
}

/// Piece by piece, since the decoder would set aside room for the worst case of the whole.
fn converted(mut bytes: &[u8], encoding: &'static Encoding) -> Option<String> {
    let (mut decoder, mut text) = (encoding.new_decoder_without_bom_handling(), String::new());
    loop {
        text.reserve_exact(bytes.len() / 2 + 16);
        let (result, read) = decoder.decode_to_string_without_replacement(bytes, &mut text, true);
        match result {
            DecoderResult::InputEmpty => return Some(text),
            DecoderResult::OutputFull => bytes = &bytes[read..],
            DecoderResult::Malformed(..) => return None,
        }
    }
}

fn decode_legacy(fault: &FromUtf8Error) -> Result<String, String> {
    let (bytes, first_fault) = (fault.as_bytes(), fault.utf8_error().valid_up_to());
    let text = converted(bytes, WINDOWS_1252).unwrap_or_default();
    let has_utf8 = bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii());
    let mut runs = text.split(|c: char| c.is_ascii() || !c.is_alphabetic());
    let has_other_script = runs.any(|run| run.chars().count() > MOST_ACCENTS_IN_A_ROW);
    if (has_utf8 || has_other_script) && !bytes.contains(&0) {
        let line = bytes[..first_fault].split(|&byte| byte == b'\n').count();
        return Err(format!(
            "it is in neither UTF-8 nor Windows-1252 throughout (see line {line}); save it as UTF-8"
        ));
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "größe = 2 × 3\nb\n";

    #[test]
    fn every_encoding_and_line_end_gives_the_same_text() {
        for end in ["\n", "\r\n", "\r"] {
            let plain = TEXT.replace('\n', end);
            let mut files = vec![WINDOWS_1252.encode(&plain).0.into_owned()];
            for text in [format!("\u{feff}{plain}"), plain] {
                files.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
                files.push(text.encode_utf16().flat_map(u16::to_be_bytes).collect());
                files.push(text.into_bytes());
            }
            for bytes in files {
                assert_eq!(decode(bytes.clone()).as_deref(), Ok(TEXT), "{bytes:?}");
            }
        }
    }

    #[test]
    fn what_is_not_text_is_refused_with_the_cause() {
        let cause = |bytes: &[u8]| decode(bytes.to_vec()).unwrap_err();
        assert!(cause(b"PK\x03\x04\0\0").contains("not text"));
        assert!(cause(b"\xff\xfea\0b").contains("UTF-16LE"));
        assert!(cause(b"\xc3\xa9\n\xe9 ").contains("line 2"));
        assert!(cause(&encoding_rs::WINDOWS_1251.encode("масса").0).contains("save it as UTF-8"));
    }

    #[test]
    fn an_endless_source_is_refused() {
        let error = bytes(io::repeat(b' '), 0, Path::new("big"), 1).unwrap_err();
        assert_eq!(error.to_string(), "cannot read big: it is larger than 1 MiB");
    }
}
