//! A run of bytes with its length and its checksum.

use crc::{CRC_32_ISO_HDLC, Crc};

pub(super) static CRC: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

pub(super) fn add_frame(payload: &[u8], bytes: &mut Vec<u8>) {
    bytes.extend((payload.len() as u64).to_le_bytes());
    bytes.extend(payload);
    bytes.extend(CRC.checksum(payload).to_le_bytes());
}

pub(super) fn next_frame<'a>(bytes: &mut &'a [u8]) -> Option<&'a [u8]> {
    let (len, rest) = bytes.split_first_chunk()?;
    let (payload, rest) = rest.split_at_checked(u64::from_le_bytes(*len).try_into().ok()?)?;
    let (sum, rest) = rest.split_first_chunk()?;
    *bytes = rest;
    (u32::from_le_bytes(*sum) == CRC.checksum(payload)).then_some(payload)
}
