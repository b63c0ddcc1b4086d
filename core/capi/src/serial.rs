//! Answering `unifront run` over a serial line.
//!
//! Every `unsafe` block here passes the caller's pointers on under the crate's contract.

use core::ffi::{CStr, c_char, c_void};

use unifront_core::serial::{BadRequest, READY, Request, Responder};

use crate::Real;
use crate::fault::{Fault, Result};
use crate::pointer::{check, inputs, output};
use crate::snapshot::WriteCallback;
use crate::status::{Status, UNIFRONT_ERROR_UNINITIALIZED, UNIFRONT_ERROR_WRITER, UNIFRONT_OK};

/// The longest request that a `unifront_serial` takes, in bytes.
pub const UNIFRONT_SERIAL_LINE: usize = 512;

/// The board's end of a serial line. Its content is private.
#[repr(C)]
pub struct SerialHandle {
    reserved: [usize; 8],
    line: [u8; UNIFRONT_SERIAL_LINE],
}

const MARK: u32 = u32::from_be_bytes(*b"UFSE");

#[repr(C)]
struct Serial {
    mark: u32,
    is_answered: bool,
    writer: WriteCallback,
    context: *mut c_void,
    responder: Responder<UNIFRONT_SERIAL_LINE>,
}

const _: () = assert!(size_of::<Serial>() <= size_of::<SerialHandle>());
const _: () = assert!(align_of::<Serial>() <= align_of::<SerialHandle>());

/// Calls `work` with a function that sends bytes.
unsafe fn with_serial(
    serial: *mut SerialHandle,
    work: impl FnOnce(&mut Serial, &mut dyn FnMut(&[u8])) -> Result<()>,
) -> Status {
    let run = || unsafe {
        check("serial", serial)?;
        if serial.cast::<u32>().read() != MARK {
            return Err(Fault::Plain(UNIFRONT_ERROR_UNINITIALIZED));
        }
        let serial = &mut *serial.cast::<Serial>();
        let (writer, context) = (serial.writer.ok_or(Fault::Null("writer"))?, serial.context);
        let mut is_written = true;
        work(serial, &mut |bytes| {
            is_written = is_written && writer(context, bytes.as_ptr(), bytes.len());
        })?;
        is_written.then_some(()).ok_or(Fault::Plain(UNIFRONT_ERROR_WRITER))
    };
    run().map_or_else(|fault| fault.status(), |()| UNIFRONT_OK)
}

impl Serial {
    /// The request that waits for its answer.
    fn request(&self) -> Result<Request<'_>> {
        let request = self.responder.request().filter(|_| !self.is_answered);
        request.ok_or(Fault::Core(unifront_core::Error::AlreadyTold { id: 0 }))
    }

    fn answer(&mut self, answer: impl FnOnce(Request<'_>)) -> Result<()> {
        answer(self.request()?);
        self.is_answered = true;
        Ok(())
    }

    /// Reads a variable. If the request does not have it, that is its answer.
    fn read<'n, T>(
        &mut self,
        send: &mut dyn FnMut(&[u8]),
        read: impl FnOnce(&Request<'_>) -> core::result::Result<T, BadRequest<'n>>,
    ) -> Result<T> {
        let value = read(&self.request()?);
        value.or_else(|cause| {
            self.answer(|request| request.fail(cause, send))?;
            Err(Fault::Variable { index: 0, cause: "" })
        })
    }
}

/// A name or a message, in UTF-8.
unsafe fn text<'a>(name: &'static str, pointer: *const c_char) -> Result<&'a str> {
    check(name, pointer)?;
    let text = unsafe { CStr::from_ptr(pointer) }.to_str();
    text.map_err(|_| Fault::Argument { name, expected: "UTF-8" })
}

/// Prepares to answer `unifront run`, and tells it that the board has started. `writer` sends bytes
/// on the line. No optimiser is needed or linked.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_serial_init(
    serial: *mut SerialHandle,
    writer: WriteCallback,
    context: *mut c_void,
) -> Status {
    unsafe {
        if let Ok(place) = output("serial", serial.cast::<Serial>()) {
            let responder = Responder::new();
            place.write(Serial { mark: MARK, is_answered: true, writer, context, responder });
        }
        with_serial(serial, |_, send| {
            send(READY);
            Ok(())
        })
    }
}

/// Takes the next byte from the line, and gives true if that completes a request. Then read its
/// variables, and answer it before the next byte. `id` gets the candidate's number, and may be null.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_serial_receive(
    serial: *mut SerialHandle,
    byte: u8,
    id: *mut u32,
) -> bool {
    let mut is_complete = false;
    unsafe {
        with_serial(serial, |serial, send| {
            let request = serial.responder.receive(byte, send);
            (is_complete, serial.is_answered) = (request.is_some(), false);
            if let (Some(request), Ok(id)) = (request, output("id", id)) {
                id.write(request.id());
            }
            Ok(())
        });
    }
    is_complete
}

/// Reads a variable of the request; a switch gives 0 or 1. If there is no such number, it answers
/// the request with that cause and gives `UNIFRONT_ERROR_VARIABLE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_serial_number(
    serial: *mut SerialHandle,
    name: *const c_char,
    value: *mut Real,
) -> Status {
    unsafe {
        with_serial(serial, |serial, send| {
            let (name, value) = (text("name", name)?, output("value", value)?);
            value.write(serial.read(send, |request| request.number(name))?);
            Ok(())
        })
    }
}

/// As `unifront_serial_number`, for a variable that has one of `count` words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_serial_choice(
    serial: *mut SerialHandle,
    name: *const c_char,
    words: *const *const c_char,
    count: usize,
    index: *mut usize,
) -> Status {
    unsafe {
        with_serial(serial, |serial, send| {
            let (name, index) = (text("name", name)?, output("index", index)?);
            let request = serial.request()?;
            for (place, &word) in inputs("words", words, count)?.iter().enumerate() {
                if request.choice(name, &[text("words", word)?]).is_ok() {
                    index.write(place);
                    return Ok(());
                }
            }
            serial.read(send, |request| request.choice(name, &[])).map(drop)
        })
    }
}

/// Answers the request with `count` outputs. A second answer gives `UNIFRONT_ERROR_ALREADY_TOLD`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_serial_reply(
    serial: *mut SerialHandle,
    names: *const *const c_char,
    values: *const Real,
    count: usize,
) -> Status {
    unsafe {
        with_serial(serial, |serial, send| {
            let (names, values) =
                (inputs("names", names, count)?, inputs("values", values, count)?);
            let mut names = names.iter().map(|&name| text("names", name));
            let outputs = names.clone().flatten().zip(values.iter().copied());
            names.try_for_each(|name| name.map(drop))?;
            serial.answer(|request| request.reply(outputs, send))
        })
    }
}

/// Answers the request with why it could not be measured.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_serial_fail(
    serial: *mut SerialHandle,
    cause: *const c_char,
) -> Status {
    unsafe {
        with_serial(serial, |serial, send| {
            let cause = text("cause", cause)?;
            serial.answer(|request| request.fail(cause, send))
        })
    }
}
