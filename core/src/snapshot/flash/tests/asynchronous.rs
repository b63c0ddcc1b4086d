//! The store on a driver that makes it wait.

use core::future::poll_fn;
use core::pin::pin;
use core::task::{Context, Poll, Waker};

use embedded_storage::nor_flash::{self as blocking, ErrorType, NorFlashErrorKind};
use embedded_storage_async::nor_flash::{NorFlash, ReadNorFlash};

use super::mock::{Mock, Tear};
use super::{FlashError, PROBLEM, Small, after, bytes_of, finish};
use crate::AsyncFlashStore;

/// A driver whose every call is pending once.
struct Slow<'a, F>(&'a mut F);

async fn wait() {
    let mut has_waited = false;
    poll_fn(
        |_| if std::mem::replace(&mut has_waited, true) { Poll::Ready(()) } else { Poll::Pending },
    )
    .await;
}

impl<F> ErrorType for Slow<'_, F> {
    type Error = NorFlashErrorKind;
}

impl<F: blocking::NorFlash<Error = NorFlashErrorKind>> ReadNorFlash for Slow<'_, F> {
    const READ_SIZE: usize = F::READ_SIZE;

    async fn read(&mut self, offset: u32, bytes: &mut [u8]) -> Result<(), Self::Error> {
        wait().await;
        self.0.read(offset, bytes)
    }

    fn capacity(&self) -> usize {
        self.0.capacity()
    }
}

impl<F: blocking::NorFlash<Error = NorFlashErrorKind>> NorFlash for Slow<'_, F> {
    const WRITE_SIZE: usize = F::WRITE_SIZE;
    const ERASE_SIZE: usize = F::ERASE_SIZE;

    async fn erase(&mut self, from: u32, to: u32) -> Result<(), Self::Error> {
        wait().await;
        self.0.erase(from, to)
    }

    async fn write(&mut self, offset: u32, bytes: &[u8]) -> Result<(), Self::Error> {
        wait().await;
        self.0.write(offset, bytes)
    }
}

impl<const READ: usize, const WRITE: usize, const ERASE: usize> Mock<READ, WRITE, ERASE> {
    fn slow<'a>(&'a mut self, buffer: &'a mut [u8]) -> AsyncFlashStore<'a, Slow<'a, Self>> {
        let range = self.range.clone();
        AsyncFlashStore::new(Slow(self), range, buffer).unwrap()
    }
}

type Shared = Mock<4, 8, 1280>;

fn leaves_the_same_bytes<const READ: usize, const WRITE: usize, const ERASE: usize>() {
    let (mut awaited, mut room) = (Mock::<READ, WRITE, ERASE>::with_saves(&[]), [0; 2048]);
    let mut blocked = awaited.clone();
    for count in 0..9 {
        // At every alignment, and of the documented length.
        let buffer = &mut room[count as usize..][..size_of::<Small>() + 128];
        let (saved, mut restored) = (after(count), Small::new());
        finish(awaited.slow(buffer).save(&saved)).unwrap();
        blocked.store().save(&saved).unwrap();
        assert!(awaited.bytes == blocked.bytes);
        assert_eq!(finish(awaited.slow(buffer).restore(&mut restored, &PROBLEM)), Ok(true));
        assert_eq!(bytes_of(&restored), bytes_of(&saved));
    }
    finish(awaited.slow(&mut room).erase()).unwrap();
    assert_eq!(awaited.restored(), Ok(None));
}

#[test]
fn it_leaves_the_same_bytes_as_the_blocking_store() {
    leaves_the_same_bytes::<4, 8, 1280>();
    leaves_the_same_bytes::<32, 32, 128>();
}

#[test]
fn a_short_buffer_is_refused_with_the_least_length_that_does() {
    let (mut flash, mut room, run) = (Shared::of_pages(2), [0; 2048], after(1));
    let Err(FlashError::ShortBuffer { needed }) = finish(flash.slow(&mut room[..100]).save(&run))
    else {
        panic!("100 bytes took a snapshot");
    };
    let refusal = finish(flash.slow(&mut room[..needed - 1]).restore(&mut Small::new(), &PROBLEM));
    assert_eq!(refusal, Err(FlashError::ShortBuffer { needed }));
    assert_eq!(finish(flash.slow(&mut room[1..=needed]).save(&run)), Ok(()));
}

#[test]
fn the_last_snapshot_survives_a_loss_of_power() {
    let (flash, cut) = (Shared::of_pages(2).saved(&[10]), after(40));
    for tear in Tear::ALL {
        let save = |flash: &mut Shared| finish(flash.slow(&mut [0; 2048]).save(&cut));
        for mut flash in flash.interrupted(tear, (0, 5), save) {
            flash.survivor(Some(10), &cut);
            assert_eq!(flash.saved(&[5]).restored(), Ok(Some(5)));
        }
    }
}

#[test]
fn a_save_may_be_dropped_wherever_it_waits() {
    let (cut, mut buffer) = (after(40), [0; 2048]);
    for history in [&[10][..], &[1, 2, 3, 10]] {
        for polls in 1.. {
            let mut flash = Shared::of_pages(2).saved(history);
            let is_done = {
                let mut store = flash.slow(&mut buffer);
                let (mut save, mut context) =
                    (pin!(store.save(&cut)), Context::from_waker(Waker::noop()));
                (0..polls).any(|_| save.as_mut().poll(&mut context).is_ready())
            };
            flash.survivor(Some(if is_done { 40 } else { 10 }), &cut);
            assert_eq!(flash.saved(&[5]).restored(), Ok(Some(5)));
            if is_done {
                assert!(polls > 10);
                break;
            }
        }
    }
}
