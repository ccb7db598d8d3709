//! JSON of any shape that holds a list of edges, and JSON Lines.

mod choice;
mod elements;
mod outline;
mod syntax;

pub use elements::read;
pub use syntax::starts;
