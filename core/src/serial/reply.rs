//! Writing a reply piece by piece, so that it needs no buffer.

use core::fmt::{self, Display, Write};

use crc::{Digest, NoTable};

use super::json::{CRC, CRC_KEY};

pub struct Reply<'a> {
    send: &'a mut dyn FnMut(&[u8]),
    crc: Digest<'static, u32, NoTable>,
    is_quoted: bool,
}

impl<'a> Reply<'a> {
    /// It begins on a line of its own, whatever the trial has printed.
    pub fn new(send: &'a mut dyn FnMut(&[u8])) -> Self {
        send(b"\n");
        Self { send, crc: CRC.digest(), is_quoted: false }
    }

    pub fn text(&mut self, text: impl Display) -> &mut Self {
        let _ = write!(self, "{text}");
        self
    }

    pub fn string(&mut self, text: impl Display) -> &mut Self {
        self.text('"').is_quoted = true;
        self.text(text).is_quoted = false;
        self.text('"')
    }

    /// Ends the line. If the request had a checksum, it names that and adds its own.
    pub fn end(&mut self, answers: Option<u32>) {
        if let Some(answers) = answers {
            let crc = self.text(", \"answers\": ").text(answers).crc.clone().finalize();
            self.text(CRC_KEY).text(crc);
        }
        self.text("}\n");
    }

    fn bytes(&mut self, bytes: &[u8]) {
        self.crc.update(bytes);
        (self.send)(bytes);
    }
}

impl Write for Reply<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        if !self.is_quoted {
            self.bytes(text.as_bytes());
            return Ok(());
        }
        for byte in text.bytes() {
            match byte {
                b'"' | b'\\' => self.bytes(&[b'\\', byte]),
                ..b' ' => self.bytes(b" "),
                _ => self.bytes(&[byte]),
            }
        }
        Ok(())
    }
}
