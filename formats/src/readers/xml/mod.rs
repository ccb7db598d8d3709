//! The formats that are XML.

pub mod gexf;
pub mod graphml;
mod syntax;

pub use syntax::{root_name, starts};
