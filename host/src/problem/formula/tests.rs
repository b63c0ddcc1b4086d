use std::f64::consts::PI;
use std::sync::LazyLock;

use proptest::prelude::*;
use unifront_core::Real;

use super::*;

struct XAndY;

impl Scope for XAndY {
    fn find(&self, name: &str) -> Option<usize> {
        ["x", "y", "core"].iter().position(|known| *known == name)
    }

    fn hint(&self, _: &str) -> String {
        String::new()
    }

    fn sort(&self, place: usize) -> Sort<'_> {
        static WORDS: LazyLock<[String; 2]> = LazyLock::new(|| ["air", "iron"].map(String::from));
        if place == 2 { Sort::Words(&*WORDS) } else { Sort::Number }
    }
}

fn value<R: Real>(text: &str, x: R, y: R) -> R {
    let formula = parse(text, &XAndY).unwrap_or_else(|fault| panic!("{text}: {fault:?}"));
    let names = vec!["x".to_owned(), "y".to_owned()];
    let formulas = Formulas { names, inputs: 2, constraints: vec![formula], ..Formulas::default() };
    let mut value = [R::ZERO];
    Program::new(&formulas).evaluate(&[x, y], &[], &mut [], &mut value);
    value[0]
}

#[test]
fn operators_bind_as_in_mathematics() {
    let cases = [
        ("-2^2", -4.0),
        ("2^3^2", 512.0),
        ("2**-1", 0.5),
        ("-x^2", -9.0),
        ("(-x)^3", -27.0),
        ("2^-y^2", 1.0 / 65536.0),
        ("x - y - 1", -2.0),
        ("24 / x / y", 2.0),
        ("24 / x * y", 32.0),
        ("1 + x * y", 13.0),
        ("x * -y", -12.0),
        ("- -x + +y", 7.0),
        ("[x + 1] * (y + 1)", 20.0),
        ("x^0 + y^0.5", 3.0),
        (".5 + 5. + 1e1 + 2.5E-1 + 1_000", 1015.75),
        ("min(y, 7, x) + max(0,5)", 8.0),
        ("round(2.5) + round(-0.5) + floor(-0.5) + ceil(0.1)", 2.0),
    ];
    for (text, expected) in cases {
        assert_eq!(value(text, 3.0, 4.0), expected, "{text}");
    }
}

#[test]
fn each_function_agrees_with_the_standard_library() {
    let (x, y) = (0.3_f64, -0.7_f64);
    let cases = [
        ("sqrt(x)", x.sqrt()),
        ("exp(x)", x.exp()),
        ("ln(x)", x.ln()),
        ("log10(x)", x.log10()),
        ("sin(x)", x.sin()),
        ("cos(x)", x.cos()),
        ("tan(x)", x.tan()),
        ("asin(x)", x.asin()),
        ("acos(x)", x.acos()),
        ("atan(x)", x.atan()),
        ("atan2(y, x)", y.atan2(x)),
        ("sinh(x)", x.sinh()),
        ("cosh(x)", x.cosh()),
        ("tanh(x)", x.tanh()),
        ("abs(y)", y.abs()),
        ("x^y", x.powf(y)),
        ("SQRT(Pi)", PI.sqrt()),
    ];
    for (text, expected) in cases {
        assert!((value(text, x, y) - expected).abs() < 1e-15, "{text}");
        assert!((f64::from(value(text, x as f32, y as f32)) - expected).abs() < 1e-6, "{text}");
    }
}

#[test]
fn a_pasted_formula_is_the_typed_one() {
    let pairs = [
        ("x − y – 1", "x - y - 1"),
        ("2×x·y ÷ 3⋅x", "2*x*y / 3*x"),
        ("−x² + y³ × 10⁻¹²", "-x^2 + y^3 * 10^-12"),
        ("√x * √(y + 1) / √2", "sqrt(x) * sqrt(y + 1) / sqrt(2)"),
        ("2\u{a0}*\u{202f}π\u{200b}\n+ 1e−3", "2*pi + 1e-3"),
        ("`x` + y", "x + y"),
        ("(core ≠ ‘air’) + (“iron” = core)", "(core != 'air') + (core == \"iron\")"),
    ];
    for (pasted, typed) in pairs {
        assert_eq!(parse(pasted, &XAndY).unwrap(), parse(typed, &XAndY).unwrap(), "{pasted}");
    }
    for (pasted, typed) in [("x ≤ y", "x <= y"), ("x ≥ y", "x >= y"), ("x = y", "x == y")] {
        let [pasted, typed] = [pasted, typed].map(|text| parse_comparison(text, &XAndY).unwrap());
        assert_eq!(pasted, typed);
    }
}

#[test]
fn a_fault_marks_its_cause() {
    let cases = [
        ("", "", "empty"),
        ("x +", "", "ends"),
        ("x + z", "z", "not defined"),
        ("log(x)", "log", "ln(x) or log10(x)"),
        ("sqr(x)", "sqr", "did you mean `sqrt`"),
        ("e^x", "e", "exp(x)"),
        ("sin x", "sin", "needs brackets"),
        ("2x", "x", "operator is missing"),
        ("x(y + 1)", "x", "for a product"),
        ("2 * (x + 1", "(", "no `)`"),
        ("x + 1)", ")", "closes no bracket"),
        ("x * / y", "/", "value is due"),
        ("0,5 * x", "0,5", "`0.5`"),
        ("sqrt(1,5)", "1,5", "decimal comma"),
        ("max(x, 0,5)", "0,5", "decimal comma"),
        ("min(x)", "min", "two or more"),
        ("sin(x, y)", "sin", "one argument, not 2"),
        ("1.2.3", "1.2.3", "not a number"),
        ("1e999", "1e999", "beyond the range"),
        ("1e-999", "1e-999", "beyond the range"),
        ("√x²", "√x²", "under the root"),
        ("x²^3", "^", "needs brackets"),
        ("|x|", "|", "abs(x)"),
        ("x <= 1", "<=", "only a constraint"),
        ("if(x + 1, 1, 2)", "x + 1", "needs a condition"),
        ("if(x > 1 and y, 1, 2)", "y", "`and` needs a condition"),
        ("if(x > 1, 2)", "if", "three arguments, not 2"),
        ("if(x > 1, 0,5, 2)", "0,5", "decimal comma"),
        ("if(0 < x < 1, 1, 2)", "<", "join them with `and`"),
        ("if(x > 1 && y > 1, 1, 2)", "&&", "write `and`"),
        ("if(core == 'irn', 1, 2)", "'irn'", "did you mean `iron`"),
        ("if(core == iron, 1, 2)", "iron", "write 'iron'"),
        ("if(core > 'air', 1, 2)", ">", "no order"),
        ("if(x == 'air', 1, 2)", "'air'", "variable of words"),
        ("2 * core", "core", "has no number"),
    ];
    for (text, marked, phrase) in cases {
        let fault = parse(text, &XAndY).unwrap_err();
        assert_eq!(&text[fault.span.clone()], marked, "{text}");
        assert!(format!("{fault:?}").contains(phrase), "{text}: {fault:?}");
    }
}

#[test]
fn conditions_bind_as_in_python_and_count_as_one_or_zero() {
    let cases = [
        ("if(x < y, 1, 2) + if(x >= y, 10, 20)", 21.0),
        ("if(x > 9 and y > 9 or x == 3, 1, 2)", 1.0),
        ("if(x == 3 or x > 9 and y > 9, 1, 2)", 1.0),
        ("if(not x > 9 and y != 4, 1, 2)", 2.0),
        ("IF(NOT not (x <= 3), if(y ≠ 4, 1, 2), 3)", 2.0),
        ("(x > 1) + (y > 1) + 5*(x + 1 > y) + true", 3.0),
        ("1 + x*y + if(x < y, x + x*y, 0) + x*y", 40.0),
    ];
    for (text, expected) in cases {
        assert_eq!(value(text, 3.0, 4.0), expected, "{text}");
    }
}

#[test]
fn only_what_decides_a_result_can_fail_it() {
    let spared = ["if(x > 0, ln(x), 1)", "(x > 0 and ln(x) > 1) + 1", "(x < 0 or ln(x) > 1)"];
    assert!(spared.iter().all(|text| value(text, -1.0, 0.0) == 1.0));
    let failed = ["if(ln(x) > 0, 1, 2)", "if(not ln(x) != 0, 1, 2)", "(ln(x) > 0 or true)"];
    assert!(failed.iter().all(|text| value(text, -1.0_f32, 0.0).is_nan()));
}

#[test]
fn min_and_max_pass_on_a_nan_and_keep_the_first_zero() {
    for text in ["min(x, y)", "max(x, y)", "min(1, x, y)", "max(x, y, 1)"] {
        assert!(value(text, f32::NAN, 1.0).is_nan() && value(text, 1.0, f32::NAN).is_nan());
    }
    for text in ["min(x, y)", "max(x, y)"] {
        assert!(value(text, -0.0_f32, 0.0).is_sign_negative());
        assert!(value(text, 0.0_f32, -0.0).is_sign_positive());
    }
}

#[test]
fn constants_are_folded_at_the_precision_of_the_run_and_in_order() {
    assert_eq!(value("16777216 + 1 + 1 + x", 0.0_f32, 0.0), 16_777_216.0);
    assert_eq!(value("x + 1 + 1", 16_777_216.0_f32, 0.0), 16_777_216.0);
    assert_eq!(value("x + (1 + 1)", 16_777_216.0_f32, 0.0), 16_777_218.0);
}

#[test]
fn long_formulas_work_and_deep_ones_are_refused() {
    assert_eq!(value(&["x"; 200_000].join(" + "), 1.0, 0.0), 200_000.0);
    for (opener, closer) in [
        ("(", ")"),
        ("abs(", ")"),
        ("-", ""),
        ("1^", ""),
        ("√(", ")"),
        ("if(x>0 and not x<0,", ",0)"),
    ] {
        let nested = |depth| format!("{}x{}", opener.repeat(depth), closer.repeat(depth));
        assert_eq!(value(&nested(256), 1.0, 0.0), 1.0);
        for depth in [257, 200_000] {
            assert!(parse(&nested(depth), &XAndY).unwrap_err().message.contains("256 deep"));
        }
    }
}

/// A fully bracketed formula, with its value where x is 0.7 and y is -1.3.
fn formula_and_value() -> impl Strategy<Value = (String, f32)> {
    let leaves = [("x", 0.7), ("y", -1.3), ("0.1", 0.1), ("3", 3.0)];
    let leaf = prop::sample::select(leaves.map(|(text, value)| (text.to_owned(), value)).to_vec());
    leaf.prop_recursive(6, 40, 2, |inner| {
        (0..14, inner.clone(), inner).prop_map(|(choice, (s, a), (t, b))| match choice {
            0..=2 => (format!("({s} + {t})"), a + b),
            3 => (format!("({s} - {t})"), a - b),
            4 => (format!("({s} * {t})"), a * b),
            5 => (format!("({s} / {t})"), a / b),
            6 => (format!("(-{s})"), -a),
            7 => (format!("abs({s} - {t})"), f32::abs(a - b)),
            8 => (format!("(({s} - {t})^2)"), (a - b) * (a - b)),
            9 => (format!("({s}^5)"), a * a * a * a * a),
            10 => (format!("({s}^-3)"), 1.0 / (a * a * a)),
            11 if !a.is_nan() && !b.is_nan() => {
                (format!("if({s} < {t}, {t}, {s})"), if a < b { b } else { a })
            }
            12 => (format!("if(x > y, {s}, {t})"), a),
            _ => (format!("sqrt({s})"), f32::sqrt(a)),
        })
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_program_gives_the_bits_of_the_same_rust((text, expected) in formula_and_value()) {
        let found = value(&text, 0.7_f32, -1.3);
        prop_assert!(found.to_bits() == expected.to_bits() || (found.is_nan() && expected.is_nan()));
    }

    #[test]
    fn any_text_gives_a_value_or_a_fault_within_it(
        text in r"(x|y|min|sin|if|and|not|>|!=|'|[0-9.e]|[-+*/^(),()\[\] `<=]|[−×²⁻√π≤]|\PC){0,12}"
    ) {
        match parse(&text, &XAndY) {
            Ok(_) => _ = value(&text, 1.0, 2.0),
            Err(fault) => prop_assert!(text.get(fault.span.clone()).is_some()),
        }
        if let Err(fault) = parse_comparison(&text, &XAndY) {
            prop_assert!(text.get(fault.span.clone()).is_some());
        }
    }
}
