//! What a config cannot say: steps, `max_change`, and limits that are safe or known.
//!
//! Only a program that calls one of these two functions links the code that enforces them.

use core::ffi::c_void;
use core::panic::RefUnwindSafe;
use core::ptr::NonNull;

use unifront_core::internal::{Functions, Rules, Shape};
use unifront_core::{Constraint, Variable};

use crate::Real;
use crate::arena::Arena;
use crate::config::Config;
use crate::fault::{Fault, Result};
use crate::handle::{Handle, buffer_size, init};
use crate::pointer::{input, inputs};
use crate::problem::Extension;
use crate::status::Status;

/// A flag of a constraint: it holds for the candidates themselves, and not only for the front.
/// Unless it is also known, every variable needs a start, and the method must be `bayes`.
pub const UNIFRONT_SAFE: u32 = 1;
/// A flag of a constraint: the function `known` gives its value without an evaluation.
pub const UNIFRONT_KNOWN: u32 = 2;

/// The value of the constraint at an index, from a value for each variable. It must depend on
/// nothing else, and must not call the library.
pub type KnownCallback = Option<
    unsafe extern "C" fn(context: *mut c_void, constraint: usize, values: *const Real) -> Real,
>;

/// More about the problem of a config. An array may be null, which is the same as zeros.
#[repr(C)]
pub struct RulesSpec {
    /// For each variable: it takes only `min` and whole steps above it. 0 is no step.
    pub steps: *const Real,
    /// For each variable: how far it may move from one candidate to the next. 0 is no limit.
    pub max_changes: *const Real,
    /// For each constraint: `UNIFRONT_SAFE` and `UNIFRONT_KNOWN`, joined by `|`.
    pub constraint_flags: *const u32,
    /// Needed if a constraint has `UNIFRONT_KNOWN`. Its value is still told with each candidate.
    pub known: KnownCallback,
    /// Passed to `known`, for as long as the optimiser is used.
    pub context: *mut c_void,
}

/// As `unifront_buffer_size`, for `unifront_init_with`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_buffer_size_with(
    config: *const Config,
    rules: *const RulesSpec,
) -> usize {
    // SAFETY: the crate's contract.
    unsafe { buffer_size(config, |shape| Checked::of(rules, shape)) }
}

/// As `unifront_init`, with rules, which are copied too. It gives `UNIFRONT_ERROR_UNSUPPORTED` if
/// the method cannot keep to them, and `UNIFRONT_ERROR_UNSAFE` if they leave no first candidate.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn unifront_init_with(
    optimizer: *mut Handle,
    config: *const Config,
    rules: *const RulesSpec,
    buffer: *mut c_void,
    size: usize,
) -> Status {
    // SAFETY: the crate's contract.
    unsafe { init(optimizer, config, |shape| Checked::of(rules, shape), buffer, size) }
}

/// Rules whose pointers are checked. An array that was null is empty.
struct Checked<'a> {
    spec: &'a RulesSpec,
    steps: &'a [Real],
    max_changes: &'a [Real],
    flags: &'a [u32],
    variables: usize,
}

impl Checked<'_> {
    unsafe fn of(rules: *const RulesSpec, shape: &Shape) -> Result<Self> {
        unsafe fn optional<'a, T>(
            name: &'static str,
            array: *const T,
            len: usize,
        ) -> Result<&'a [T]> {
            // SAFETY: the caller's promise.
            unsafe { inputs(name, array, if array.is_null() { 0 } else { len }) }
        }
        // SAFETY: the crate's contract.
        let checked = unsafe {
            let spec = input("rules", rules)?;
            Self {
                spec,
                steps: optional("steps", spec.steps, shape.variables)?,
                max_changes: optional("max_changes", spec.max_changes, shape.variables)?,
                flags: optional("constraint_flags", spec.constraint_flags, shape.constraints)?,
                variables: shape.variables,
            }
        };
        let (known, flags) = (checked.spec.known, checked.flags.iter().fold(0, |all, it| all | it));
        let (name, expected) = match (flags & UNIFRONT_KNOWN != 0, known.is_some()) {
            _ if flags & !(UNIFRONT_SAFE | UNIFRONT_KNOWN) != 0 => {
                ("constraint_flags", "UNIFRONT_SAFE and UNIFRONT_KNOWN")
            }
            (true, false) => return Err(Fault::Null("known")),
            (false, true) => ("known", "null unless a constraint has UNIFRONT_KNOWN"),
            _ => return Ok(checked),
        };
        Err(Fault::Argument { name, expected })
    }

    /// Steps alone need none, and the search then is that of Rust and of the desktop.
    fn needs_rules(&self) -> bool {
        self.flags.iter().any(|&flags| flags != 0)
            || self.max_changes.iter().any(|&most| most != 0.0)
    }
}

impl Extension for Checked<'_> {
    fn variable(&self, index: usize, plain: Variable<'static, Real>) -> Variable<'static, Real> {
        let given = |array: &[Real]| array.get(index).copied().filter(|&number| number != 0.0);
        let stepped = given(self.steps).map_or(plain, |step| plain.step(step));
        given(self.max_changes).map_or(stepped, |most| stepped.max_change(most))
    }

    fn constraint(&self, index: usize, plain: Constraint<Real>) -> Constraint<Real> {
        let is_safe = self.flags.get(index).is_some_and(|flags| flags & UNIFRONT_SAFE != 0);
        if is_safe { plain.safe() } else { plain }
    }

    fn measure(&self, arena: &mut Arena) {
        arena.reserve::<bool>(self.flags.len());
        arena.reserve::<Real>(self.variables);
        arena.reserve::<Callback>(1);
    }

    fn rules(&self, arena: &mut Arena) -> Result<Option<&'static dyn Rules<Real>>> {
        let is_known =
            arena.converted(self.flags, |_, _, flags| Ok(flags & UNIFRONT_KNOWN != 0))?;
        let values = NonNull::slice_from_raw_parts(arena.place(self.variables)?, self.variables);
        // SAFETY: the place has room for these numbers.
        unsafe { values.cast::<Real>().write_bytes(0, self.variables) };
        let RulesSpec { known, context, .. } = *self.spec;
        let callback = arena.holding(Callback { known, context, is_known, values })?;
        Ok(self.needs_rules().then_some(callback))
    }
}

/// The caller's function, with room in the buffer for the values that it gets.
struct Callback {
    known: KnownCallback,
    context: *mut c_void,
    is_known: &'static [bool],
    values: NonNull<[Real]>,
}

// SAFETY: an optimiser takes one call at a time.
unsafe impl Sync for Callback {}
impl RefUnwindSafe for Callback {}

impl Functions<Real> for Callback {
    fn knows(&self, index: usize) -> bool {
        self.is_known.get(index) == Some(&true)
    }

    fn value(&self, index: usize, write: &dyn Fn(&mut [Real])) -> Real {
        // SAFETY: nothing else points to the values, and the crate's contract covers the function.
        unsafe {
            let values = &mut *self.values.as_ptr();
            write(values);
            self.known.map_or(Real::NAN, |known| known(self.context, index, values.as_ptr()))
        }
    }
}
