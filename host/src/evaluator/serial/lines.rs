//! What a serial line adds to the protocol: checksums, and telling replies from all else.

use crc::{CRC_32_ISO_HDLC, Crc};

use crate::evaluator::protocol::{Line, Reply, shortened};

const CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);
const CRC_KEY: &str = ", \"crc\": ";
const ANSWERS_KEY: &str = ", \"answers\": ";

/// The most characters of a board's line that a message quotes.
const QUOTED_CHARS: usize = 120;

/// How many places of a line are tried as the start of a reply.
const STARTS: usize = 16;

/// A request with its checksum.
pub(super) struct Request {
    pub id: u32,
    pub line: String,
    crc: u32,
}

/// What a line of the board means for the request that it has.
pub(super) enum Heard {
    Reply(Reply),
    /// The board has just started.
    Ready,
    /// The request or its reply was spoilt, as this says.
    Damage(String),
    /// The reply to an earlier request.
    Stale,
    /// A message of the board's own.
    Talk,
}

impl Request {
    /// Takes a line of the protocol.
    pub fn new(id: u32, line: &str) -> Self {
        let body = line.strip_suffix("}\n").unwrap_or(line);
        let crc = CRC.checksum(body.as_bytes());
        Self { id, line: format!("{body}{CRC_KEY}{crc}}}\n"), crc }
    }

    pub fn hear(&self, line: &[u8], outputs: &[String]) -> Heard {
        let line = String::from_utf8_lossy(line);
        let line = line.trim();
        let damage = |what: &str| Heard::Damage(format!("{what}: {}", quoted(line.as_bytes())));
        if line.replace(' ', "").ends_with(r#"{"ready":true}"#) {
            return Heard::Ready;
        } else if line.starts_with(r#"{"error": "the request "#) {
            return damage("could not read the request");
        }
        // A reply may follow half a line.
        let starts = line.match_indices(r#"{"id""#).take(STARTS).map(|(at, _)| &line[at..]);
        let mut heard = Heard::Talk;
        for text in starts.chain([line]) {
            match Line::parse(text.as_bytes(), outputs) {
                Line::Reply(reply) => {
                    return match answered(text) {
                        Err(()) => damage("sent a reply with a wrong checksum"),
                        Ok(Some(crc)) if crc != self.crc => Heard::Stale,
                        Ok(_) if reply.id != self.id => Heard::Stale,
                        Ok(_) => Heard::Reply(reply),
                    };
                }
                Line::Broken(_) => heard = damage("sent a damaged reply"),
                Line::Talk(_) if text.contains(ANSWERS_KEY) => {
                    heard = damage("sent a damaged reply")
                }
                Line::Talk(_) => {}
            }
        }
        heard
    }
}

/// The checksum of the request that a reply answers, if it says; an error if its own is wrong.
fn answered(reply: &str) -> Result<Option<u32>, ()> {
    if !reply.contains(ANSWERS_KEY) {
        return Ok(None);
    }
    let (body, crc) = reply.strip_suffix('}').and_then(|r| r.rsplit_once(CRC_KEY)).ok_or(())?;
    let answers = body.rsplit_once(ANSWERS_KEY).and_then(|(_, answers)| answers.parse().ok());
    answers.filter(|_| crc.parse() == Ok(CRC.checksum(body.as_bytes()))).map(Some).ok_or(())
}

/// Text from outside, safe to show.
pub(super) fn quoted(line: &[u8]) -> String {
    shortened(String::from_utf8_lossy(line).trim(), QUOTED_CHARS)
}
