//! The problem file: what it may look like, what is refused, and that nothing breaks the reader.

mod forms;
mod fuzz;
mod refusals;

const MOTOR: &str = r#"name = "motor"

[variables]
gain = { min = 0.001, max = 10, log = true }
offset = { min = -1, max = 1, start = 0.2 }
teeth = { min = 12, max = 60, integer = true }
shunt = { values = [0.01, 0.022, 0.047] }

[definitions]
volts = 12
heat = "volts^2 * shunt * gain"

[objectives]
loss = { minimize = "heat + abs(offset)" }
speed = { maximize = "teeth * sqrt(gain)" }

[constraints]
cool = "heat <= 40"
centred = { formula = "offset + gain == 1", tolerance = 0.5 }
"#;

/// The motor's file with `old` replaced throughout.
#[track_caller]
fn motor_with(old: &str, new: &str) -> String {
    assert!(MOTOR.contains(old), "{old}");
    MOTOR.replace(old, new)
}
