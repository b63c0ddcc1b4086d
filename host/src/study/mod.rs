//! Many runs for one question.

pub(crate) mod advise;
pub(crate) mod compare;
pub(crate) mod ideal;
pub(crate) mod reproduce;
