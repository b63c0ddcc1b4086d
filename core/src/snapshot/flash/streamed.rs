//! A driver that blocks, as a medium: bytes pass through a few words on the stack.

use core::ops::Range;
use core::pin::pin;
use core::task::{Context, Poll, Waker};

use super::medium::{ERASED, Geometry, Medium, Read, WIDEST_WORD, round_down, round_up};
use crate::storage::Sink;

/// A driver whose calls return when they are done. Each takes whole words or pages.
#[allow(missing_docs)]
pub trait Blocking {
    type Error;
    /// No word is wider.
    const WIDEST: usize;

    fn geometry(&self) -> Geometry;
    fn read(&mut self, address: u32, bytes: &mut [u8]) -> Result<(), Self::Error>;
    fn write(&mut self, address: u32, bytes: &[u8]) -> Result<(), Self::Error>;
    fn erase(&mut self, pages: Range<u32>) -> Result<(), Self::Error>;
}

/// Runs a call of the store on a [`Blocking`] driver, with which it never waits.
pub fn finish<T>(call: impl Future<Output = T>) -> T {
    let mut call = pin!(call);
    loop {
        if let Poll::Ready(result) = call.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
            return result;
        }
    }
}

/// Some drivers move words straight from the caller's memory.
#[repr(align(8))]
struct Aligned<const LEN: usize>([u8; LEN]);

/// Lends whole words of the smallest buffer that holds the widest. That is a constant, so the
/// other branches, and their stack, fold away.
#[inline(always)]
fn with_buffer<D: Blocking, T>(word: u32, work: impl FnOnce(&mut [u8]) -> T) -> T {
    fn lend<const LEN: usize, T>(word: u32, work: impl FnOnce(&mut [u8]) -> T) -> T {
        let whole_words = round_down(LEN as u32, word) as usize;
        work(Aligned([0; LEN]).0.get_mut(..whole_words).unwrap_or(&mut []))
    }
    match D::WIDEST {
        ..=32 => lend::<32, T>(word, work),
        33..=256 => lend::<256, T>(word, work),
        257..=512 => lend::<512, T>(word, work),
        _ => lend::<WIDEST_WORD, T>(word, work),
    }
}

impl<D: Blocking> Medium for D {
    type Error = D::Error;

    fn geometry(&self) -> Geometry {
        Blocking::geometry(self)
    }

    async fn lend(
        &mut self,
        bytes: Range<u32>,
        work: &mut dyn FnMut(Read<'_>),
    ) -> Result<(), D::Error> {
        let word = Blocking::geometry(self).read;
        with_buffer::<D, _>(word, |buffer| {
            let (mut held, mut status) = (0..0, Ok(()));
            let mut byte_at = |offset: usize| {
                let address = bytes.clone().nth(offset)?;
                if status.is_ok() && !held.contains(&address) {
                    let start = round_down(address, word);
                    let len = (round_up(bytes.end, word) - start).min(buffer.len() as u32);
                    status = self.read(start, buffer.get_mut(..len as usize)?);
                    held = start..start + len;
                }
                status.as_ref().ok()?;
                buffer.get((address - held.start) as usize).copied()
            };
            work(&mut |offset, bytes| {
                bytes.iter_mut().enumerate().all(|(index, byte)| {
                    byte_at(offset.saturating_add(index)).map(|found| *byte = found).is_some()
                })
            });
            status
        })
    }

    async fn stream(
        &mut self,
        mut address: u32,
        work: &mut dyn FnMut(&mut dyn Sink),
    ) -> Result<(), D::Error> {
        let word = Blocking::geometry(self).write;
        with_buffer::<D, _>(word, |buffer| {
            let (mut filled, mut status) = (0, Ok(()));
            let mut flush = |words: &[u8]| {
                if status.is_ok() && !words.is_empty() {
                    status = self.write(address, words);
                    address += words.len() as u32;
                }
            };
            work(&mut |bytes: &[u8]| {
                for &byte in bytes {
                    if let Some(cell) = buffer.get_mut(filled) {
                        *cell = byte;
                    }
                    filled += 1;
                    if filled == buffer.len() {
                        flush(buffer);
                        filled = 0;
                    }
                }
            });
            buffer.iter_mut().skip(filled).for_each(|cell| *cell = ERASED);
            flush(buffer.get(..round_up(filled as u32, word) as usize).unwrap_or(&[]));
            status
        })
    }

    async fn erase(&mut self, pages: Range<u32>) -> Result<(), D::Error> {
        Blocking::erase(self, pages)
    }
}
