//! Reading a front from a file of ours or of another tool.

mod designs;
mod head;
mod json;
mod kinds;
mod layout;
mod names;
mod numbers;
mod reading;
mod recognize;
mod records;
mod roles;
mod separator;
mod source;
mod summary;
mod table;
mod tally;
mod words;
mod workbook;

pub(crate) use designs::{Carried, Design, FrontFile};
pub(crate) use layout::Layout;
pub(crate) use names::{find_name, places_of};
pub(crate) use reading::{Reading, file_and_sheet};
pub(crate) use table::Table;
