//! What turns candidates into outcomes: formulas, a closure, or another program.

mod closure;
mod external;
mod interface;
mod protocol;
mod talk;
mod trial;

pub(crate) use closure::{Closure, with_closure};
pub(crate) use external::{External, warden};
pub(crate) use interface::{Evaluator, Inline};
pub(crate) use trial::{Ask, Failure, Outcome, Trial, Window};
