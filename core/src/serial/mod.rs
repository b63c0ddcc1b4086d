//! A board as the evaluator of `unifront run`, over a serial line.
//!
//! The desktop sends a candidate as a line of JSON, and the board measures it and sends a line
//! back. A [`Responder`] takes the bytes as they come, from any driver, blocking or async.
//!
//! ```
//! use unifront_core::serial::{BadRequest, READY, Request, Responder};
//!
//! fn measure(request: &Request) -> Result<f32, BadRequest<'static>> {
//!     let gain: f32 = request.number("gain")?;
//!     Ok(gain * [1.0, 4.0][request.choice("core", &["air", "iron"])?])
//! }
//!
//! # let received = br#"{"id": 7, "variables": {"gain": 0.5, "core": "iron"}}"#.iter().chain(b"\n");
//! # let mut sent = Vec::new();
//! # let mut send = |bytes: &[u8]| sent.extend_from_slice(bytes);
//! let mut responder = Responder::<256>::new();
//! send(READY);
//! for &byte in received {
//!     let Some(request) = responder.receive(byte, &mut send) else { continue };
//!     match measure(&request) {
//!         Ok(loss) => request.reply([("loss", loss)], &mut send),
//!         Err(cause) => request.fail(cause, &mut send),
//!     }
//! }
//! # assert!(sent.ends_with(b"{\"id\": 7, \"outputs\": {\"loss\": 2e0}}\n"));
//! ```

mod decimal;
mod json;
mod reply;
mod request;
mod responder;
#[cfg(test)]
mod tests;

pub use request::{BadRequest, Request};
pub use responder::Responder;

/// What to send once at every boot. It tells the desktop at once that a request was lost.
pub const READY: &[u8] = b"\n{\"ready\": true}\n";
