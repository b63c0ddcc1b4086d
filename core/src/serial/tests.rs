use proptest::prelude::*;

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

const ECHO: &str = r#"{"id": 7, "outputs": {"id": -0.0015, "a \"b\", {c": 20.0, "on": 1.0, "core": 1.0, "nan": null}"#;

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
        assert!(request.number::<f32>("core").is_err() && request.number::<u8>("id").is_err());
        assert!(request.choice("core", &["iro", "irons"]).is_err());
        let cause = request.number::<f32>("k\"p\n").unwrap_err();
        request.fail(cause, send);
    });
    assert_eq!(sent, r#"{"id": 7, "error": "the variable `k\"p ` is not in the problem"}"#);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn numbers_keep_their_bits_both_ways(value in any::<f32>()) {
        let line = checked(&format!(r#"{{"id": 0, "variables": {{"x": {:e}}}"#, f64::from(value)));
        let sent = sent(line.as_bytes(), |request, send| {
            let x: f32 = request.number("x").unwrap();
            request.reply([("x", x)], send);
        });
        let digits = sent.split(['}', ' ']).nth(4).unwrap();
        prop_assert_eq!((digits.parse::<f64>().unwrap() as f32).to_bits(), value.to_bits());
    }

    #[test]
    fn noise_is_refused_line_by_line(noise in r#"(\{"id"|"variables"|[\{\}\[\]":,\\1 ]){1,20}x"#) {
        let sent = sent((noise + "\n").as_bytes(), |request, _| panic!("{request:?}"));
        prop_assert!(sent.contains("the request is"));
    }
}
