//! The sum of two doubles in software, for Arm cores.
//!
//! libgcc's routine for Thumb-2 rounds some differences wrongly, which would break the promise of
//! equal bits. Its other routines are right. The names below are local to the library's object, so
//! they serve the library alone.

#[cfg(not(test))]
core::arch::global_asm!(
    ".pushsection .text.unifront_sum,\"ax\",%progbits",
    ".thumb_func",
    "__aeabi_dsub:",
    "push {{r4}}",
    "movs r4, #1",
    "lsls r4, r4, #31",
    "eors r3, r4",
    "pop {{r4}}",
    ".thumb_func",
    "__aeabi_dadd:",
    "push {{r4, lr}}",
    "bl {sum}",
    "pop {{r4, pc}}",
    ".popsection",
    sum = sym sum,
);

const SIGN: u64 = 1 << 63;
const INFINITY: u64 = f64::INFINITY.to_bits();

/// The bits of `a + b`, rounded to the nearest, and to even at a tie.
extern "C" fn sum(a: u64, b: u64) -> u64 {
    let (large, small) = if a & !SIGN < b & !SIGN { (b, a) } else { (a, b) };
    if large & !SIGN >= INFINITY {
        return if a ^ b == SIGN { f64::NAN.to_bits() } else { large };
    }
    // The exponent, and the significand with nine bits to spare below it.
    let split = |bits: u64| {
        let exponent = ((bits >> 52) as u32 & 0x7ff).max(1);
        (exponent, ((bits & !SIGN) - (u64::from(exponent - 1) << 52)) << 9)
    };
    let ((exponent, high), (low_exponent, low)) = (split(large), split(small));
    let gap = (exponent - low_exponent).min(63);
    let low = low >> gap | u64::from(low >> gap << gap != low);
    let total = if (a ^ b) & SIGN == 0 { high + low } else { high - low };
    if total == 0 {
        return a & b & SIGN;
    }
    let shift = (total.leading_zeros() - 1).min(exponent);
    let total = total << shift;
    let rounded = (total + 0x1ff + (total >> 10 & 1)) >> 10;
    large & SIGN | ((u64::from(exponent - shift) << 52) + rounded).min(INFINITY)
}

/// tests/checks/c compiles this file by itself.
#[test]
fn it_agrees_with_the_hardware() {
    let mut state = 1u64;
    let mut random = || {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        state ^ state >> 32
    };
    for _ in 0..3_000_000 {
        let least = [0, 1000, 1984][random() as usize % 3];
        let [a, b] = [(); 2].map(|()| {
            let fraction =
                [0, u64::MAX, random(), random() >> (random() % 64), random() << (random() % 64)];
            random() & SIGN | (least + random() % 64) << 52 | fraction[random() as usize % 5] >> 12
        });
        for b in [b, a ^ SIGN, (a ^ SIGN) ^ b & 0xff, b & SIGN, random()] {
            let (found, expected) = (sum(a, b), f64::from_bits(a) + f64::from_bits(b));
            let are_nan = expected.is_nan() && f64::from_bits(found).is_nan();
            assert!(found == expected.to_bits() || are_nan, "{a:#x} + {b:#x}");
        }
    }
}
