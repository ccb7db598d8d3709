//! Graphviz's DOT.

mod edges;
mod statements;
mod tokens;

pub use edges::read;
pub use statements::starts;
