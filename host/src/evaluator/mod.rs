//! What turns candidates into outcomes: formulas, a closure, another program, or a board.

mod closure;
mod external;
mod interface;
mod protocol;
mod serial;
mod talk;
mod trial;

pub(crate) use closure::{Closure, with_closure};
pub(crate) use external::{External, warden};
pub(crate) use interface::{Evaluator, Inline};
pub(crate) use serial::Board;
pub(crate) use trial::{Ask, Failure, Outcome, Trial, Window};
