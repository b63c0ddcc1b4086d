//! The codes that calls return. A code keeps its number for ever.

use core::ffi::{CStr, c_char};

/// `UNIFRONT_OK`, an answer above zero, or an error below zero. Later releases may add codes.
pub type Status = i32;

/// The call succeeded.
pub const UNIFRONT_OK: Status = 0;
/// No more candidates will come: the budget or the method's stopping rule is met.
pub const UNIFRONT_DONE: Status = 1;
/// No point of the front is feasible and within the decision's limits.
pub const UNIFRONT_NO_POINT: Status = 2;
/// The next candidate needs more work.
pub const UNIFRONT_THINKING: Status = 3;
/// The flash holds no snapshot: no save was ever completed.
pub const UNIFRONT_EMPTY: Status = 10;
/// A pointer is null.
pub const UNIFRONT_ERROR_NULL: Status = -1;
/// A pointer is not aligned for its use.
pub const UNIFRONT_ERROR_MISALIGNED: Status = -2;
/// A buffer or an array is too short, or a snapshot is cut.
pub const UNIFRONT_ERROR_TOO_SHORT: Status = -3;
/// The optimiser was not initialised, or was copied, or its buffer was reused.
pub const UNIFRONT_ERROR_UNINITIALIZED: Status = -4;
/// `abi` is not this library's `UNIFRONT_ABI`.
pub const UNIFRONT_ERROR_ABI: Status = -5;
/// An argument or a field is outside its range.
pub const UNIFRONT_ERROR_ARGUMENT: Status = -6;
/// A variable is wrong.
pub const UNIFRONT_ERROR_VARIABLE: Status = -7;
/// A constraint is wrong.
pub const UNIFRONT_ERROR_CONSTRAINT: Status = -8;
/// A parameter of the method or of the decision is unknown or outside its range.
pub const UNIFRONT_ERROR_PARAMETER: Status = -9;
/// The front, the population or the memory is too small for the problem or the parameters.
pub const UNIFRONT_ERROR_CAPACITY: Status = -10;
/// An outstanding candidate must be told first.
pub const UNIFRONT_ERROR_BUSY: Status = -11;
/// The candidate was told before.
pub const UNIFRONT_ERROR_ALREADY_TOLD: Status = -12;
/// No candidate with this id was asked for.
pub const UNIFRONT_ERROR_UNKNOWN_CANDIDATE: Status = -13;
/// The bytes are not a snapshot. Erased flash gives this.
pub const UNIFRONT_ERROR_NOT_A_SNAPSHOT: Status = -14;
/// A later release wrote the snapshot.
pub const UNIFRONT_ERROR_VERSION: Status = -15;
/// The snapshot's checksum is wrong, or its state is one that no run can have had.
pub const UNIFRONT_ERROR_DAMAGED: Status = -16;
/// The snapshot belongs to another problem, method, precision or size.
pub const UNIFRONT_ERROR_OTHER_RUN: Status = -17;
/// The caller's writer gave false.
pub const UNIFRONT_ERROR_WRITER: Status = -18;
/// The method cannot do this.
pub const UNIFRONT_ERROR_UNSUPPORTED: Status = -19;
/// The start is beyond a safe limit, or no point was found that keeps every known one.
pub const UNIFRONT_ERROR_UNSAFE: Status = -20;
/// A callback of the flash gave false.
pub const UNIFRONT_ERROR_FLASH: Status = -30;
/// What was written does not read back. The flash may be worn out or protected.
pub const UNIFRONT_ERROR_NOT_WRITTEN: Status = -31;

pub(crate) fn message(status: Status) -> &'static CStr {
    match status {
        UNIFRONT_OK => c"no error",
        UNIFRONT_DONE => c"no more candidates will come",
        UNIFRONT_NO_POINT => c"no point is feasible and within the limits",
        UNIFRONT_EMPTY => c"the flash holds no snapshot",
        UNIFRONT_THINKING => c"the next candidate needs more work",
        UNIFRONT_ERROR_UNSAFE => c"a safe limit leaves no candidate",
        UNIFRONT_ERROR_NULL => c"a pointer is null",
        UNIFRONT_ERROR_MISALIGNED => c"a pointer is misaligned",
        UNIFRONT_ERROR_TOO_SHORT => c"a buffer is too short",
        UNIFRONT_ERROR_UNINITIALIZED => c"the optimiser is not initialised",
        UNIFRONT_ERROR_ABI => c"`abi` must be UNIFRONT_ABI, in the library's precision",
        UNIFRONT_ERROR_ARGUMENT => c"an argument is outside its range",
        UNIFRONT_ERROR_VARIABLE => c"a variable is wrong",
        UNIFRONT_ERROR_CONSTRAINT => c"a constraint is wrong",
        UNIFRONT_ERROR_PARAMETER => c"a parameter is unknown or outside its range",
        UNIFRONT_ERROR_CAPACITY => c"the front, the population or the memory is too small",
        UNIFRONT_ERROR_BUSY => c"an outstanding candidate must be told first",
        UNIFRONT_ERROR_ALREADY_TOLD => c"the candidate was already told",
        UNIFRONT_ERROR_UNKNOWN_CANDIDATE => c"the candidate was never asked for",
        UNIFRONT_ERROR_NOT_A_SNAPSHOT => c"the bytes are not a snapshot",
        UNIFRONT_ERROR_VERSION => c"a later release wrote the snapshot",
        UNIFRONT_ERROR_DAMAGED => c"the snapshot is damaged",
        UNIFRONT_ERROR_OTHER_RUN => {
            c"the snapshot is of another problem, method, precision or size"
        }
        UNIFRONT_ERROR_WRITER => c"the writer failed",
        UNIFRONT_ERROR_UNSUPPORTED => c"the method cannot do this",
        UNIFRONT_ERROR_FLASH => c"a callback of the flash failed",
        UNIFRONT_ERROR_NOT_WRITTEN => c"the flash did not keep what was written",
        _ => c"an unknown status",
    }
}

/// A constant sentence for any status; never null. `unifront_last_error` has the details.
#[unsafe(no_mangle)]
pub extern "C" fn unifront_status_message(status: Status) -> *const c_char {
    message(status).as_ptr()
}
