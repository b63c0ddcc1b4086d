//! Numbers as text.
//!
//! The standard conversions take over 30 KiB of flash, so only `f64` uses them. An `f32` goes
//! through `f64` arithmetic, whose error is far below half of its last place: one that is written
//! with nine digits or more keeps its bits.

use core::fmt::{self, Display, Write};

use super::json;
use crate::numbers::Real;

/// Any decimal exponent beyond this gives zero or infinity in `f32`.
const FAR: i32 = 80;

/// The finite number that a JSON number stands for.
pub fn parse<R: Real>(text: &[u8]) -> Option<R> {
    let value = if R::BITS == 64 { json::parse(text) } else { parse_nearly(text) };
    value.map(R::of).filter(|value| value.is_finite())
}

fn parse_nearly(text: &[u8]) -> Option<f64> {
    let (sign, text) = text.strip_prefix(b"-").map_or((1.0, text), |rest| (-1.0, rest));
    let mut parts = text.splitn(2, |byte| matches!(byte, b'e' | b'E'));
    let digits = parts.next().filter(|digits| digits.first().is_some_and(u8::is_ascii_digit))?;
    let mut exponent: i32 = parts.next().map_or(Some(0), json::parse)?;
    let (mut mantissa, mut is_fraction) = (0.0, false);
    for &byte in digits {
        match byte {
            b'.' if !is_fraction => is_fraction = true,
            // Digits past the seventeenth only count.
            b'0'..=b'9' if mantissa > 1e17 => {
                exponent = exponent.saturating_add((!is_fraction).into())
            }
            b'0'..=b'9' => {
                mantissa = 10.0 * mantissa + f64::from(byte - b'0');
                exponent = exponent.saturating_sub(is_fraction.into());
            }
            _ => return None,
        }
    }
    let scale = (0..exponent.clamp(-FAR, FAR).abs()).fold(1.0, |scale, _| 10.0 * scale);
    Some(sign * if exponent < 0 { mantissa / scale } else { mantissa * scale })
}

/// A number in JSON, which has only `null` for a NaN or an infinity.
pub struct Decimal<R>(pub R);

impl<R: Real> Display for Decimal<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = self.0.to_f64();
        if !self.0.is_finite() {
            return f.write_str("null");
        } else if R::BITS == 64 {
            return write!(f, "{value:e}");
        } else if value.is_sign_negative() {
            f.write_char('-')?;
        }
        let (mut scaled, mut exponent) = (value.abs(), if value == 0.0 { 0 } else { 8 });
        while scaled >= 999_999_999.5 {
            (scaled, exponent) = (scaled / 10.0, exponent + 1);
        }
        while scaled > 0.0 && scaled < 99_999_999.95 {
            (scaled, exponent) = (scaled * 10.0, exponent - 1);
        }
        let mut digits = (scaled + 0.5) as u32;
        for place in 0..9 {
            f.write_str(if place == 1 { "." } else { "" })?;
            f.write_char(char::from(b'0' + (digits / 100_000_000) as u8))?;
            digits = digits % 100_000_000 * 10;
            if digits == 0 {
                break;
            }
        }
        write!(f, "e{exponent}")
    }
}
