//! Wrong and ambiguous files are refused with the cause, the line and the column.

use unifront::Problem;

use super::{MOTOR, motor_with};
use crate::support::Sandbox;

#[track_caller]
fn refused(text: &str, phrases: &[&str]) {
    let error = Problem::parse(text).err().unwrap_or_else(|| panic!("accepted:\n{text}"));
    assert!(error.is_bad_input());
    for phrase in phrases {
        assert!(error.to_string().contains(phrase), "no `{phrase}` in: {error}");
    }
}

#[track_caller]
fn all_refused(cases: &[(&str, &str, &[&str])]) {
    for (old, new, phrases) in cases {
        refused(&motor_with(old, new), phrases);
    }
}

#[test]
fn a_misspelt_or_repeated_key_is_never_ignored() {
    all_refused(&[
        ("name", "nmae", &[":1:1:", "`nmae`", "mean `name`"]),
        ("[constraints]", "[constraint]", &[":17:2:", "mean `constraints`"]),
        ("integer", "interger", &[":6:31:", "variable `teeth`", "mean `integer`"]),
        ("minimize", "minimise", &[":14:10:", "objective `loss`", "mean `minimize`"]),
        ("tolerance", "tolerence", &["constraint `centred`", "mean `tolerance`"]),
        ("log = true", "unit = 1", &["`unit`", "choose from: min, max"]),
        ("log = true", "MAX = 3", &["`max` is given twice"]),
        ("log = true", "max = 3", &[":4:33:", "`max` is given twice"]),
        ("[constraints]", "[Objectives]", &["`objectives` is given twice"]),
    ]);
}

#[test]
fn a_wrong_variable_is_named() {
    all_refused(&[
        ("min = 12", "min = 61", &[":6:", "variable `teeth`", "min is above max"]),
        ("max = 60", "max = nan", &[":6:27:", "`teeth`", "`max` must be a finite number"]),
        ("min = -1", "min = -inf", &["`offset`", "`min` must be a finite number"]),
        ("max = 60", "max = 1e999", &["`teeth`", "finite"]),
        ("start = 0.2", "start = 2", &[":5:39:", "`offset`", "start"]),
        ("max = 60", "max = 60.5", &["`teeth`", "whole numbers"]),
        ("min = 0.001", "min = 0", &["`gain`", "logarithmic"]),
        ("min = 12, ", "", &["`teeth`", "no `min`"]),
        ("0.01, 0.022, 0.047", "", &["`shunt`", "empty"]),
        ("0.022", "0.01", &["`shunt`", "twice"]),
        ("values =", "min = 0, values =", &["`min` does not go with `values`"]),
        ("log = true", "log = 'yes'", &["`log` must be true or false"]),
        ("log = true", "intervals = 2.5", &["`intervals` must be a whole number"]),
        ("{ min = 12, max = 60, integer = true }", "[12, 60]", &["{ min = 0, max = 1 }"]),
    ]);
}

#[test]
fn a_wrong_step_word_or_max_change_is_named() {
    let list = "0.01, 0.022, 0.047";
    all_refused(&[
        ("log = true", "log = true, step = 1", &[":4:52:", "cannot have a step"]),
        ("start = 0.2", "step = 0", &["`offset`", "`step` must be above 0"]),
        ("start = 0.2", "start = 0.2, step = 0.5", &["start is not one of"]),
        ("integer = true", "integer = true, step = 1.5", &["whole numbers"]),
        ("values =", "step = 1, values =", &["`step` does not go with `values`"]),
        ("start = 0.2", "max_change = -1", &["`max_change` must be above 0"]),
        ("values =", "max_change = 0.02, values =", &[":7:24:", "too small"]),
        ("[0.01, 0.022, 0.047]", "['a', 'b'], max_change = 1", &["in order"]),
        ("[0.01, 0.022, 0.047]", "['air', 'iron'], start = 'irn'", &["mean `iron`"]),
        ("[0.01, 0.022, 0.047]", "[true, false], start = 1", &["true or false"]),
        (list, "'a', 'b', 'a'", &[":7:31:", "twice"]),
        (list, "'a', ''", &["1 to 200 characters"]),
        (list, "1, 'many'", &["put every one in quotes"]),
        (list, "true, 1", &["mixes"]),
        (list, "true, true", &["twice"]),
        (list, "'air', 'iron'", &["`shunt` is a word", "if(shunt == 'air', 1, 0)"]),
        ("abs(offset)", "if(heat, 1, 2)", &[":14:32:", "`if` needs a condition"]),
        ("volts = 12", "volts = 'if(on, 1, 2)'\non = 3", &["`if` needs a condition"]),
        ("0.5 }", "0.5, safe = 'yes' }", &["`safe` must be true or false"]),
    ]);
}

#[test]
fn a_decimal_comma_is_never_read_as_two_numbers() {
    all_refused(&[
        ("0.001", "0,001", &[":4:16:", "decimal comma", "`0.001`"]),
        ("volts = 12", "volts = 12,5", &[":10:9:", "`12.5`"]),
        ("0.001", "'0,001'", &["decimal comma"]),
        ("0.01, 0.022, 0.047", "1,5, 2,7", &["`shunt`", "`1.5`"]),
        ("0.01, 0.022, 0.047", "\n1,5,\n2,7,\n", &["`shunt`", "`1.5`"]),
        ("0.01, 0.022, 0.047", "1,5; 2,7", &["decimal comma"]),
        ("<= 40", "<= 40,5", &[":18:17:", "`40.5`"]),
    ]);
}

#[test]
fn a_wrong_relation_or_direction_is_explained() {
    all_refused(&[
        ("<= 40", "< 40", &[":18:14:", "constraint `cool`", "write `<=`"]),
        ("<= 40", "> 40", &["write `>=`"]),
        ("<= 40", "=< 40", &["write `<=`"]),
        ("<= 40", "!= 40", &["not a relation"]),
        ("heat <= 40", "1 <= heat <= 40", &[":18:19:", "two relations"]),
        ("heat <= 40", "heat - 40", &["no relation"]),
        ("== 1", "<= 1", &["only `==` takes a tolerance"]),
        ("0.5 }", "-1 }", &["`tolerance` must be 0 or more"]),
        ("{ minimize =", "{ maximize = '1', minimize =", &["both"]),
        ("{ minimize =", "{ epsilon = 0, minimize =", &["`epsilon` must be above 0"]),
        ("{ minimize = \"heat + abs(offset)\" }", "'heat'", &["{ minimize = "]),
    ]);
}

#[test]
fn a_wrong_name_is_explained() {
    all_refused(&[
        ("abs(offset)", "abs(ofset)", &[":14:33:", "`ofset`", "mean `offset`"]),
        ("abs(offset)", "abs(Offset)", &["case counts", "mean `offset`"]),
        ("volts = 12", "Volts = 1\nVOLTS = 2", &["mean `Volts` or `VOLTS`"]),
        ("volts = 12", "gain = 12", &[":10:1:", "taken by the variable `gain`"]),
        ("volts = 12", "volts = 12\n' volts' = 1", &["taken by the definition"]),
        ("volts = 12", "pi = 3", &["constant pi"]),
        ("loss =", "heat =", &[":14:1:", "definition `heat`, but reports something else"]),
        ("speed =", "' loss' =", &["taken by the objective"]),
        ("centred =", "' cool' =", &["taken by the constraint"]),
        ("loss =", "violation =", &["`violation` column"]),
        ("teeth", "Violation", &["`violation` column"]),
        ("loss =", "'' =", &["from 1 to 200 characters"]),
        ("loss =", "\"a\\nb\" =", &["line break"]),
        ("shunt", "r-shunt", &["backquotes: `r-shunt`"]),
        ("volts = 12", "volts = 'loss'", &["cycle volts -> loss -> heat -> volts"]),
        ("volts = 12", "volts = 12\nspare = 'spare'", &["cycle spare -> spare"]),
        ("heat + abs(offset)", "loss", &["no variable, definition or evaluator output"]),
    ]);
    let text = motor_with("volts = 12", "volts = 12\ngain-offset = 1");
    refused(&text.replace("abs(offset)", "gain-offset"), &["backquotes: `gain-offset`"]);
}

#[test]
fn wrong_toml_gets_advice_at_the_place_in_the_original() {
    all_refused(&[
        ("name = \"motor\"", "Motor study", &[":1:", "with #"]),
        ("\"heat <= 40\"", "heat <= 40", &[":18:", "needs quotes"]),
        ("max = 10,", "max = ,", &[":4:", "a value is missing"]),
        ("gain)\" }", "gain) }", &[":15:", "never closed"]),
        ("volts =", "DC link =", &[":10:", "a name with spaces"]),
        ("max = 10, log", "max = 10; log", &["not semicolons"]),
        ("cool = \"heat <= 40\"", "kühl\u{a0}= “−heat ≤ 4o”", &[":18:18:", "before `o`"]),
    ]);
    refused("", &["no variables"]);
    refused("[variables]\nx = { min = 0, max = 1 }\n[objectives]", &[":3:", "no objectives"]);
}

#[test]
fn a_wrong_evaluator_is_explained() {
    let cases = [
        ("outputs = ['a']", "needs `command`"),
        ("command = 'python3 sim.py'\noutputs = ['a']", "must be a list"),
        ("command = []\noutputs = ['a']", "needs `command`"),
        ("command = ['p']", "needs `outputs`"),
        ("command = ['p']\noutputs = ['gain']", "taken by the variable"),
        ("command = ['p']\noutputs = ['a', 'a']", "taken by the output"),
        ("command = ['p']\noutputs = ['a']\ntimeout = 0", "number of seconds"),
        ("command = ['p']\noutputs = ['a']\ntimeout = 1e300", "number of seconds"),
        ("command = ['p']\noutputs = ['a']\ntime_out = 5", "mean `timeout`"),
        ("command = ['p']\noutputs = ['a']\nconcurrency = 0", "whole number from 1"),
    ];
    for (section, phrase) in cases {
        refused(&format!("{MOTOR}[evaluator]\n{section}"), &[phrase]);
    }
}

#[test]
fn each_limit_is_stated_when_it_is_passed() {
    let lines =
        |count, rest: &str| (0..count).map(|i| format!("\nn{i} = {rest}")).collect::<String>();
    let variables = |count| format!("[variables]{}", lines(count, "{ min = 0, max = 1 }"));
    assert!(Problem::parse(&motor_with("[variables]", &variables(9_996))).is_ok());
    refused(&motor_with("[variables]", &variables(9_997)), &["10001 variables", "limit is 10000"]);
    let objectives = format!("[objectives]{}", lines(99, "{ minimize = '1' }"));
    refused(&motor_with("[objectives]", &objectives), &["101 objectives", "limit is 100"]);
    refused(&motor_with("0.01,", &"1, ".repeat(9_999)), &["10001 values"]);
    refused(&motor_with("[0.01", &"[".repeat(100_000)), &["not valid TOML"]);

    let file = MOTOR.to_owned() + &"\n".repeat(8 << 20);
    Sandbox::with_problem(&file).run("check p.toml").fails(2, &["larger than 8 MiB"]);
    refused(&file, &["larger than 8 MiB"]);
}
