use proptest::prelude::*;

use super::decimal::{self, Decimal};
use super::json::CRC;
use super::{Request, Responder};
use crate::testing::seeded;

const BODY: &str =
    r#"{"id": 7, "variables": {"id": -1.5e-3, "a \"b\", {c": 20, "core": "iron", "on": true}"#;

fn checked(body: &str) -> String {
    format!("{body}, \"crc\": {}}}\n", CRC.checksum(body.as_bytes()))
}

/// What a board sends for these bytes, if it answers each request so.
fn sent(bytes: &[u8], answer: impl Fn(Request, &mut dyn FnMut(&[u8]))) -> String {
    let (mut responder, mut sent) = (Responder::<200>::new(), Vec::new());
    let mut send = |bytes: &[u8]| sent.extend_from_slice(bytes);
    for &byte in bytes {
        if let Some(request) = responder.receive(byte, &mut send) {
            answer(request, &mut send);
        }
    }
    String::from_utf8(sent).unwrap().trim().to_owned()
}

fn echo(request: Request, send: &mut dyn FnMut(&[u8])) {
    let numbers = ["id", "a \"b\", {c", "on"].map(|name| (name, request.number(name).unwrap()));
    let core = request.choice("core", &["air", "iron"]).unwrap() as f32;
    request.reply(numbers.into_iter().chain([("core", core), ("nan", f32::NAN)]), send);
}

const ECHO: &str = r#"{"id": 7, "outputs": {"id": -1.50000001e-3, "a \"b\", {c": 2e1, "on": 1e0, "core": 1e0, "nan": null}"#;

#[test]
fn a_typed_request_needs_no_checksum() {
    assert_eq!(sent(format!("{BODY}}}\r\n").as_bytes(), echo), format!("{ECHO}}}"));
}

#[test]
fn a_reply_names_its_request_and_half_a_line_before_it_does_no_harm() {
    let reply = checked(&format!("{ECHO}, \"answers\": {}", CRC.checksum(BODY.as_bytes())));
    for cut in 0..BODY.len() {
        assert_eq!(sent((BODY[..cut].to_owned() + &checked(BODY)).as_bytes(), echo), reply.trim());
    }
}

#[test]
fn a_request_with_a_wrong_bit_or_a_lost_byte_is_never_measured() {
    let line = checked(BODY).into_bytes();
    // Past the checksum's digits, nothing that matters can change.
    for at in 0..line.len() - 2 {
        let flips = (0..8).map(|bit| vec![line[at] ^ (1 << bit)]);
        for wrong in flips.chain([vec![]]) {
            let damaged = [&line[..at], &wrong, &line[at + 1..]].concat();
            let sent = sent(&damaged, |_, _| panic!("{}", damaged.escape_ascii()));
            assert!(sent.starts_with(r#"{"error": "the request is damaged"}"#));
        }
    }
}

#[test]
fn a_line_that_is_too_long_is_named_and_the_next_is_read() {
    let sent = sent(format!("{}\n{BODY}}}\n", "x".repeat(201)).as_bytes(), echo);
    assert_eq!(
        sent,
        format!("{{\"error\": \"the request is longer than 200 bytes\"}}\n\n{ECHO}}}")
    );
}

#[test]
fn a_failure_is_one_line_and_names_the_variable() {
    let sent = sent(format!("{BODY}}}\n").as_bytes(), |request, send| {
        assert!(request.number::<f32>("core").is_err());
        assert!(request.choice("core", &["iro", "irons"]).is_err());
        let cause = request.number::<f32>("k\"p\n").unwrap_err();
        request.fail(cause, send);
    });
    assert_eq!(sent, r#"{"id": 7, "error": "the variable `k\"p ` is not in the problem"}"#);
}

/// The standard library is the other end.
#[test]
fn numbers_keep_their_bits_both_ways() {
    let spread = (0..=u32::MAX).step_by(200_003).map(f32::from_bits);
    let tens = (-45..39).map(|power| format!("1e{power}").parse::<f32>().unwrap());
    let edges = tens.flat_map(|ten| [ten.next_down(), ten, ten.next_up()]).chain([-0.0, f32::MAX]);
    for value in spread.chain(edges).filter(|value| value.is_finite()) {
        let wide = f64::from(value);
        for text in [format!("{wide:e}"), format!("{wide}")] {
            assert_eq!(decimal::parse(text.as_bytes()).map(f32::to_bits), Some(value.to_bits()));
            assert_eq!(decimal::parse(text.as_bytes()), Some(wide));
        }
        let read: f64 = Decimal(value).to_string().parse().unwrap();
        assert_eq!((read as f32).to_bits(), value.to_bits());
        assert_eq!(Decimal(wide / 3.0).to_string().parse(), Ok(wide / 3.0));
    }
    for text in ["", "-", ".5", "1.2.3", "1e", "1x", "nan", "1e39", "1e2147483647", "\"1\""] {
        assert_eq!(decimal::parse::<f32>(text.as_bytes()), None, "{text}");
    }
    assert_eq!(decimal::parse(b"0.1E-2147483648"), Some(0f32));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn noise_is_refused_line_by_line(noise in r#"(\{"id"|"variables"|[\{\}\[\]":,\\1 ]){1,20}x"#) {
        let sent = sent((noise + "\n").as_bytes(), |request, _| panic!("{request:?}"));
        prop_assert!(sent.contains("the request is"));
    }
}
