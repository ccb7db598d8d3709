//! JSON of any shape that holds a list of edges, and JSON Lines.

mod elements;
mod lists;
mod syntax;

pub use elements::read;
pub use syntax::starts;
