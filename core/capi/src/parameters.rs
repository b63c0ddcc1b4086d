//! From parameters by name to a method's settings.

use unifront_core::Error;
use unifront_core::internal::{Kind, Settings, Value};

use crate::Real;
use crate::config::ParameterSpec;
use crate::fault::{Fault, Result};
use crate::pointer::{inputs, text};

/// The defaults, changed by `specs`, whose pointers keep the crate's contract.
pub unsafe fn settings<'a, S: Settings<'a, Real>>(specs: &'a [ParameterSpec]) -> Result<S> {
    let mut settings = S::default();
    for (index, spec) in specs.iter().enumerate() {
        // SAFETY: the caller's promise, here and below.
        let name = unsafe { text(spec.name) };
        let parameter = S::PARAMETERS.iter().find(|parameter| Some(parameter.name) == name);
        let parameter = parameter.ok_or(Fault::UnknownParameter { index })?;
        let value = unsafe { value(spec, parameter.kind) }?;
        if !value.is_some_and(|value| settings.set(parameter.name, value)) {
            return Err(
                Error::Parameter { name: parameter.name, expected: parameter.expected }.into()
            );
        }
    }
    settings.check()?;
    Ok(settings)
}

/// The value in the field that `kind` uses, unless another field is filled.
unsafe fn value(spec: &ParameterSpec, kind: Kind) -> Result<Option<Value<'_, Real>>> {
    let number = spec.number;
    let is_stray = (number != 0.0 && !matches!(kind, Kind::Count | Kind::Real | Kind::Flag))
        || (!spec.word.is_null() && kind != Kind::Word)
        || (!spec.numbers.is_null() && kind != Kind::Reals)
        || (!spec.integers.is_null() && kind != Kind::Counts);
    if is_stray {
        return Ok(None);
    }
    // SAFETY: the caller's promise.
    Ok(match kind {
        Kind::Count => (number as u32 as Real == number).then_some(Value::Count(number as u32)),
        Kind::Real => number.is_finite().then_some(Value::Real(number)),
        Kind::Flag => (number == 0.0 || number == 1.0).then_some(Value::Flag(number == 1.0)),
        Kind::Word => unsafe { text(spec.word) }.map(Value::Word),
        Kind::Counts => {
            Some(Value::Counts(unsafe { inputs("integers", spec.integers, spec.count) }?))
        }
        Kind::Reals => {
            let numbers = unsafe { inputs("numbers", spec.numbers, spec.count) }?;
            numbers.iter().all(|number| number.is_finite()).then_some(Value::Reals(numbers))
        }
    })
}
