//! Tables in text, as people and programs save them. Knows nothing of what the columns mean.

mod decode;
mod header;
mod number;
mod rows;
mod sniff;
mod table;

pub use decode::decode;
pub use number::{Numbers, number};
pub use rows::{Row, Rows, Separator, is_missing};
pub use sniff::sniff;
pub use table::Table;
