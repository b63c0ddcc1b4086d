//! Gathering bytes into requests.

use heapless::Vec;

use super::reply::Reply;
use super::request::Request;

/// Turns the bytes of a serial line into requests of up to `LINE` bytes.
///
/// A request takes at most 60 bytes, and for each variable 30 more than its name.
#[derive(Debug, Default)]
pub struct Responder<const LINE: usize> {
    line: Vec<u8, LINE>,
    is_too_long: bool,
    has_ended: bool,
}

impl<const LINE: usize> Responder<LINE> {
    /// A responder that has received nothing.
    pub const fn new() -> Self {
        Self { line: Vec::new(), is_too_long: false, has_ended: false }
    }

    /// Takes the next byte, and gives the request that it completes.
    ///
    /// A line that is damaged or too long is never a request. The desktop is told so through
    /// `send`, and repeats it.
    pub fn receive(&mut self, byte: u8, mut send: impl FnMut(&[u8])) -> Option<Request<'_>> {
        if self.has_ended {
            self.line.clear();
            (self.is_too_long, self.has_ended) = (false, false);
        }
        if !matches!(byte, b'\n' | b'\r') {
            self.is_too_long |= self.line.push(byte).is_err();
            return None;
        }
        self.has_ended = true;
        let request = self.request();
        if request.is_none() && !self.line.trim_ascii().is_empty() {
            let mut reply = Reply::new(&mut send);
            reply.text("{\"error\": ");
            match self.is_too_long {
                true => reply.string(format_args!("the request is longer than {LINE} bytes")),
                false => reply.string("the request is damaged"),
            }
            .end(None);
        }
        request
    }

    /// The request that the last byte completed.
    #[doc(hidden)]
    pub fn request(&self) -> Option<Request<'_>> {
        Request::parse(self.line.trim_ascii()).filter(|_| self.has_ended && !self.is_too_long)
    }
}
